#include "grid/reduce/nodes.hpp"

#include <algorithm>

#include "glyphspline/measure.hpp"
#include "grid/reduce/sampled_source.hpp"

namespace glyphspline::grid {
namespace {

std::vector<Node> split_at_on_curve_points(const GridContour& contour, Curves curves) {
    std::vector<Node> nodes;
    for (const GridPoint& point : contour.points) {
        point.on_curve ? nodes.push_back({{point.at}}) : nodes.back().handles.push_back(point.at);
    }
    const std::vector<Bezier> segments = to_beziers(contour, curves);
    auto next = segments.begin();
    for (Node& node : nodes) {
        const auto count = curves == Curves::cubic ? 1 : std::max<std::ptrdiff_t>(std::ssize(node.handles), 1);
        node.segments.assign(next, next + count);
        node.joint.before = arriving(next == segments.begin() ? segments.back() : next[-1]);
        node.joint.after = leaving(*next);
        next += count;
    }
    return nodes;
}

/// A corner is hidden if its shorter side does not get clear of the band around the longer.
void mark_corners(std::vector<Node>& nodes, double tolerance) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        Node& node = nodes[i];
        const Bezier& before = nodes[(i == 0 ? nodes.size() : i) - 1].segments.back();
        const double shorter = std::min(polygon_length(before), polygon_length(node.segments.front()));
        node.stays |= node.joint.is_corner() && shorter * std::min(node.joint.turn(), 1.0) > 8 * tolerance;
    }
}

/// Those after which the coordinate goes back by more than the tolerance, and the outermost in any case.
void mark_extremes(std::vector<Node>& nodes, double Point::* axis, double tolerance) {
    struct Stop {
        double value;
        std::size_t node;
        bool is_inner;  ///< It lies within the segments that leave the node.
    };
    std::vector<Stop> stops;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        stops.push_back({nodes[i].joint.at.*axis, i, false});
        for (const Bezier& segment : nodes[i].segments) {
            constexpr double slight = 0.1;
            const Box box = bounds(segment);
            const auto [low, high] = std::minmax({segment.start().*axis, segment.end().*axis});
            if (box.min.*axis < low - slight) stops.push_back({box.min.*axis, i, true});
            if (box.max.*axis > high + slight) stops.push_back({box.max.*axis, i, true});
            if (&segment != &nodes[i].segments.back()) stops.push_back({segment.end().*axis, i, true});
        }
    }
    const auto keep = [&](const Stop& stop) {
        nodes[stop.node].stays = true;
        nodes[(stop.node + 1) % nodes.size()].stays |= stop.is_inner;
    };
    std::ranges::rotate(stops, std::ranges::max_element(stops, {}, &Stop::value));
    stops.push_back(stops.front());
    keep(*std::ranges::min_element(stops, {}, &Stop::value));
    Stop extreme = stops.front();
    keep(extreme);
    double sense = -1;
    for (const Stop& stop : stops) {
        const double change = sense * (stop.value - extreme.value);
        if (change < -tolerance) keep(extreme), sense = -sense;
        if (change < -tolerance || change > 0) extreme = stop;
    }
}

}  // namespace

std::vector<Node> nodes_of(const GridContour& contour, const SampledSource& source, const Reduction& goal) {
    if (!contour.points.front().on_curve) return {};
    std::vector<Node> nodes = split_at_on_curve_points(contour, goal.curves);
    mark_corners(nodes, goal.tolerance);
    for (const auto axis : {&Point::x, &Point::y}) mark_extremes(nodes, axis, goal.tolerance);
    const auto rank = [](const Node& node) { return std::pair(node.stays, node.joint.is_corner()); };
    std::ranges::rotate(nodes, std::ranges::max_element(nodes, {}, rank));
    double t = source.parameter_of(nodes.front().joint.at);
    for (Node& node : nodes) {
        node.t = t;
        for (const Bezier& segment : node.segments) t = source.parameter_after(t, segment);
    }
    nodes.push_back({nodes.front().joint, nodes.front().t + source.period(), {}, {}, true});
    return nodes;
}

}  // namespace glyphspline::grid
