#pragma once

#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::test {

/// The rasterizer's method in plain doubles: resolve the overlaps, flatten, and sum signed areas down the columns.
std::vector<double> reference_coverage(const Glyph& glyph, const Affine& to_pixels, int width, int height);

}  // namespace glyphspline::test
