// Between two knots, the difference of two splines is a rational Bézier curve with positive weights. Its control
// points bound its length, and halving it makes the bound tight.

#include "spline/deviation.hpp"

#include <algorithm>
#include <iterator>

#include "error/refuse.hpp"
#include "glyphspline/refine.hpp"
#include "spline/bernstein.hpp"
#include "spline/checks.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

/// Halving stops when the bound is within this factor of a distance that is really reached,
constexpr double slack = 1.01;

/// or at this depth, which only the noise of rounding reaches: each halving quarters the excess.
constexpr int max_halvings = 5;

std::pair<WideBezier, WideBezier> halves(WideBezier curve) {
    WideBezier first = curve;
    for (int level = 1; level <= curve.degree; ++level) {
        for (int i = 0; i <= curve.degree - level; ++i) curve.points[i] = 0.5 * (curve.points[i] + curve.points[i + 1]);
        first.points[level] = curve.points[0];
    }
    return {first, curve};
}

/// A bound on the distance from the origin. `reached` grows to the largest distance seen on the curve itself.
double reach(const WideBezier& curve, double& reached, int halvings = 0) {
    const auto length = [&](int index) { return norm(project(curve.points[index])); };
    reached = std::max({reached, length(0), length(curve.degree)});
    double bound = 0;
    for (int i = 0; i <= curve.degree; ++i) bound = std::max(bound, length(i));
    if (bound <= slack * reached || halvings == max_halvings) return bound;
    const auto [first, second] = halves(curve);
    const double first_bound = reach(first, reached, halvings + 1);
    return std::max(first_bound, reach(second, reached, halvings + 1));
}

/// The Bézier points of a spline over `range`, which must lie within one span.
HomogeneousPolygon bezier_points(const Spline& spline, Interval range) {
    const double middle = (range.start + range.end) / 2;
    const SpanLocation location = locate(spline, middle, middle == range.end ? Side::left : Side::right);
    const LocalSpan span = local_span(spline, location.span);
    std::array<double, max_order> arguments{};
    arguments.fill(range.start + (location.u - middle));
    HomogeneousPolygon polygon;
    for (int i = 0; i <= span.degree; ++i) {
        polygon[i] = span.blossom(arguments);
        arguments[i] = range.end + (location.u - middle);
    }
    return polygon;
}

}  // namespace

double deviation(const Spline& a, const Spline& b, Interval range) {
    std::vector<double> cuts;
    std::ranges::merge(knots_within(a, range), knots_within(b, range), std::back_inserter(cuts));
    cuts.push_back(range.end);

    // Knots that were moved by a period may differ in their last bits, and at a break that must not count.
    const double sliver = 1e-15 * std::max(std::abs(range.start), std::abs(range.end));
    double bound = 0;
    double reached = 0;
    double start = range.start;
    for (const double cut : cuts) {
        if (cut - start > sliver) {
            const Interval part{start, cut};
            const WideBezier gap = difference(bezier_points(a, part), a.degree(), bezier_points(b, part), b.degree());
            bound = std::max(bound, reach(gap, reached));
        }
        start = cut;
    }
    return bound;
}

double deviation(const Spline& a, const Spline& b) {
    const Interval range = a.domain();
    if (!b.is_periodic() && !(b.domain().contains(range.start) && b.domain().contains(range.end))) {
        refuse("curves over the parameters {} to {} and {} to {} cannot be compared", range.start, range.end,
               b.domain().start, b.domain().end);
    }
    if (b.is_periodic()) {
        const double farthest =
            std::max(std::abs(range.start - b.domain().start), std::abs(range.end - b.domain().start));
        check_result_size(farthest / b.domain().length() * double(span_count(b)));
    }
    return deviation(a, b, range);
}

}  // namespace glyphspline
