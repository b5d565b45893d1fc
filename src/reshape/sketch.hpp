#pragma once

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// A path for the screen, made in microseconds. Lines, quadratics and cubics are exact. Unlike `to_path`, it neither
/// proves that other curves are within `tolerance` nor looks for the fewest segments.
[[nodiscard]] Path sketch(const Contour& contour, double tolerance);
[[nodiscard]] Path sketch(const Spline& spline, double tolerance);

}  // namespace glyphspline
