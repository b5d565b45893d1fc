#pragma once

#include <string_view>

#include "formats/drawing.hpp"

// Outlines as SVG paths, and back, as docs/drawings.md states it. The point (x, y) is (x, -y) in the file.

namespace glyphspline {

[[nodiscard]] DrawingFile format_svg(const Document& document, const DrawingOptions& options = {});

}  // namespace glyphspline
