// The Cox-de Boor recurrence (de Boor, "On calculating with B-splines", 1972), on the functions that do not vanish in
// one span.

#include "glyphspline/basis.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "spline/checks.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

/// Fills the degree + 1 `values`. `knot(0)` starts the span and `knot(1)` ends it. The last `nth` steps differentiate.
template <class KnotAt>
void cox_de_boor(const KnotAt& knot, double u, int nth, std::span<double> values) {
    const int degree = int(values.size()) - 1;
    values[0] = nth > degree ? 0 : 1;
    for (int level = 1; level <= degree; ++level) {
        const bool differentiate = level > degree - nth;
        double carried = 0;
        for (int i = 0; i < level; ++i) {
            const double low = knot(i + 1 - level);
            const double high = knot(i + 1);
            const double value = values[i];
            values[i] = carried + value * ((differentiate ? -level : high - u) / (high - low));
            carried = value * ((differentiate ? level : u - low) / (high - low));
        }
        values[level] = carried;
    }
}

Side side_within(int degree, std::span<const double> knots, double u, Side side) {
    if (u == knots.front()) return Side::right;
    if (u == knots.back()) return Side::left;
    const Interval domain{knots[degree], knots[knots.size() - degree - 1]};
    if (domain.length() <= 0) return side;
    return u == domain.start ? Side::right : u == domain.end ? Side::left : side;
}

}  // namespace

std::array<double, max_order> local_basis(const Spline& spline, SpanLocation location) {
    std::array<double, max_order> values{};
    const auto knot = [&](int offset) { return knot_at(spline, location.span + offset); };
    cox_de_boor(knot, location.u, 0, std::span(values).first(spline.order()));
    return values;
}

std::vector<double> basis_functions(int degree, std::span<const double> knots, double u, int nth, Side side) {
    if (degree < 0) refuse("the degree must not be negative, but is {}", degree);
    const std::ptrdiff_t count = std::ssize(knots) - degree - 1;
    if (count < 1) refuse("a basis of degree {} needs at least {} knots, not {}", degree, degree + 2L, knots.size());
    check_knot_order(knots);
    check_derivative(nth);
    if (knots.front() == knots.back()) refuse("the knots leave an empty domain, at {}", knots.front());
    if (std::isnan(u)) refuse("the parameter is not a number");

    std::vector<double> all(count);
    if (u < knots.front() || u > knots.back()) return all;
    const bool from_left = side_within(degree, knots, u, side) == Side::left;
    const auto span_end = from_left ? std::ranges::lower_bound(knots, u) : std::ranges::upper_bound(knots, u);
    const std::ptrdiff_t span = span_end - knots.begin() - 1;

    // Knots beyond the ends shape only functions that are not in the basis, so any will do.
    const auto knot = [&](int offset) { return knots[std::clamp<std::ptrdiff_t>(span + offset, 0, count + degree)]; };
    std::vector<double> local(degree + 1);
    cox_de_boor(knot, u, nth, local);
    for (int i = 0; i <= degree; ++i) {
        const std::ptrdiff_t index = span - degree + i;
        if (0 <= index && index < count) all[index] = local[i];
    }
    return all;
}

}  // namespace glyphspline
