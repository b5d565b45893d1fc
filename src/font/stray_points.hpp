#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// The glyph's own contours that are one point, which an import leaves out.
[[nodiscard]] std::vector<Point> stray_points(const Font& font, std::uint32_t id);

}  // namespace glyphspline
