file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# An object library: nothing refers to a node's file, so a linker would drop it from an archive.
add_library(noiseloom_nodes OBJECT ${sources})
compile_quickly(noiseloom_nodes standard)
target_link_libraries(noiseloom_nodes PUBLIC noiseloom_core)
