#pragma once

#include <span>

#include "glyphspline/document.hpp"

namespace glyphspline::designspace {

struct SourceEntry {
    Location location;
    std::string file_name;
    std::string style_name;
    std::string layer;  ///< Of a sparse master.
};

/// The text of the .designspace file.
[[nodiscard]] std::string describe(const Document& header, std::span<const SourceEntry> sources);

}  // namespace glyphspline::designspace
