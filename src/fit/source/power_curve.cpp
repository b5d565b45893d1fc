#include "fit/source/power_curve.hpp"

#include <algorithm>

#include "geometry/binomials.hpp"

namespace glyphspline::fitting {
namespace {

/// A rational source's denominator times the fit.
constexpr int product_order = 2 * max_degree + 1;

constexpr auto inverse_binomials = [] {
    auto table = binomials;
    for (auto& row : table) {
        for (double& entry : row) entry = entry > 0 ? 1 / entry : 0;
    }
    return table;
}();

template <class T>
void bernstein_to_power(T* coefficients, int degree) {
    for (int level = 1; level <= degree; ++level) {
        for (int i = degree; i >= level; --i) coefficients[i] -= coefficients[i - 1];
    }
    for (int i = 1; i < degree; ++i) coefficients[i] = binomials[degree][i] * coefficients[i];
}

template <class T>
void power_to_bernstein(T* coefficients, int degree) {
    for (int i = 1; i < degree; ++i) coefficients[i] = inverse_binomials[degree][i] * coefficients[i];
    for (int level = degree; level >= 1; --level) {
        for (int i = level; i <= degree; ++i) coefficients[i] += coefficients[i - 1];
    }
}

/// The polynomial over `part`, with a parameter that runs from 0 to 1 there.
template <class T>
std::array<T, max_order> restricted(std::array<T, max_order> coefficients, int degree, Interval part) {
    double scale = 1;
    for (int level = 0; level <= degree; ++level) {
        for (int i = degree - 1; i >= level; --i) coefficients[i] += part.start * coefficients[i + 1];
        coefficients[level] = scale * coefficients[level];
        scale *= part.length();
    }
    return coefficients;
}

template <int degree>
[[gnu::flatten]] double largest_polynomial_gap(const PowerCurve& source, Interval source_part, const PowerCurve& fit,
                                               Interval fit_part) {
    auto gap = restricted(source.numerator, degree, source_part);
    const auto fit_points = restricted(fit.numerator, degree, fit_part);
    for (int i = 0; i <= degree; ++i) gap[i] -= fit_points[i];
    power_to_bernstein(gap.data(), degree);
    double largest = 0;
    for (int i = 0; i <= degree; ++i) largest = std::max(largest, dot(gap[i], gap[i]));
    return std::sqrt(largest);
}

}  // namespace

PowerCurve::PowerCurve(const Bezier& bezier)
    : degree(bezier.degree()), rational(bezier.is_rational()), numerator{}, denominator{} {
    for (int i = 0; i <= degree; ++i) {
        numerator[i] = bezier.weight(i) * bezier[i];
        denominator[i] = bezier.weight(i);
    }
    bernstein_to_power(numerator.data(), degree);
    if (rational) bernstein_to_power(denominator.data(), degree);
}

Motion PowerCurve::divided(Motion motion, double t) const {
    double weight = denominator[degree];
    double slope = 0;
    for (int i = degree - 1; i >= 0; --i) {
        slope = t * slope + weight;
        weight = t * weight + denominator[i];
    }
    const Point position = motion.position / weight;
    return {position, (motion.velocity - slope * position) / weight};
}

/// The difference is itself a rational curve with positive weights, so it lies in the hull of its control points.
GapPolygon gap_polygon(const PowerCurve& source, Interval source_part, const PowerCurve& fit, Interval fit_part) {
    const auto fit_points = restricted(fit.numerator, fit.degree, fit_part);
    const int weight_degree = source.rational ? source.degree : 0;
    GapPolygon gap{std::max(source.degree, weight_degree + fit.degree)};
    std::array<double, product_order> weights{1};
    std::ranges::copy(restricted(source.numerator, source.degree, source_part), gap.points.begin());
    if (source.rational) std::ranges::copy(restricted(source.denominator, source.degree, source_part), weights.begin());
    for (int i = 0; i <= weight_degree; ++i) {
        for (int j = 0; j <= fit.degree; ++j) gap.points[i + j] -= weights[i] * fit_points[j];
    }
    power_to_bernstein(gap.points.data(), gap.degree);
    power_to_bernstein(weights.data(), gap.degree);
    for (int i = 0; i <= gap.degree; ++i) gap.points[i] = gap.points[i] / weights[i];
    return gap;
}

double largest_gap(const PowerCurve& source, Interval source_part, const PowerCurve& fit, Interval fit_part) {
    if (source.rational) {
        double largest = 0;
        for (const Point point : gap_polygon(source, source_part, fit, fit_part).points)
            largest = std::max(largest, norm(point));
        return largest;
    }
    // Unrolled, this is three times as fast. Coefficients past a curve's degree are zero.
    constexpr std::array by_degree{largest_polynomial_gap<1>, largest_polynomial_gap<2>, largest_polynomial_gap<3>,
                                   largest_polynomial_gap<4>, largest_polynomial_gap<5>, largest_polynomial_gap<6>,
                                   largest_polynomial_gap<7>};
    return by_degree[std::max(source.degree, fit.degree) - 1](source, source_part, fit, fit_part);
}

}  // namespace glyphspline::fitting
