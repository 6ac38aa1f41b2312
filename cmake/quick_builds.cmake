# Most of a compile goes on the headers of libraries. Precompiled headers parse them once for the whole build, and with
# CMAKE_UNITY_BUILD each folder instantiates their templates once.

if(NOT MSVC)
    # A precompiled header serves only sources with the same -fPIC, which Qt demands of those that use it. Nothing of
    # ours is a shared library, so the compiler may still inline across functions.
    add_compile_options(-fPIC $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
    # With a relative __FILE__, ccache can serve a clone in another folder.
    add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
endif()
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    add_compile_options(-Wno-subobject-linkage) # It takes each included source for a header.
endif()

# optimise_folder(OPTION...): what a release build of this folder, and of those below it, takes in place of -O3.
macro(optimise_folder)
    add_compile_options("$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:${ARGV}>")
endmacro()

# Of what -O3 adds, only the vectorising of loops over pixels is worth its time.
optimise_folder(-O2 $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)

# add_precompiled_header(NAME HEADERS header... [LIBRARIES library...])
# It is compiled with the options of the calling folder, and serves targets that have the same.
function(add_precompiled_header name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "HEADERS;LIBRARIES")
    set(target noiseloom_pch_${name})
    file(CONFIGURE OUTPUT ${target}.cpp CONTENT "")
    add_library(${target} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
    set_target_properties(${target} PROPERTIES AUTOMOC OFF UNITY_BUILD OFF)
    target_link_libraries(${target} PRIVATE ${arg_LIBRARIES})
    list(TRANSFORM arg_HEADERS REPLACE "^.+$" "<\\0>")
    target_precompile_headers(${target} PRIVATE ${arg_HEADERS})
endfunction()

# compile_quickly(TARGET PCH): compiles a target folder by folder, with a precompiled header. That is `standard`, which
# has no Qt, `nodes` (in nodes/), `widgets` (in app/) or `tests` (in tests/).
function(compile_quickly target pch)
    target_precompile_headers(${target} REUSE_FROM noiseloom_pch_${pch})
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${source} generated)
        if(NOT generated)
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(GET folder FILENAME group)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endif()
    endforeach()
endfunction()

set(standard_headers algorithm array charconv cmath cstdint deque filesystem functional future list map memory mutex
    numbers numeric optional set span sstream stdexcept string string_view unordered_map utility variant vector)
set(widget_headers QAction QApplication QBoxLayout QCheckBox QComboBox QDialog QDir QGraphicsItem QGraphicsScene
    QGraphicsView QJsonArray QJsonDocument QJsonObject QLabel QLineEdit QListWidget QMainWindow QMenu QMouseEvent
    QPainter QPainterPath QPointer QPushButton QSettings QStyledItemDelegate QTimer QToolButton QUndoStack)
add_precompiled_header(standard HEADERS ${standard_headers})
