#pragma once

#include <array>
#include <optional>
#include <span>

#include "glyphspline/point.hpp"

namespace glyphspline::tracing {

struct Line {
    Point origin;
    Point direction;  ///< Of length 1.

    [[nodiscard]] double along(Point point) const { return dot(point - origin, direction); }
    [[nodiscard]] double across(Point point) const { return cross(direction, point - origin); }
    [[nodiscard]] Point foot(Point point) const { return origin + along(point) * direction; }
};

/// Nothing if they are parallel.
std::optional<Point> intersection(const Line& first, const Line& second);

/// A line or a parabola that follows a stretch of samples: a polynomial over their principal axis.
struct Trend {
    Line axis;  ///< Through their centroid, from the first towards the last.
    std::array<double, 3> coefficients{};
    double worst = 0;  ///< The distance of the farthest sample.

    /// At the place that is level with `near`.
    [[nodiscard]] Line tangent(Point near) const;
};

Trend fit_line(std::span<const Point> samples);
Trend fit_parabola(std::span<const Point> samples);

/// How far the middle of the samples' parabola lies from its chord.
double bow(std::span<const Point> samples);

}  // namespace glyphspline::tracing
