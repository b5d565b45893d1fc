#pragma once

#include "glyphspline/conics.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline::test {

inline constexpr double em = 1000;

/// Anticlockwise.
inline Contour rectangle(Point low, Point high) {
    return {{Spline::open(1, {low, {high.x, low.y}, high, {low.x, high.y}, low})}};
}

inline Contour disc(Point center, double radius) {
    return {{circle(center, radius)}};
}

inline Contour center_line(Spline spline) {
    const bool closed = spline.is_periodic();
    return {.splines = {std::move(spline)}, .closed = closed, .filled = false};
}

inline Glyph glyph_of(std::vector<Contour> contours) {
    return {.name = "shape", .advance = 500, .contours = std::move(contours)};
}

/// At most the true distance, so that it can be held against a bound.
inline double apart(const Glyph& a, const Glyph& b) {
    return hausdorff_distance(a, b, 1e-3).lower;
}

}  // namespace glyphspline::test
