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

include(cmake/dependencies.cmake)

if(NOT MSVC)
    # GCC's -Wshadow takes PortType::Vector to hide the alias Vector.
    add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                        $<IF:$<CXX_COMPILER_ID:GNU>,-Wshadow=local,-Wshadow> $<$<BOOL:${NOISELOOM_WERROR}>:-Werror>)
endif()

# CI keeps the code free of GCC 12's warnings. Every later version adds false alarms, on which a user cannot act.
if(NOT NOISELOOM_WERROR AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    add_compile_options(-w)
endif()
# What a later Qt deprecates has no successor in the oldest that we support.
add_compile_definitions(QT_WARN_DEPRECATED_UP_TO=0x060400)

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
