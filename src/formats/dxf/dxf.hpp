#pragma once

#include <string_view>

#include "formats/drawing.hpp"
#include "formats/remarks.hpp"

// Outlines as the entities of a DXF file, and back, as docs/drawings.md states it.

namespace glyphspline {

/// Closed contours on this layer are not filled.
inline constexpr std::string_view center_line_layer = "CENTER_LINES";

/// In millimetres. Throws Error for a spline with more knots than the format can count.
[[nodiscard]] DrawingFile format_dxf(const Document& document, const SaveOptions& options = {});

/// Whether `text` starts as a DXF file does.
[[nodiscard]] bool is_dxf(std::string_view text);

/// Model space as one glyph, in the file's own units. Throws Error with the line of a mistake, or if there is no curve.
[[nodiscard]] Document parse_dxf(std::string_view text, Remarks& remarks);

}  // namespace glyphspline
