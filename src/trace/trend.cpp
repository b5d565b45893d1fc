// Orthogonal regression (the principal axis of the samples), and a least-squares parabola over that axis.

#include "trace/trend.hpp"

#include <algorithm>

#include "trace/regression.hpp"

namespace glyphspline::tracing {
namespace {

Line principal_axis(std::span<const Point> samples) {
    Point centroid;
    for (const Point sample : samples) centroid += sample / double(samples.size());
    Point doubled;  // Squaring each offset, as a complex number, makes opposite ones agree.
    for (const Point sample : samples) {
        const Point offset = sample - centroid;
        doubled += {offset.x * offset.x - offset.y * offset.y, 2 * offset.x * offset.y};
    }
    const double angle = std::atan2(doubled.y, doubled.x) / 2;
    const Point direction{std::cos(angle), std::sin(angle)};
    return {centroid, dot(direction, samples.back() - samples.front()) < 0 ? -direction : direction};
}

double height(const Trend& trend, double x) {
    return Regression<3>::predict(trend.coefficients, {1, x, x * x});
}

Trend measured(Trend trend, std::span<const Point> samples) {
    for (const Point sample : samples) {
        const double miss = trend.axis.across(sample) - height(trend, trend.axis.along(sample));
        trend.worst = std::max(trend.worst, std::abs(miss));
    }
    return trend;
}

}  // namespace

std::optional<Point> intersection(const Line& first, const Line& second) {
    constexpr double parallel = 1e-6;
    const double sine = cross(first.direction, second.direction);
    if (std::abs(sine) < parallel) return std::nullopt;
    // Stepping along a level or upright line keeps its one coordinate exactly.
    const bool from_first = first.direction.x * first.direction.y == 0;
    const Line& base = from_first ? first : second;
    const Line& other = from_first ? second : first;
    Point point = base.origin + other.across(base.origin) / (from_first ? sine : -sine) * base.direction;
    if (other.direction.x == 0) point.x = other.origin.x;
    if (other.direction.y == 0) point.y = other.origin.y;
    return point;
}

Line Trend::tangent(Point near) const {
    const double x = axis.along(near);
    const Point normal = perpendicular(axis.direction);
    return {axis.origin + x * axis.direction + height(*this, x) * normal,
            normalized(axis.direction + (coefficients[1] + 2 * coefficients[2] * x) * normal)};
}

Trend fit_line(std::span<const Point> samples) {
    return measured({principal_axis(samples)}, samples);
}

Trend fit_parabola(std::span<const Point> samples) {
    const Line axis = principal_axis(samples);
    Regression<3> regression;
    for (const Point sample : samples) {
        const double x = axis.along(sample);
        regression.add({1, x, x * x}, axis.across(sample));
    }
    return measured({axis, regression.solve()}, samples);
}

double bow(std::span<const Point> samples) {
    return std::abs(fit_parabola(samples).coefficients[2]) * std::pow(distance(samples.front(), samples.back()) / 2, 2);
}

}  // namespace glyphspline::tracing
