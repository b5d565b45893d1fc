#pragma once

#include <string_view>

#include "formats/drawing.hpp"
#include "formats/remarks.hpp"

// Outlines as SVG paths, and back, as docs/drawings.md states it. The point (x, y) is (x, -y) in the file.

namespace glyphspline {

[[nodiscard]] DrawingFile format_svg(const Document& document, const SaveOptions& options = {});

/// One glyph, or those that `format_svg` marked. `text` is UTF-8. Throws Error if it is not SVG, or has no outlines.
[[nodiscard]] Document parse_svg(std::string_view text, Remarks& remarks);

}  // namespace glyphspline
