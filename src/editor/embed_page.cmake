# cmake -DFILES=list -DOUTPUT=file.cpp -P embed_page.cmake: writes the definition of `page_files`.
set(text "#include \"editor/page_files.hpp\"\n\nstd::vector<glyphspline::editor::PageFile> glyphspline::editor::page_files() {\n    return {\n")
foreach(file IN LISTS FILES)
    cmake_path(GET file FILENAME name)
    file(READ ${file} content)
    string(APPEND text "{\"${name}\", R\"page_file(${content})page_file\"},\n")
endforeach()
file(WRITE ${OUTPUT} "${text}    };\n}\n")
