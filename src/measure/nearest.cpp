// The nearest point is an end, or a root of the derivative of the squared distance: all of them are tried.

#include "error/refuse.hpp"
#include "glyphspline/distance.hpp"
#include "measure/bernstein.hpp"
#include "measure/box_tree.hpp"
#include "measure/spans.hpp"

namespace glyphspline {
namespace {

std::vector<Box> control_boxes(const std::vector<Bezier>& segments) {
    if (segments.empty()) refuse("an empty outline has no nearest point");
    std::vector<Box> boxes(segments.size());
    std::ranges::transform(segments, boxes.begin(), control_box);
    return boxes;
}

}  // namespace

Nearest nearest_point(const Bezier& bezier, Point to) {
    Nearest best{bezier.start(), distance(bezier.start(), to), 0};
    const auto consider = [&](Point point, double t) {
        if (distance(point, to) < best.distance) best = {point, distance(point, to), t};
    };
    consider(bezier.end(), 1);
    const Bernstein receding = coordinate(bezier, &Point::x, to) * slope(bezier, &Point::x) +
                               coordinate(bezier, &Point::y, to) * slope(bezier, &Point::y);
    for (const double t : sign_changes(receding)) consider(evaluate(bezier, t), t);
    return best;
}

Nearest nearest_point(const Spline& spline, Point to) {
    Nearest nearest = OutlineIndex(to_beziers(spline)).nearest_point(to);
    const Interval span = segment_intervals(spline)[nearest.segment];
    nearest.parameter = std::lerp(span.start, span.end, nearest.parameter);
    return nearest;
}

struct OutlineIndex::Data {
    BoxTree tree;
    std::vector<Bezier> segments;
};

OutlineIndex::OutlineIndex(std::vector<Bezier> segments) {
    BoxTree tree(control_boxes(segments));
    data_ = std::make_shared<const Data>(Data{std::move(tree), std::move(segments)});
}

Nearest OutlineIndex::nearest_point(Point to) const {
    if (!is_finite(to)) refuse("a point that is not finite has no nearest point");
    Nearest best{.distance = std::numeric_limits<double>::infinity()};
    data_->tree.search(to, best.distance, [&](std::size_t segment) {
        Nearest found = glyphspline::nearest_point(data_->segments[segment], to);
        found.segment = segment;
        if (found.distance < best.distance) best = found;
        return best.distance;
    });
    return best;
}

}  // namespace glyphspline
