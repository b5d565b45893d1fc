#include "glyphspline/spline.hpp"

#include <cmath>

#include "error/refuse.hpp"
#include "glyphspline/knots.hpp"
#include "spline/checks.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

void check_points(int degree, const std::vector<Point>& points, const std::vector<double>& weights) {
    check_degree(degree);
    check_enough_points(degree, points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!is_finite(points[i])) refuse("control point {} is not finite", i);
    }
    if (!weights.empty() && weights.size() != points.size()) {
        refuse("{} control points need {} weights, not {}", points.size(), points.size(), weights.size());
    }
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (!std::isfinite(weights[i]) || weights[i] <= 0) refuse("weight {} must be positive, not {}", i, weights[i]);
    }
    constexpr double widest_ratio = 1e30;  // Beyond it, halving no longer evens them out in good time.
    if (!weights.empty() && std::ranges::max(weights) > widest_ratio * std::ranges::min(weights)) {
        refuse_too_large("one weight may be at most {:g} times another", widest_ratio);
    }
}

void check_knots(const Spline& spline) {
    const std::vector<double>& knots = spline.knots();
    const std::size_t needed = spline.points().size() + (spline.is_periodic() ? 1 : spline.order());
    if (knots.size() != needed) {
        refuse("{} spline of degree {} with {} control points needs {} knots, not {}",
               spline.is_periodic() ? "a periodic" : "an open", spline.degree(), spline.points().size(), needed,
               knots.size());
    }
    check_knot_order(knots);
    if (spline.domain().length() == 0) refuse("the knots leave an empty domain, at {}", spline.domain().start);
    for (std::ptrdiff_t i = -spline.degree(); i < span_count(spline); ++i) {
        if (knot_at(spline, i) == knot_at(spline, i + spline.order())) {
            refuse("the knot {} repeats more than the {} times that degree {} allows", knot_at(spline, i),
                   spline.order(), spline.degree());
        }
    }
}

}  // namespace

Spline::Spline(int degree, bool periodic, std::vector<Point> points, std::vector<double> knots,
               std::vector<double> weights)
    : degree_(degree),
      periodic_(periodic),
      points_(std::move(points)),
      knots_(std::move(knots)),
      weights_(std::move(weights)) {
    check_points(degree_, points_, weights_);
    if (knots_.empty()) {
        knots_ = periodic_ ? uniform_knots(0, points_.size()) : clamped_knots(degree_, points_.size());
    } else {
        check_knots(*this);
    }
}

Spline Spline::open(int degree, std::vector<Point> points, std::vector<double> knots, std::vector<double> weights) {
    return {degree, false, std::move(points), std::move(knots), std::move(weights)};
}

Spline Spline::periodic(int degree, std::vector<Point> points, std::vector<double> knots, std::vector<double> weights) {
    return {degree, true, std::move(points), std::move(knots), std::move(weights)};
}

Interval Spline::domain() const {
    return periodic_ ? Interval{knots_.front(), knots_.back()} : Interval{knots_[degree_], knots_[points_.size()]};
}

Point evaluate(const Spline& spline, double u, Side side) {
    const SpanLocation location = locate(spline, u, side);
    return project(local_span(spline, location.span).evaluate(location.u));
}

Point start_point(const Spline& spline) {
    return evaluate(spline, spline.domain().start, Side::right);
}

Point end_point(const Spline& spline) {
    return evaluate(spline, spline.domain().end, Side::left);
}

}  // namespace glyphspline
