# add_layer(FOLDER [USES folder...] [LINKS library...]) makes the target noiseloom_NAME, after the folder's last name.
# It may include the layers that it uses, and those that they use. .ci/layers.py reads the calls below to check that.
function(add_layer folder)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINKS")
    cmake_path(GET folder FILENAME name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/core/${folder}/codecs/")
    add_library(noiseloom_${name} STATIC ${sources})
    compile_quickly(noiseloom_${name} standard)
    list(TRANSFORM arg_USES REPLACE "^(.*/)?(.+)$" "noiseloom_\\2")
    target_include_directories(noiseloom_${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(noiseloom_${name} PUBLIC ${arg_USES} PRIVATE ${arg_LINKS})
    target_link_libraries(noiseloom_core INTERFACE noiseloom_${name})
endfunction()

add_library(noiseloom_core INTERFACE) # All of them.

# The compiler. None of these may use Qt or OpenGL.
add_layer(base)
add_layer(image USES base)
add_layer(ir USES image LINKS glm::glm)
add_layer(frontend USES ir)
add_layer(analysis USES ir)
add_layer(transform USES analysis)
add_layer(backend USES frontend)
add_layer(graph USES base LINKS nlohmann_json::nlohmann_json)
add_layer(compiler USES transform backend graph)

set(qt Qt6::Core $<LINK_ONLY:Qt6::Gui>)
add_layer(image/codecs USES image LINKS ${qt} PNG::PNG OpenEXR::OpenEXR $<LINK_ONLY:JPEG::JPEG>
          $<LINK_ONLY:PkgConfig::lcms> $<LINK_ONLY:PkgConfig::isal>)
add_layer(render USES compiler LINKS PkgConfig::assimp)
add_layer(spectrum USES compiler LINKS PkgConfig::fftw)
add_layer(bake USES render image/codecs LINKS Qt6::Core nlohmann_json::nlohmann_json)
add_layer(export USES render image/codecs LINKS Qt6::Core nlohmann_json::nlohmann_json)
add_layer(fit USES spectrum image/codecs LINKS ${qt} PkgConfig::fftw Eigen3::Eigen glm::glm)

target_link_libraries(noiseloom_render PUBLIC glm::glm PkgConfig::epoxy)
# Where there is no EGL, the context that needs no display comes from the system's own OpenGL.
if(WIN32 OR APPLE)
    find_package(OpenGL REQUIRED)
    target_link_libraries(noiseloom_render PRIVATE OpenGL::GL)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/shaders ${PROJECT_SOURCE_DIR}/shaders/*.glsl)
embed_text_files(shader_files.cpp core/backend/shader_files.h loom::shaderFiles ${PROJECT_SOURCE_DIR}/shaders ${shaders})
file(GLOB templates CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/export export/*/*)
list(FILTER templates EXCLUDE REGEX "\\.(cpp|h)$")
embed_text_files(template_files.cpp core/export/template.h loom::exporting::templateFiles
                 ${CMAKE_CURRENT_SOURCE_DIR}/export ${templates})
target_sources(noiseloom_backend PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/shader_files.cpp)
target_sources(noiseloom_export PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/template_files.cpp)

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
target_include_directories(noiseloom_ir PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# There, names such as `mix` must mean glm's functions, not those of the IR.
set_source_files_properties(ir/library.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Below -O3, GCC does not inline glm's operators there, and noises take twice as long on the CPU.
set_source_files_properties(ir/library.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O3>)
