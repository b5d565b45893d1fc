#pragma once

#include <span>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// Exactly the same curve as `segments`, which lie end to end, with one spline for each run of equal degree.
/// Spans have length 1. A joint that lies midway between the handles of two quadratics is a simple knot, as TrueType's
/// implied points are, and a closed contour with no other joint is one periodic spline.
/// Each segment is taken to start where the one before it ends and, if `closed`, the last to end where the first
/// starts.
[[nodiscard]] Contour to_contour(std::span<const Bezier> segments, bool closed);

}  // namespace glyphspline
