optimise_folder(-O1) # It times the program, and shares the precompiled header of app/.

# An object library: sections register themselves and nothing refers to them, so a linker would drop them from an archive.
file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(noiseloom_bench OBJECT ${sources})
compile_quickly(noiseloom_bench widgets)
target_compile_definitions(noiseloom_bench PRIVATE NOISELOOM_VERSION="${PROJECT_VERSION}")
target_link_libraries(noiseloom_bench PRIVATE noiseloom_app)
