# Nodes mostly declare themselves and call the core, which does the arithmetic.
optimise_folder(-O1)
add_precompiled_header(nodes HEADERS ${standard_headers})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# An object library: nothing refers to a node's file, so a linker would drop it from an archive.
add_library(noiseloom_nodes OBJECT ${sources})
compile_quickly(noiseloom_nodes nodes)
target_link_libraries(noiseloom_nodes PUBLIC noiseloom_core)
