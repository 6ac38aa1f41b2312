set(CMAKE_AUTOMOC ON)
# The editor spends its time in Qt, the driver and the core.
optimise_folder(-O1)
add_precompiled_header(widgets HEADERS ${standard_headers} ${widget_headers} LIBRARIES Qt6::Widgets Qt6::OpenGLWidgets)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)

add_library(noiseloom_app STATIC ${sources})
compile_quickly(noiseloom_app widgets)
target_compile_definitions(noiseloom_app PRIVATE NOISELOOM_VERSION="${PROJECT_VERSION}")
target_link_libraries(noiseloom_app
    PUBLIC noiseloom_nodes Qt6::Widgets Qt6::OpenGL Qt6::OpenGLWidgets
    PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*)
qt_add_resources(noiseloom_app resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})

add_executable(noiseloom main.cpp)
# Objects reach only the targets that name their library, so each program names the nodes itself.
target_link_libraries(noiseloom PRIVATE noiseloom_bench noiseloom_app noiseloom_nodes)
set_target_properties(noiseloom PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(packaging)
