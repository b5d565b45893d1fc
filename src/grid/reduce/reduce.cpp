#include "grid/reduce/reduce.hpp"

#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "grid/reduce/sampled_source.hpp"

namespace glyphspline::grid {
namespace {

GridContour translated(GridContour contour, Point by) {
    for (GridPoint& point : contour.points) point.at += by;
    return contour;
}

}  // namespace

Measured reduce(const Measured& start, std::span<const Bezier> source, const Reduction& goal) {
    if (start.contour.points.size() <= 3) return start;

    // From its own origin, each copy of a contour gives the same points, which a file can then share.
    const Point origin = start.contour.points.front().at;
    std::vector<Bezier> segments;
    for (const Bezier& segment : source) {
        segments.push_back(with_points(segment, [&](int i) { return segment[i] - origin; }));
    }
    const double area = signed_area(segments);

    // A change whose samples are well within the tolerance is trusted until the proof of the whole, and then not.
    for (const double trusted_share : {0.7, 0.0}) {
        const SampledSource sampled(segments, goal.tolerance, trusted_share);
        GridContour contour = merge_segments(translated(start.contour, -origin), sampled, goal);
        if (goal.curves == Curves::quadratic) contour = decimate_quadratics(contour, sampled);
        if (contour.points.size() >= start.contour.points.size()) break;
        const std::vector<Bezier> result = to_beziers(contour, goal.curves);
        if (signed_area(result) * area < area * area / 2) break;  // A shape as thin as the tolerance must not vanish.
        const double bound = distance_bound(segments, result, goal.tolerance);
        if (bound <= goal.tolerance) return {translated(std::move(contour), origin), bound};
    }
    return start;
}

}  // namespace glyphspline::grid
