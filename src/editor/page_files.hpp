#pragma once

#include <string_view>
#include <vector>

namespace glyphspline::editor {

struct PageFile {
    std::string_view name;
    std::string_view content;
};

/// The files of the folder page/, which the build puts into the program.
[[nodiscard]] std::vector<PageFile> page_files();

}  // namespace glyphspline::editor
