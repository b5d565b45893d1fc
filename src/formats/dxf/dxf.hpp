#pragma once

#include <string_view>

#include "formats/drawing.hpp"

// Outlines as the entities of a DXF file, and back, as docs/drawings.md states it.

namespace glyphspline {

/// Closed contours on this layer are not filled.
inline constexpr std::string_view center_line_layer = "CENTER_LINES";

/// In millimetres. Throws Error for a spline with more knots than the format can count.
[[nodiscard]] DrawingFile format_dxf(const Document& document, const DrawingOptions& options = {});

}  // namespace glyphspline
