#pragma once

#include <span>

#include "glyphspline/bezier.hpp"

namespace glyphspline {

/// A point multiplied by its weight, in which form rational curves obey the algorithms of polynomial ones.
struct Homogeneous {
    Point scaled;
    double weight = 0;

    friend constexpr Homogeneous operator+(Homogeneous a, Homogeneous b) {
        return {a.scaled + b.scaled, a.weight + b.weight};
    }
    friend constexpr Homogeneous operator-(Homogeneous a, Homogeneous b) {
        return {a.scaled - b.scaled, a.weight - b.weight};
    }
    friend constexpr Homogeneous operator*(double s, Homogeneous a) { return {s * a.scaled, s * a.weight}; }
};

constexpr Homogeneous lift(Point point, double weight) {
    return {weight * point, weight};
}

constexpr Point project(Homogeneous point) {
    return point.scaled / point.weight;
}

/// Exact at both ends, and keeps a weight of 1 exactly, so that polynomial curves lose nothing by being lifted.
constexpr Homogeneous lerp(Homogeneous a, Homogeneous b, double t) {
    return t < 0.5 ? a + t * (b - a) : b - (1 - t) * (b - a);
}

using HomogeneousPolygon = std::array<Homogeneous, max_order>;

HomogeneousPolygon lift(const Bezier& bezier);

/// The segment whose control points are the first degree + 1 of `polygon`.
Bezier project(const HomogeneousPolygon& polygon, int degree);

}  // namespace glyphspline
