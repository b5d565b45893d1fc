// The derivative of a spline as a spline.

#include "error/refuse.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "spline/bernstein.hpp"
#include "spline/rebase.hpp"

namespace glyphspline {
namespace {

/// Differences of the control points, over the same knots less the outermost. At a break one copy goes too.
Spline polynomial_hodograph(const Spline& spline) {
    const int degree = spline.degree();
    ControlPolygon polygon(0, false);
    std::vector<double> knots;
    const std::ptrdiff_t count = std::ssize(spline.points()) - (spline.is_periodic() ? 0 : 1);
    for (std::ptrdiff_t i = 0; i < count; ++i) {
        const double support = knot_at(spline, i + 1) - knot_at(spline, i + 1 - degree);
        if (support == 0) continue;
        polygon.points.push_back(degree / support * (point_at(spline, i + 1) - point_at(spline, i)).scaled);
        knots.push_back(knot_at(spline, i + 1 - degree));
    }
    if (spline.is_periodic()) return std::move(polygon).to_spline(Form::periodic, degree - 1, spline.knots());
    for (int i = 1; i <= degree; ++i) knots.push_back(knot_at(spline, count - degree + i));
    return std::move(polygon).to_spline(Form::open, degree - 1, std::move(knots));
}

/// The quotient rule on one span: (A' w - A w') / w², with the numerator raised to the denominator's degree.
WideBezier rational_hodograph(const LocalSpan& span) {
    const int degree = span.degree;
    const HomogeneousPolygon points = span.bezier_points();
    HomogeneousPolygon slopes{};
    for (int i = 0; i < degree; ++i) {
        const Homogeneous leg = 1 / span.interval().length() * (points[i + 1] - points[i]);
        slopes[i] = slopes[i] + (degree - i) * leg;
        slopes[i + 1] = (i + 1) * leg;
    }
    WideBezier quotient = difference(slopes, degree, points, degree);
    const WideBezier square = difference(points, degree, points, degree);
    for (int i = 0; i <= quotient.degree; ++i) quotient.points[i].weight = square.points[i].weight;
    return quotient;
}

Spline rational_hodograph(const Spline& spline) {
    const int degree = 2 * spline.degree();
    if (degree > max_degree) {
        refuse_unsupported("the derivative of a rational curve of degree {} has degree {}, above the limit of {}",
                           spline.degree(), degree, max_degree);
    }
    std::vector<Knot> breaks = breakpoints(spline);
    for (Knot& knot : breaks) knot.multiplicity = continuity(spline.degree(), knot) >= 1 ? degree : degree + 1;
    const Spline blank = blank_spline(form_of(spline), degree, knot_vector(form_of(spline), degree, breaks));
    ControlPolygon polygon(blank.points().size(), true);
    for (const Knot knot : std::span(breaks).first(breaks.size() - 1)) {
        const WideBezier segment = rational_hodograph(local_span(spline, locate(spline, knot.value).span));
        const std::ptrdiff_t first = locate(blank, knot.value).span;
        for (int i = 0; i <= degree; ++i) polygon.set(first + i, segment.points[i]);
    }
    return std::move(polygon).to_spline(form_of(spline), degree, blank.knots());
}

}  // namespace

Spline hodograph(const Spline& spline) {
    if (spline.is_rational()) return rational_hodograph(spline);
    if (spline.degree() == 1) return hodograph(raise_degree(spline));
    bool broken = false;
    for (const Knot knot : breakpoints(spline)) broken |= continuity(spline.degree(), knot) < 0;
    return polynomial_hodograph(broken ? clamp(spline) : spline);
}

}  // namespace glyphspline
