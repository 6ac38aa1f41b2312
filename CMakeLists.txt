cmake_minimum_required(VERSION 3.25)
project(Noiseloom VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# The linter needs only what moc writes, and builds that by the target `autogen`.
set(CMAKE_GLOBAL_AUTOGEN_TARGET ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

option(NOISELOOM_WERROR "Treat compiler warnings as errors" OFF)
option(NOISELOOM_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
include(CTest)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets OpenGL OpenGLWidgets)
find_package(glm REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(JPEG REQUIRED)
find_package(Threads REQUIRED) # For glslang, which does not ask for it.
find_package(glslang REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(PNG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(assimp REQUIRED IMPORTED_TARGET assimp)
pkg_check_modules(epoxy REQUIRED IMPORTED_TARGET epoxy)
pkg_check_modules(fftw REQUIRED IMPORTED_TARGET fftw3 fftw3f)
pkg_check_modules(lcms REQUIRED IMPORTED_TARGET lcms2)
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(spirv_cross REQUIRED IMPORTED_TARGET spirv-cross-c-shared)

if(NOT MSVC)
    # GCC's -Wshadow takes PortType::Vector to hide the alias Vector.
    add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                        $<IF:$<CXX_COMPILER_ID:GNU>,-Wshadow=local,-Wshadow> $<$<BOOL:${NOISELOOM_WERROR}>:-Werror>)
endif()

if(NOISELOOM_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -Og -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
    add_link_options(${sanitizers})
endif()

# When it optimises hard, GCC 12 sees an overlapping copy in `"text" + std::string(...)`.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13
   AND CMAKE_CXX_FLAGS_${build_type} MATCHES "-O[23]")
    add_compile_options(-Wno-restrict)
endif()

include(cmake/quick_builds.cmake)

add_subdirectory(core)
add_subdirectory(nodes)
add_subdirectory(app)
add_subdirectory(bench)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
