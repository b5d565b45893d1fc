// Edits of one spline's control polygon.

#include "glyphspline/edit.hpp"

#include <map>

#include "error/refuse.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {
namespace {

void check_index(const Spline& spline, std::size_t index) {
    const std::size_t count = spline.points().size();
    if (index >= count) refuse("there is no control point {}; they run from 0 to {}", index, count - 1);
}

bool same_span(const LocalSpan& a, const LocalSpan& b) {
    for (int i = 0; i <= a.degree; ++i) {
        if (a.points[i].scaled != b.points[i].scaled || a.points[i].weight != b.points[i].weight) return false;
    }
    return true;
}

}  // namespace

Spline move_point(const Spline& spline, std::size_t index, Point by) {
    check_index(spline, index);
    return with_point(spline, index, spline.points()[index] + by);
}

Spline set_weight(const Spline& spline, std::size_t index, double weight) {
    check_index(spline, index);
    if (!spline.is_rational() && weight == 1) return spline;
    ControlPolygon polygon(spline);
    polygon.weights.resize(polygon.points.size(), 1);
    polygon.weights[index] = weight;
    return std::move(polygon).to_spline(form_of(spline), spline.degree(), spline.knots());
}

Spline drag(const Spline& spline, double u, Point by, bool keep_closed) {
    // The point of the curve is a blend of control points, and the least change moves each in proportion to its share.
    const SpanLocation location = locate(spline, u);
    const LocalSpan span = local_span(spline, location.span);
    const Homogeneous blend = span.evaluate(location.u);
    const auto basis = local_basis(spline, location);
    const std::ptrdiff_t last = std::ssize(spline.points()) - 1;
    std::map<std::ptrdiff_t, double> shares;
    for (int i = 0; i <= span.degree; ++i) {
        const std::ptrdiff_t index = point_index(spline, location.span + i);
        shares[keep_closed && index == last ? 0 : index] += basis[i] * span.points[i].weight / blend.weight;
    }
    double sum_of_squares = 0;
    for (const auto& [index, share] : shares) sum_of_squares += share * share;

    ControlPolygon polygon(spline);
    for (const auto& [index, share] : shares) {
        const Point move = share / sum_of_squares * by;
        polygon.points[index] += move;
        if (keep_closed && index == 0) polygon.points[last] += move;
    }
    return std::move(polygon).to_spline(form_of(spline), spline.degree(), spline.knots());
}

std::vector<ChangedSegment> changed_segments(const Spline& before, const Spline& after) {
    const bool same_basis =
        before.degree() == after.degree() && form_of(before) == form_of(after) && before.knots() == after.knots();
    std::vector<ChangedSegment> changed;
    std::size_t segment = 0;
    for (std::ptrdiff_t index = 0; index < span_count(after); ++index) {
        const LocalSpan span = local_span(after, index);
        if (span.empty()) continue;
        if (!same_basis || !same_span(span, local_span(before, index))) changed.push_back({segment, span.interval()});
        ++segment;
    }
    return changed;
}

}  // namespace glyphspline
