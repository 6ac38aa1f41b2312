set(CMAKE_AUTOMOC ON)
# The tests spend their time in the program's code, so optimising their own any harder only slows the build.
optimise_folder(-O1)
add_compile_options($<$<BOOL:${NOISELOOM_SANITIZE}>:-O0>)

# Qt would also define the paths of this clone, which keeps ccache from serving another.
set_property(TARGET Qt6::Test PROPERTY INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)
add_precompiled_header(tests HEADERS ${standard_headers} ${widget_headers} random QTemporaryDir QTest
                       LIBRARIES Qt6::Widgets Qt6::OpenGLWidgets Qt6::Test)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(noiseloom_test_support STATIC ${support})
compile_quickly(noiseloom_test_support tests)
target_link_libraries(noiseloom_test_support PUBLIC noiseloom_nodes Qt6::Widgets Qt6::OpenGLWidgets Qt6::Test)
set_source_files_properties(support/examples.cpp PROPERTIES COMPILE_DEFINITIONS
    "NOISELOOM_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";NOISELOOM_PROGRAM=\"$<TARGET_FILE:noiseloom>\"")
# It holds main(), which a tool that links the support must be able to do without.
set_source_files_properties(support/harness.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The sources under tests/core make the program core_tests, and so on. Its file tests/core/ir/operations_test.cpp
# becomes the test core_ir_operations_test.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(test IN LISTS tests)
    string(REGEX MATCH "^[^/]+" folder ${test})
    if(NOT TARGET ${folder}_tests)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
        list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/saved/record.cpp)
        add_executable(${folder}_tests ${sources})
        compile_quickly(${folder}_tests tests)
        # Each test has a namespace of its own, so a whole program can be one unit.
        set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
        target_link_libraries(${folder}_tests PRIVATE noiseloom_test_support noiseloom_nodes)
    endif()
    string(REGEX REPLACE "\\.cpp$" "" name ${test})
    string(REPLACE "/" "_" name ${name})
    add_test(NAME ${name} COMMAND ${folder}_tests ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT $<IF:$<BOOL:${NOISELOOM_SANITIZE}>,3000,600>)
endforeach()
target_link_libraries(app_tests PRIVATE noiseloom_app OpenEXR::OpenEXR PkgConfig::assimp)
add_dependencies(app_tests noiseloom)
add_dependencies(docs_tests noiseloom)
add_subdirectory(fuzz)

add_executable(record_saved_graphs EXCLUDE_FROM_ALL saved/record.cpp saved/fixture.cpp)
compile_quickly(record_saved_graphs tests)
target_link_libraries(record_saved_graphs PRIVATE noiseloom_test_support noiseloom_nodes)

# These compile hundreds of shaders to draw a few pixels with each, so llvmpipe is quicker if it does not optimise them.
set_tests_properties(nodes_every_node_test nodes_noise_gpu_test nodes_random_graphs_test core_backend_glsl_test
                     PROPERTIES ENVIRONMENT GALLIVM_PERF=nopt)

# It takes every object of the compiler's layers, used or not, and no library.
add_executable(embedded_compiler embedding/main.cpp)
set_target_properties(embedded_compiler PROPERTIES AUTOMOC OFF UNITY_BUILD OFF)
target_include_directories(embedded_compiler PRIVATE ${PROJECT_SOURCE_DIR})
foreach(layer base image ir frontend analysis transform backend graph compiler)
    target_sources(embedded_compiler PRIVATE $<TARGET_OBJECTS:noiseloom_${layer}>)
endforeach()
add_test(NAME embedded_compiler_test COMMAND embedded_compiler)

# Exports in their hosts. Each test is skipped if one of its tools is absent.
find_program(NODE node)
foreach(hosts IN ITEMS "glsl;hlsl;unity;types" "shadertoy;threejs" html godot)
    string(REPLACE ";" "_" name "hosts_${hosts}")
    add_test(NAME ${name} COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/hosts/run.mjs --program $<TARGET_FILE:noiseloom>
                                  --folder ${PROJECT_BINARY_DIR}/hosts ${hosts})
    set_tests_properties(${name} PROPERTIES COST 15 TIMEOUT 600 SKIP_RETURN_CODE 77 DISABLED $<NOT:$<BOOL:${NODE}>>)
endforeach()

# On a first run, CTest starts the costliest tests first only if it is told which they are.
set_tests_properties(nodes_every_node_test app_cli_command_line_test PROPERTIES COST 30)

# It is skipped without the package jsonschema, which Debian installs for its own Python.
find_program(PYTHON python3 HINTS /usr/bin)
add_test(NAME core_graph_schema_test COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/core/graph/schema_test.py)
set_tests_properties(core_graph_schema_test PROPERTIES SKIP_RETURN_CODE 77 DISABLED $<NOT:$<BOOL:${PYTHON}>>)

if(LINUX)
    add_test(NAME app_install_test
             COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DPREFIX=${CMAKE_CURRENT_BINARY_DIR}/installed
                     -P ${CMAKE_CURRENT_SOURCE_DIR}/app/install_test.cmake)
endif()
