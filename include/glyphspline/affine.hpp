#pragma once

#include "glyphspline/point.hpp"

namespace glyphspline {

/// The map (x, y) to (a x + c y + e, b x + d y + f), in the order of SVG's `matrix()`.
struct Affine {
    double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

    [[nodiscard]] static constexpr Affine translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
    [[nodiscard]] static constexpr Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }
    [[nodiscard]] static Affine rotation(double radians) {
        return {std::cos(radians), std::sin(radians), -std::sin(radians), std::cos(radians), 0, 0};
    }

    [[nodiscard]] constexpr Point operator()(Point p) const { return {a * p.x + c * p.y + e, b * p.x + d * p.y + f}; }
    [[nodiscard]] constexpr double determinant() const { return a * d - b * c; }

    /// The most that the map lengthens any vector: its larger singular value.
    [[nodiscard]] double largest_stretch() const { return (norm({a + d, b - c}) + norm({a - d, b + c})) / 2; }

    /// First `inner`, then `outer`.
    friend constexpr Affine operator*(const Affine& outer, const Affine& inner) {
        const Point origin = outer({inner.e, inner.f});
        return {outer.a * inner.a + outer.c * inner.b,
                outer.b * inner.a + outer.d * inner.b,
                outer.a * inner.c + outer.c * inner.d,
                outer.b * inner.c + outer.d * inner.d,
                origin.x,
                origin.y};
    }
    friend constexpr bool operator==(const Affine&, const Affine&) = default;
};

}  // namespace glyphspline
