find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)
# The tests spend their time in the program's code, so optimising their own any harder only slows the build.
add_compile_options($<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1> $<$<BOOL:${NOISELOOM_SANITIZE}>:-O0>)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp support/*.h)
add_library(noiseloom_test_support STATIC ${support})
compile_by_folder(noiseloom_test_support)
target_link_libraries(noiseloom_test_support PUBLIC noiseloom_nodes Qt6::Test)
target_compile_definitions(noiseloom_test_support PRIVATE NOISELOOM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(noiseloom_test_driver STATIC app/support/driver.cpp)
target_link_libraries(noiseloom_test_driver PUBLIC noiseloom_app Qt6::Test)

set(CMAKE_UNITY_BUILD OFF)

# The editor's tests get a screen of their own, where there is Xvfb; elsewhere they use the real one.
find_program(XVFB_RUN xvfb-run)
if(XVFB_RUN)
    set(own_screen ${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=xcb ${XVFB_RUN} -a -s "-screen 0 1920x1200x24")
endif()

# tests/core/ir/builder_test.cpp becomes the program and the test core_ir_builder_test.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(source IN LISTS tests)
    string(REGEX REPLACE "\\.cpp$" "" name ${source})
    string(REPLACE "/" "_" name ${name})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE noiseloom_test_support noiseloom_nodes)
    if(source MATCHES "^app/cli/")
        add_dependencies(${name} noiseloom)
        target_link_libraries(${name} PRIVATE Qt6::Gui)
        target_compile_definitions(${name} PRIVATE NOISELOOM_PROGRAM="$<TARGET_FILE:noiseloom>")
        add_test(NAME ${name} COMMAND ${name})
    elseif(source MATCHES "^app/")
        target_link_libraries(${name} PRIVATE noiseloom_test_driver)
        add_test(NAME ${name} COMMAND ${own_screen} $<TARGET_FILE:${name}>)
        # Two runs of xvfb-run that start together may pick the same display.
        set_tests_properties(${name} PROPERTIES RESOURCE_LOCK screen)
    else()
        add_test(NAME ${name} COMMAND ${name})
    endif()
    set_tests_properties(${name} PROPERTIES TIMEOUT $<IF:$<BOOL:${NOISELOOM_SANITIZE}>,3000,600>)
endforeach()
target_link_libraries(app_cli_bake_test PRIVATE OpenEXR::OpenEXR PkgConfig::assimp)
add_subdirectory(fuzz)

add_library(noiseloom_test_fixture STATIC saved/fixture.cpp)
target_link_libraries(noiseloom_test_fixture PUBLIC noiseloom_test_support Qt6::Gui)
target_link_libraries(saved_graphs_test PRIVATE noiseloom_test_fixture)
add_executable(record_saved_graphs saved/record.cpp)
target_link_libraries(record_saved_graphs PRIVATE noiseloom_test_fixture noiseloom_nodes)

# Exports in their hosts. Each test is skipped if one of its tools is absent.
find_program(NODE node)
foreach(hosts IN ITEMS "glsl;hlsl;unity;types" "shadertoy;threejs" html godot)
    string(REPLACE ";" "_" name "hosts_${hosts}")
    add_test(NAME ${name} COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/hosts/run.mjs --program $<TARGET_FILE:noiseloom>
                                  --folder ${PROJECT_BINARY_DIR}/hosts ${hosts})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77 DISABLED $<NOT:$<BOOL:${NODE}>>)
endforeach()

# It is skipped without the package jsonschema, which Debian installs for its own Python.
find_program(PYTHON python3 HINTS /usr/bin)
add_test(NAME core_graph_schema_test COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/core/graph/schema_test.py)
set_tests_properties(core_graph_schema_test PROPERTIES SKIP_RETURN_CODE 77 DISABLED $<NOT:$<BOOL:${PYTHON}>>)

if(LINUX)
    add_test(NAME app_install_test
             COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DPREFIX=${CMAKE_CURRENT_BINARY_DIR}/installed
                     -P ${CMAKE_CURRENT_SOURCE_DIR}/app/install_test.cmake)
endif()
