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

/// The same for one contour in several masters, whose segments correspond: a joint is implied only if it is in all.
/// Segments no longer than `no_length` in every master are dropped, and if none is left there are no contours.
[[nodiscard]] std::vector<Contour> to_compatible_contours(std::span<const std::vector<Bezier>> masters, bool closed,
                                                          double no_length);

}  // namespace glyphspline
