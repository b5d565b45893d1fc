#pragma once

#include <string>

#include "formats/input.hpp"

namespace glyphspline {

/// Whether it has an SVG or DXF file, and is no UFO.
[[nodiscard]] bool is_drawing_folder(const std::string& folder);

/// Fills `input` with a glyph for each drawing, named and placed in the em as docs/drawings.md states it.
/// Throws Error with the name of the first file that cannot be read.
void read_drawing_folder(const std::string& folder, Input& input);

}  // namespace glyphspline
