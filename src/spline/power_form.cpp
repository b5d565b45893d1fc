// Each span as a Taylor polynomial about its middle: de Boor's piecewise polynomial (pp) form.

#include "spline/power_form.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "glyphspline/knots.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

/// Each derivative of a rational curve adds the curve's degree to its numerator's, and costs digits.
constexpr int max_rational_derivative = 2;

/// Coefficients from the constant up, with room for the numerator of any derivative that is allowed.
using Numerator = std::array<Point, (max_rational_derivative + 1) * max_degree + 1>;

/// The span's Taylor coefficients at `u`, in quadratic time. The last point of each of de Boor's stages makes the
/// polygon of the part after `u`, and that polygon's differences are the derivatives at its start.
HomogeneousPolygon taylor_coefficients(const LocalSpan& span, double u) {
    const int degree = span.degree;
    HomogeneousPolygon polygon = span.points;
    for (int level = 0; level < degree; ++level) span.advance(polygon, level, u);
    for (int power = 1; power <= degree; ++power) {
        for (int i = degree; i >= power; --i) {
            const double reach = span.knots[degree + i - power] - u;
            polygon[i] = (degree - power + 1) / (power * reach) * (polygon[i] - polygon[i - 1]);
        }
    }
    return polygon;
}

/// The derivative of N / wᵏ is (N' w - k N w') / wᵏ⁺¹. This is its numerator.
Numerator quotient_rule(const Numerator& numerator, int k, const HomogeneousPolygon& lifted, int degree) {
    Numerator next{};
    for (int i = 0; i <= k * degree; ++i) {
        for (int j = i == 0 ? 1 : 0; j <= degree; ++j) next[i + j - 1] += (i - k * j) * lifted[j].weight * numerator[i];
    }
    return next;
}

void append_polynomial_row(PowerForm& form, LocalSpan span, double middle, int nth) {
    for (int n = 0; n < nth; ++n) span = span.derivative();
    const HomogeneousPolygon coefficients = taylor_coefficients(span, middle);
    for (int power = span.degree; power >= 0; --power) {
        form.rows.push_back(coefficients[power].scaled.x);
        form.rows.push_back(coefficients[power].scaled.y);
    }
}

void append_rational_row(PowerForm& form, LocalSpan span, double middle, int nth) {
    // Weights near 1 cannot overflow their powers, and a derivative's digits should not go on the curve's place.
    const double scale = 1 / span.points[0].weight;
    const Point origin = nth > 0 ? project(span.points[0]) : Point{};
    for (Homogeneous& point : span.points) point = scale * (point - Homogeneous{point.weight * origin, 0});

    const HomogeneousPolygon lifted = taylor_coefficients(span, middle);
    Numerator numerator{};
    for (int power = 0; power <= span.degree; ++power) numerator[power] = lifted[power].scaled;
    for (int k = 1; k <= nth; ++k) numerator = quotient_rule(numerator, k, lifted, span.degree);
    for (int power = form.numerator_degree; power >= 0; --power) {
        form.rows.push_back(numerator[power].x);
        form.rows.push_back(numerator[power].y);
    }
    for (int power = span.degree; power >= 0; --power) form.rows.push_back(lifted[power].weight);
}

SegmentGrid segment_grid(const Spline& spline, std::size_t parameter_count) {
    SegmentGrid grid;
    for (const Knot knot : breakpoints(spline)) grid.knots.push_back(knot.value);
    // At 64 cells a segment, mispredicted searches cost less than a cycle a point. More would only crowd the cache.
    constexpr std::size_t most_cells = 1U << 24U;
    const std::size_t cell_count = std::min({64 * grid.knots.size(), parameter_count, most_cells});
    grid.cells_per_unit = double(cell_count) / spline.domain().length();
    grid.cells.reserve(cell_count + 3);
    grid.cells.push_back(SegmentGrid::undecided);
    for (std::uint32_t segment = 0; segment + 1 < grid.knots.size(); ++segment) {
        grid.cells.resize(grid.cell(grid.knots[segment + 1]) + 1, segment);
        grid.cells.back() |= SegmentGrid::undecided;
    }
    grid.cells.push_back(std::uint32_t(grid.knots.size() - 2));
    return grid;
}

}  // namespace

std::uint32_t SegmentGrid::search(double u) const {
    const auto ends = knots.begin() + 1;
    const auto first = ends + (cells[cell(u)] & ~undecided);
    const auto last = ends + (cells[cell(u) + 1] & ~undecided);
    return std::uint32_t(std::upper_bound(first, last, u) - ends);
}

bool suits_power_form(const Spline& spline, int nth) {
    // Where the weight is small, its powers cancel by as much as its ratio to the largest, for each time it divides.
    constexpr double most_cancellation = 1e4;
    if (spline.is_rational()) {
        const auto [least, most] = std::ranges::minmax(spline.weights());
        if (nth > max_rational_derivative || std::pow(most / least, nth + 1) > most_cancellation) return false;
    }
    // The highest power of a span's length must stay far inside a double's range, and the span must have a middle.
    const int highest_power = spline.degree() * (spline.is_rational() ? nth + 1 : 1);
    const double longest = std::pow(1e200, 1.0 / highest_power);
    for (std::ptrdiff_t index = 0; index < span_count(spline); ++index) {
        const Interval span{knot_at(spline, index), knot_at(spline, index + 1)};
        if (span.length() == 0) continue;
        if (span.length() > longest || span.length() < 1 / longest) return false;
        if (std::midpoint(span.start, span.end) == span.end) return false;
    }
    return true;
}

PowerForm power_form(const Spline& spline, int nth, std::size_t parameter_count) {
    const int degree = spline.degree();
    PowerForm form{.grid = segment_grid(spline, parameter_count),
                   .numerator_degree = spline.is_rational() ? degree + nth * (degree - 1) : std::max(degree - nth, 0),
                   .weight_degree = degree,
                   .weight_power = spline.is_rational() ? nth + 1 : 0};
    form.rows.reserve((form.grid.knots.size() - 1) * form.row_size());
    for (std::ptrdiff_t index = 0; index < span_count(spline); ++index) {
        const LocalSpan span = local_span(spline, index);
        if (span.empty()) continue;
        const double middle = std::midpoint(span.interval().start, span.interval().end);
        form.rows.push_back(middle);
        (spline.is_rational() ? append_rational_row : append_polynomial_row)(form, span, middle, nth);
    }
    return form;
}

}  // namespace glyphspline
