// A segment is cut until the hull of each part lies within the tolerance of the part's chord.

#include "error/refuse.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {
namespace {

double rounding_at(Point point) {
    return 1e-14 * norm(point);
}

struct Flattener {
    double tolerance;
    std::vector<Polyline> polylines;
    double parts_made = 0;

    void add(const Bezier& segment) {
        if (!std::ranges::all_of(segment.points(), is_finite) || !(weight_range(segment).first > 0)) {
            refuse("a segment needs finite points and positive weights");
        }
        // Ends that are meant to meet can differ by rounding.
        if (polylines.empty() || distance(polylines.back().back(), segment.start()) > rounding_at(segment.start())) {
            polylines.push_back({segment.start()});
        }
        cut(segment);
    }

    void cut(const Bezier& segment) {
        // The distance from the chord falls with the square of the number of parts.
        const double parts = std::ceil(std::sqrt(flatness(segment) / tolerance));
        if (parts <= 1) {
            polylines.back().push_back(segment.end());
            return;
        }
        parts_made += parts - 1;
        if (!(parts_made <= max_samples)) {
            refuse_too_large("following the curve within {:g} takes more than {} points: allow a larger error",
                             tolerance, max_samples);
        }
        if (tolerance < rounding_at(segment.start())) {
            refuse_too_large("a tolerance of {:g} is lost in the rounding of coordinates of {:g}", tolerance,
                             norm(segment.start()));
        }
        for (int i = 0; i < int(parts); ++i) cut(trim(segment, i / parts, (i + 1) / parts));
    }
};

}  // namespace

std::vector<Polyline> flatten(std::span<const Bezier> segments, double tolerance) {
    if (!(tolerance > 0)) refuse("the tolerance must be positive, not {}", tolerance);
    Flattener flattener{tolerance};
    for (const Bezier& segment : segments) flattener.add(segment);
    return std::move(flattener.polylines);
}

std::vector<Polyline> flatten(const Spline& spline, double tolerance) {
    return flatten(to_beziers(spline), tolerance);
}

std::vector<Polyline> flatten(const Contour& contour, double tolerance) {
    return flatten(to_beziers(contour), tolerance);
}

}  // namespace glyphspline
