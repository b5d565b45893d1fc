#pragma once

#include <span>
#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// How the parameter advances from one point to the next: equally, by the root of their distance, or by their distance.
enum class Spacing { uniform, centripetal, chord_length };

struct InterpolationOptions {
    int degree = 3;
    bool periodic = false;
    Spacing spacing = Spacing::chord_length;
};

struct Interpolation {
    Spline spline;

    /// Where the curve passes through each of the points. They start at 0, and advance by 1 on average.
    std::vector<double> parameters;
};

/// The curve through `points` with simple knots and, if they are enough for the degree, as many control points.
/// A point that repeats the one before it counts once, as does the first point at the end of a periodic curve.
/// Time and memory are linear. Throws Error if fewer than two points are distinct.
[[nodiscard]] Interpolation interpolate(std::span<const Point> points, const InterpolationOptions& options = {});

}  // namespace glyphspline
