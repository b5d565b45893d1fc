#pragma once

#include <limits>

#include "paths/segment.hpp"

namespace glyphspline::paths {

/// Bounds on how a cubic bends, from its control polygon.
struct Bend {
    double turn = 0;  ///< Nearly the angle through which its direction ranges, and never much less.
    double least_radius = 0;
    double greatest_radius = std::numeric_limits<double>::infinity();
    double length = 0;  ///< Of the polygon.

    /// Legs no longer than `no_length` have no direction.
    Bend(const Segment& cubic, double no_length) {
        const Point along = normalized(cubic.end - cubic.start);
        Point direction;
        double slowest = std::numeric_limits<double>::infinity();
        double fastest = 0;
        const std::array legs = legs_of(cubic);
        for (const Point leg : legs) {
            const double size = norm(leg);
            length += size;
            slowest = std::min(slowest, dot(leg, along));
            fastest = std::max(fastest, size);
            if (size <= no_length) continue;
            const Point before = std::exchange(direction, (1 / size) * leg);
            if (before != Point{}) turn += distance(before, direction);
        }
        // The Bernstein coefficients of the cross product of the first two derivatives, over 18.
        const auto [least, most] =
            std::minmax({cross(legs[0], legs[1]), cross(legs[0], legs[2]) / 2, cross(legs[1], legs[2])});
        if (slowest > 0) least_radius = 1.5 * slowest * slowest * slowest / std::max(std::abs(least), std::abs(most));
        if (least > 0 || most < 0) greatest_radius = 1.5 * fastest * fastest * fastest / std::max(least, -most);
    }

    /// Where the curve is tighter than the pen, its normals touch its evolute. This bounds the distance from there to
    /// the two at its ends.
    [[nodiscard]] double evolute_error(double pen_radius) const {
        return (std::min(greatest_radius, pen_radius) - std::min(least_radius, pen_radius)) * turn / 4;
    }
};

}  // namespace glyphspline::paths
