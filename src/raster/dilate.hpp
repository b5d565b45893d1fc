#pragma once

#include "raster/prepared.hpp"

namespace glyphspline {

/// A path in pixels whose non-zero fill is the mapped ink, dilated by an upright square of that side.
[[nodiscard]] Path dilated(const PreparedGlyph::Outline& outline, const Affine& to_pixels, double side);

}  // namespace glyphspline
