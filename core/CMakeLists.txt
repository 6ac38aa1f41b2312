file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/shaders ${PROJECT_SOURCE_DIR}/shaders/*.glsl)
embed_text_files(shader_files.cpp core/backend/shader_files.h loom::shaderFiles ${PROJECT_SOURCE_DIR}/shaders ${shaders})
file(GLOB templates CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/export export/*/*)
list(FILTER templates EXCLUDE REGEX "\\.(cpp|h)$")
embed_text_files(template_files.cpp core/export/template.h loom::exporting::templateFiles
                 ${CMAKE_CURRENT_SOURCE_DIR}/export ${templates})

# shaders/library is also compiled as C++, by ir/library.cpp, which learns of its files and functions from these lists.
set(includes "")
set(functions "")
list(FILTER shaders INCLUDE REGEX "^library/")
foreach(shader IN LISTS shaders)
    string(APPEND includes "#include \"shaders/${shader}\"\n")
    file(STRINGS ${PROJECT_SOURCE_DIR}/shaders/${shader} heads REGEX "^[a-z0-9]+ loom_[A-Za-z0-9]+\\(")
    list(TRANSFORM heads REPLACE "^[a-z0-9]+ (loom_[A-Za-z0-9]+)\\(.*" "LOOM_LIBRARY_FUNCTION(\\1)\n")
    string(APPEND functions ${heads})
endforeach()
file(CONFIGURE OUTPUT library_files.inc CONTENT "${includes}")
file(CONFIGURE OUTPUT library_functions.inc CONTENT "${functions}")

add_library(noiseloom_core STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/shader_files.cpp
            ${CMAKE_CURRENT_BINARY_DIR}/template_files.cpp)
compile_quickly(noiseloom_core standard)
# There, names such as `mix` must mean glm's functions, not those of the IR.
set_source_files_properties(ir/library.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Below -O3, GCC does not inline glm's operators there, and noises take twice as long on the CPU.
set_source_files_properties(ir/library.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O3>)
target_include_directories(noiseloom_core PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(noiseloom_core
    PUBLIC glm::glm PkgConfig::epoxy
    PRIVATE Qt6::Core $<LINK_ONLY:Qt6::Gui> nlohmann_json::nlohmann_json PNG::PNG PkgConfig::fftw PkgConfig::assimp
            Eigen3::Eigen OpenEXR::OpenEXR
            $<LINK_ONLY:JPEG::JPEG> $<LINK_ONLY:PkgConfig::lcms> $<LINK_ONLY:PkgConfig::isal>)

# Where there is no EGL, the context that needs no display comes from the system's own OpenGL.
if(WIN32 OR APPLE)
    find_package(OpenGL REQUIRED)
    target_link_libraries(noiseloom_core PRIVATE OpenGL::GL)
endif()
