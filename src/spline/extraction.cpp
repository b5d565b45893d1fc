// Bézier extraction: each span's knots are raised to full multiplicity, a span at a time.

#include <optional>

#include "glyphspline/spline.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

/// Lines and the curves of CFF fonts, which are most spans, need no arithmetic.
bool is_in_bezier_form(const Spline& spline, std::ptrdiff_t span) {
    if (spline.is_periodic() || spline.is_rational()) return false;
    const int degree = spline.degree();
    const double* const start = &spline.knots()[span + degree];
    return start[1 - degree] == start[0] && start[0] < start[1] && start[1] == start[degree];
}

}  // namespace

std::vector<Bezier> to_beziers(const Spline& spline) {
    const int degree = spline.degree();
    std::vector<Bezier> segments;
    segments.reserve(span_count(spline));
    std::optional<Homogeneous> joint;
    std::optional<Homogeneous> seam;
    for (std::ptrdiff_t index = 0; index < span_count(spline); ++index) {
        if (is_in_bezier_form(spline, index)) {
            segments.emplace_back(std::span(spline.points()).subspan(index, degree + 1));
            joint = lift(segments.back().end(), 1);
            continue;
        }
        const LocalSpan span = local_span(spline, index);
        if (span.empty()) continue;
        HomogeneousPolygon polygon = span.bezier_points();
        const bool continuous = knot_at(spline, index - degree) < span.interval().start;
        if (continuous && joint) polygon[0] = *joint;
        if (continuous && !joint && spline.is_periodic()) seam = polygon[0];
        if (seam && span.interval().end == spline.domain().end) polygon[degree] = *seam;
        joint = polygon[degree];
        segments.push_back(project(polygon, degree));
    }
    return segments;
}

Spline to_spline(const Bezier& bezier) {
    std::vector<double> weights;
    for (int i = 0; bezier.is_rational() && i <= bezier.degree(); ++i) weights.push_back(bezier.weight(i));
    return Spline::open(bezier.degree(), {bezier.points().begin(), bezier.points().end()}, {}, std::move(weights));
}

}  // namespace glyphspline
