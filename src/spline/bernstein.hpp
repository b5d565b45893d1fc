#pragma once

#include <array>

#include "geometry/homogeneous.hpp"

namespace glyphspline {

/// A rational Bézier segment of up to twice the degree that a spline may have, as products of segments are.
struct WideBezier {
    int degree = 0;
    std::array<Homogeneous, 2 * max_degree + 1> points{};
};

/// The curve a - b, over the product of their denominators, so that its degree is the sum of theirs.
WideBezier difference(const HomogeneousPolygon& a, int degree_a, const HomogeneousPolygon& b, int degree_b);

}  // namespace glyphspline
