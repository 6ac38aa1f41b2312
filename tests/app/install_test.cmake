# Installs the build BUILD into PREFIX, and uses it from another folder as its user would.
cmake_minimum_required(VERSION 3.25)
file(REMOVE_RECURSE ${PREFIX})
file(MAKE_DIRECTORY ${PREFIX}/elsewhere)

# Leaves what the command printed in `printed`.
function(run)
    execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${PREFIX}/elsewhere OUTPUT_VARIABLE printed
                    COMMAND_ERROR_IS_FATAL ANY)
    return(PROPAGATE printed)
endfunction()

function(expect_in text part)
    string(FIND "${text}" "${part}" place)
    if(place EQUAL -1)
        message(FATAL_ERROR "\"${part}\" is not in:\n${text}")
    endif()
endfunction()

run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${PREFIX})
set(noiseloom ${PREFIX}/bin/noiseloom)
run(${noiseloom} examples)
expect_in("${printed}" "materials/brick-wall\n")
run(${noiseloom} examples examples/wood -o wood.loom.json)
run(${noiseloom} check wood.loom.json ${PREFIX}/share/doc/noiseloom/resources/materials/marble.loom.json)
run(${noiseloom} export wood.loom.json -o wood.glsl)
run(${noiseloom} bake wood.loom.json --size 16 -o wood.png)

# A bare name means the material, where both shelves have one.
run(${noiseloom} examples marble)
file(READ ${PREFIX}/share/doc/noiseloom/resources/materials/marble.loom.json marble)
expect_in("${printed}" "${marble}")
execute_process(COMMAND ${noiseloom} examples marbel ERROR_VARIABLE complaint)
expect_in("${complaint}" "\"marble\"")

foreach(file elsewhere/wood.glsl elsewhere/wood.png share/doc/noiseloom/LICENSE share/doc/noiseloom/docs/manual/tutorial.md
             share/icons/hicolor/48x48/apps/noiseloom.png share/icons/hicolor/256x256/apps/noiseloom.png)
    if(NOT EXISTS ${PREFIX}/${file})
        message(FATAL_ERROR "${file} is missing")
    endif()
endforeach()

file(STRINGS ${PREFIX}/share/applications/noiseloom.desktop opened REGEX "^MimeType=")
string(REGEX MATCH "application/[a-z+-]+" type "${opened}")
file(READ ${PREFIX}/share/mime/packages/noiseloom.xml types)
expect_in("${types}" "type=\"${type}\"")

# Each option of a verb's help stands in that verb's part of the man page.
file(READ ${PREFIX}/share/man/man1/noiseloom.1 page)
string(REPLACE "\\-" "-" page "${page}")
string(REPLACE ".SS " "@" page "${page}")
foreach(verb export bake render)
    string(REGEX MATCH "@noiseloom ${verb}\n[^@]*" part "${page}")
    run(${noiseloom} ${verb} --help)
    string(REGEX MATCHALL "--[a-z-]+" options "${printed}")
    list(REMOVE_ITEM options --help)
    foreach(option --output ${options})
        expect_in("${part}" ${option})
    endforeach()
endforeach()
