#include "spline/checks.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline {

void check_degree(int degree) {
    if (degree < 1 || degree > max_degree) refuse("the degree must be from 1 to {}, not {}", max_degree, degree);
}

void check_knot_order(std::span<const double> knots) {
    for (std::size_t i = 0; i < knots.size(); ++i) {
        if (!std::isfinite(knots[i] - knots[0])) refuse("knot {} is not finite", i);
        if (i > 0 && knots[i] < knots[i - 1]) {
            refuse("knots must not decrease, but knot {} is {}, after {}", i, knots[i], knots[i - 1]);
        }
    }
}

void check_enough_points(int degree, std::size_t count) {
    if (degree < 0) refuse("the degree must not be negative, but is {}", degree);
    if (count <= std::size_t(degree)) {
        refuse("a spline of degree {} needs at least {} control points, not {}", degree, degree + 1L, count);
    }
}

void check_result_size(double point_count) {
    if (point_count <= double(max_control_points)) return;
    refuse_too_large("the result would have more than the limit of {} control points", max_control_points);
}

void check_derivative(int nth) {
    if (nth < 0 || nth > max_derivative) refuse("the derivative must be from 0 to {}, not {}", max_derivative, nth);
}

void check_tolerance(double tolerance) {
    if (!(tolerance >= 0)) refuse("the tolerance must be 0 or more, not {}", tolerance);
}

double rounding_allowance(const Spline& spline) {
    // Undoing an insertion extrapolates, which at degree 7 can cost four of a double's sixteen digits.
    constexpr double relative_allowance = 2e-12;
    double largest = 0;
    for (const Point point : spline.points()) largest = std::max({largest, std::abs(point.x), std::abs(point.y)});
    return relative_allowance * largest;
}

bool meets(const Spline& a, const Spline& b) {
    return distance(end_point(a), start_point(b)) <= std::max(rounding_allowance(a), rounding_allowance(b));
}

}  // namespace glyphspline
