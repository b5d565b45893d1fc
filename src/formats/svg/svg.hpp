#pragma once

#include <string_view>

#include "formats/drawing.hpp"
#include "formats/remarks.hpp"

// Outlines as SVG paths, and back, as docs/drawings.md states it. The point (x, y) is (x, -y) in the file.

namespace glyphspline {

/// In ems: how wide a centre line without a stroke is shown.
inline constexpr double display_line_width = 1.0 / 200;

[[nodiscard]] DrawingFile format_svg(const Document& document, const SaveOptions& options = {});

/// One glyph, or those that `format_svg` marked. `text` is UTF-8. Throws Error if it is not SVG, or has no outlines.
[[nodiscard]] Document parse_svg(std::string_view text, Remarks& remarks);

/// The same, without what lies outside the page.
[[nodiscard]] Document parse_svg_page(std::string_view text, Remarks& remarks);

}  // namespace glyphspline
