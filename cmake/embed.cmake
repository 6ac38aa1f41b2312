# embed_text_files(OUTPUT HEADER FUNCTION FOLDER FILE...)
# Writes the source file OUTPUT, which defines FUNCTION as HEADER declares it. That gives the text of each FILE by its
# path in FOLDER, so the program carries those files inside it and runs from anywhere.
function(embed_text_files output header function folder)
    set(entries "")
    foreach(file IN LISTS ARGN)
        file(READ ${folder}/${file} text)
        # MSVC takes at most 16 kB in one literal, so each paragraph has its own.
        string(REPLACE "\n\n" "\n\n)text\" R\"text(" text "${text}")
        string(APPEND entries "        {\"${file}\", R\"text(${text})text\"},\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${file})
    endforeach()
    file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include "@header@"

const std::map<std::string_view, std::string_view>& @function@() {
    static const std::map<std::string_view, std::string_view> files{
@entries@    };
    return files;
}
]])
endfunction()
