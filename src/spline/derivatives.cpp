// Derivatives at one parameter. Control points are differenced before they are blended, which keeps short spans exact.

#include "glyphspline/derivatives.hpp"

#include <algorithm>
#include <cmath>

#include "spline/checks.hpp"
#include "spline/quotient.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

Point derivative(LocalSpan span, double u, int nth) {
    std::array<Homogeneous, max_derivative + 1> lifted;
    for (int n = 0; n <= nth; ++n, span = span.derivative()) lifted[n] = span.evaluate(u);
    return project_derivative(std::span(lifted).first(nth + 1));
}

/// Whether the `nth` derivative moves the curve, over the whole span, by no more than its coordinates are rounded.
bool is_negligible(Point value, int nth, const LocalSpan& span) {
    constexpr double relative_rounding = 1e-14;
    double size = 0;
    for (int i = 0; i <= span.degree; ++i) size = std::max(size, norm(project(span.points[i])));
    return norm(value) * std::pow(span.interval().length(), nth) <= relative_rounding * size;
}

}  // namespace

Point derivative(const Spline& spline, double u, int nth, Side side) {
    check_derivative(nth);
    const SpanLocation location = locate(spline, u, side);
    return derivative(local_span(spline, location.span), location.u, nth);
}

Point tangent(const Spline& spline, double u, Side side) {
    const SpanLocation location = locate(spline, u, side);
    const LocalSpan span = local_span(spline, location.span);
    const bool arriving =
        location.u == span.interval().end || (side == Side::left && location.u > span.interval().start);
    for (int nth = 1; nth <= spline.degree(); ++nth) {
        const Point value = derivative(span, location.u, nth);
        if (!is_negligible(value, nth, span)) return normalized(arriving && nth % 2 == 0 ? -value : value);
    }
    return normalized(derivative(span, location.u, 1));
}

double curvature(const Spline& spline, double u, Side side) {
    const SpanLocation location = locate(spline, u, side);
    const LocalSpan span = local_span(spline, location.span);
    const Point velocity = derivative(span, location.u, 1);
    if (is_negligible(velocity, 1, span)) return 0;
    return cross(normalized(velocity), derivative(span, location.u, 2)) / dot(velocity, velocity);
}

std::vector<std::vector<Point>> de_boor_triangle(const Spline& spline, double u, Side side) {
    const SpanLocation location = locate(spline, u, side);
    const LocalSpan span = local_span(spline, location.span);
    std::vector<std::vector<Point>> stages(spline.order());
    HomogeneousPolygon stage = span.points;
    for (int level = 0; level <= span.degree; ++level) {
        for (int i = 0; i <= span.degree - level; ++i) stages[level].push_back(project(stage[i]));
        span.advance(stage, level, location.u);
    }
    return stages;
}

}  // namespace glyphspline
