#include "glyphspline/spline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "glyphspline/error.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::invalid_argument, fmt::format(message, std::forward<Args>(args)...));
}

void check_points(int degree, const std::vector<Point>& points, const std::vector<double>& weights) {
    if (degree < 1 || degree > max_degree) refuse("the degree must be from 1 to {}, not {}", max_degree, degree);
    if (std::ssize(points) <= degree) {
        refuse("a spline of degree {} needs at least {} control points, not {}", degree, degree + 1, points.size());
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!is_finite(points[i])) refuse("control point {} is not finite", i);
    }
    if (!weights.empty() && weights.size() != points.size()) {
        refuse("{} control points need {} weights, not {}", points.size(), points.size(), weights.size());
    }
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (!std::isfinite(weights[i]) || weights[i] <= 0) refuse("weight {} must be positive, not {}", i, weights[i]);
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
    for (std::size_t i = 0; i < knots.size(); ++i) {
        if (!std::isfinite(knots[i] - knots[0])) refuse("knot {} is not finite", i);
        if (i > 0 && knots[i] < knots[i - 1]) {
            refuse("knots must not decrease, but knot {} is {}, after {}", i, knots[i], knots[i - 1]);
        }
    }
    if (spline.domain().length() == 0) refuse("the knots leave an empty domain, at {}", spline.domain().start);
    for (std::ptrdiff_t i = -spline.degree(); i < span_count(spline); ++i) {
        if (knot_at(spline, i) == knot_at(spline, i + spline.order())) {
            refuse("the knot {} repeats more than the {} times that degree {} allows", knot_at(spline, i),
                   spline.order(), spline.degree());
        }
    }
}

std::vector<double> default_knots(int degree, bool periodic, std::size_t point_count) {
    std::vector<double> knots(point_count + 1 + (periodic ? 0 : degree));
    std::iota(knots.begin(), knots.end(), periodic ? 0 : -degree);
    if (!periodic) {
        for (double& knot : knots) knot = std::clamp(knot, 0.0, double(point_count - degree));
    }
    return knots;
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
        knots_ = default_knots(degree_, periodic_, points_.size());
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
    const Location location = locate(spline, u, side);
    return project(local_span(spline, location.span).evaluate(location.u));
}

Point start_point(const Spline& spline) {
    return evaluate(spline, spline.domain().start, Side::right);
}

Point end_point(const Spline& spline) {
    return evaluate(spline, spline.domain().end, Side::left);
}

}  // namespace glyphspline
