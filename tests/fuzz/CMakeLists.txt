set(CMAKE_AUTOMOC OFF)
set(CMAKE_UNITY_BUILD OFF)

# fuzz_tests replays the seeds through the harnesses, which keeps them compiled, linted and true.
set(harnesses entry.cpp formula_harness.cpp graph_harness.cpp table_harnesses.cpp)

set(NOISELOOM_FUZZ_COMPILER "" CACHE STRING "A Clang with libFuzzer. It adds the target noiseloom_fuzz")
if(NOT NOISELOOM_FUZZ_COMPILER)
    return()
endif()

# Only the parsers, and what works on their results, are compiled again. The rest is that of the ordinary build.
file(GLOB_RECURSE parsers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/*.cpp)
list(FILTER parsers INCLUDE REGEX "/core/(base/|frontend/|graph/|image/(cube_lut|codecs/(cube_file|gimp_files))|ir/program)")
add_executable(noiseloom_fuzz EXCLUDE_FROM_ALL ${harnesses} ${parsers})
target_link_libraries(noiseloom_fuzz PRIVATE noiseloom_nodes Qt6::Core nlohmann_json::nlohmann_json)

set(sanitizers -fsanitize=fuzzer,address,undefined,float-cast-overflow -fno-sanitize-recover=all)
target_compile_options(noiseloom_fuzz PRIVATE ${sanitizers} -O1 -gline-tables-only -w -UNDEBUG -D_GLIBCXX_ASSERTIONS)
# Where a folder is compiled as one, its object brings the ordinary parsers along. Those that come first are taken.
target_link_options(noiseloom_fuzz PRIVATE ${sanitizers} LINKER:--allow-multiple-definition)

# A build has one compiler, so for this target a launcher drops it from each command and runs Clang in its place.
set(launcher sh ${CMAKE_CURRENT_SOURCE_DIR}/swap_compiler.sh ${NOISELOOM_FUZZ_COMPILER})
set_target_properties(noiseloom_fuzz PROPERTIES CXX_COMPILER_LAUNCHER "${launcher}" CXX_LINKER_LAUNCHER "${launcher}"
                                                EXPORT_COMPILE_COMMANDS OFF)
