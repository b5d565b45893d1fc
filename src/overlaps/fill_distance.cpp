// Both fills are flattened within a proved tolerance. What one has and the other lacks is cut into trapezoids, and its
// farthest point is found by branch and bound. That point need not lie on an outline: it is in the middle of a counter
// that has been filled. The distance to one edge is convex, so over a trapezoid it is largest at a corner.

#include "overlaps/fill_distance.hpp"

#include <algorithm>
#include <clipper.hpp>
#include <queue>

#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline {
namespace {

namespace clipper = ClipperLib;

struct FillEdge {
    Point start;
    Point end;

    [[nodiscard]] double gap(Point point) const { return distance_to_segment(point, start, end); }
    [[nodiscard]] Point at_height(double y) const {
        return {std::lerp(start.x, end.x, (y - start.y) / (end.y - start.y)), y};
    }
};

/// Convex, with its corners in order.
using Quadrilateral = std::array<Point, 4>;

clipper::Paths clip(clipper::ClipType operation, const clipper::Paths& subject, const clipper::Paths& other) {
    clipper::Clipper engine;
    clipper::Paths result;
    const bool has_subject = engine.AddPaths(subject, clipper::ptSubject, true);
    const bool has_other = engine.AddPaths(other, clipper::ptClip, true);
    if ((has_subject || has_other) && !engine.Execute(operation, result, clipper::pftNonZero, clipper::pftNonZero)) {
        refuse_unsupported("the outline's overlaps cannot be resolved");
    }
    return result;
}

/// On Clipper's grid, where a centre line is two steps wide.
clipper::Paths flattened_fill(const Glyph& glyph, double tolerance, Point origin, double step) {
    clipper::Paths filled;
    clipper::ClipperOffset lines;
    for (const Contour& contour : glyph.contours) {
        for (const Polyline& line : flatten(contour, tolerance)) {
            clipper::Path path;
            for (const Point point : line)
                path.emplace_back(std::llround((point.x - origin.x) / step), std::llround((point.y - origin.y) / step));
            contour.is_center_line() ? lines.AddPath(path, clipper::jtSquare, clipper::etOpenSquare)
                                     : filled.push_back(std::move(path));
        }
    }
    clipper::Paths strokes;
    lines.Execute(strokes, 1);
    return clip(clipper::ctUnion, filled, strokes);
}

std::vector<FillEdge> edges_of(const clipper::Paths& paths) {
    std::vector<FillEdge> edges;
    for (const clipper::Path& path : paths) {
        for (std::size_t i = 0; i < path.size(); ++i) {
            const clipper::IntPoint& next = path[(i + 1) % path.size()];
            edges.push_back({{double(path[i].X), double(path[i].Y)}, {double(next.X), double(next.Y)}});
        }
    }
    return edges;
}

/// Of the even-odd fill of edges that do not cross. Each lasts for as long as its two sides are neighbours.
std::vector<Quadrilateral> trapezoids_between(std::vector<FillEdge> edges) {
    std::erase_if(edges, [](const FillEdge& edge) { return edge.start.y == edge.end.y; });
    std::vector<double> heights;
    for (FillEdge& edge : edges) {
        if (edge.start.y > edge.end.y) std::swap(edge.start, edge.end);
        heights.insert(heights.end(), {edge.start.y, edge.end.y});
    }
    std::ranges::sort(
        edges, {}, [](const FillEdge& edge) { return std::tuple(edge.start.y, edge.start.x, edge.end.x, edge.end.y); });
    std::ranges::sort(heights);
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());

    struct Side {
        const FillEdge* edge;
        double x = 0;
        const FillEdge* right = nullptr;  ///< Of the last trapezoid of which it was the left side.
        std::size_t trapezoid = 0;
    };
    std::vector<Quadrilateral> trapezoids;
    std::vector<Side> sides;
    auto next = edges.begin();
    for (std::size_t slab = 1; slab < heights.size(); ++slab) {
        const double bottom = heights[slab - 1];
        const double top = heights[slab];
        std::erase_if(sides, [&](const Side& side) { return side.edge->end.y <= bottom; });
        for (; next != edges.end() && next->start.y <= bottom; ++next) sides.push_back({&*next});
        for (Side& side : sides) side.x = side.edge->at_height((bottom + top) / 2).x;
        std::ranges::sort(sides, {}, [](const Side& side) { return std::pair(side.x, side.edge); });
        for (std::size_t i = 0; i + 1 < sides.size(); i += 2) {
            Side& left = sides[i];
            const FillEdge* right = sides[i + 1].edge;
            if (std::exchange(left.right, right) != right || trapezoids[left.trapezoid][2].y != bottom) {
                left.trapezoid = trapezoids.size();
                trapezoids.push_back({left.edge->at_height(bottom), right->at_height(bottom)});
            }
            trapezoids[left.trapezoid][2] = right->at_height(top);
            trapezoids[left.trapezoid][3] = left.edge->at_height(top);
        }
    }
    return trapezoids;
}

BoxTree tree_of(const std::vector<FillEdge>& edges) {
    std::vector<Box> boxes;
    for (const FillEdge& edge : edges) boxes.push_back(box_of(std::array{edge.start, edge.end}));
    return BoxTree(boxes);
}

/// Raises `found` to how far the ink of `own` lies from that of `other`, to within `slack`.
class FarthestInk {
public:
    FarthestInk(const clipper::Paths& other, double slack, FillDistance& found)
        : other_(other), edges_(edges_of(other)), tree_(tree_of(edges_)), slack_(slack), found_(found) {}

    void search(const clipper::Paths& own) {
        for (const Quadrilateral& cell : trapezoids_between(edges_of(clip(clipper::ctDifference, own, other_))))
            add(cell);
        while (!cells_.empty() && cells_.top().upper > found_.lower + slack_) {
            Quadrilateral corners = cells_.top().corners;
            cells_.pop();
            for (const Point corner : corners) probe(corner);
            const auto& [a, b, c, d] = corners;
            if (std::max(distance(a, b), distance(c, d)) < std::max(distance(b, c), distance(d, a)))
                std::ranges::rotate(corners, corners.begin() + 1);
            add({a, (a + b) / 2, (c + d) / 2, d});
            add({(a + b) / 2, b, c, (c + d) / 2});
        }
        found_.upper = std::max({found_.upper, found_.lower, cells_.empty() ? 0 : cells_.top().upper});
    }

private:
    struct Cell {
        double upper;
        Quadrilateral corners;

        bool operator<(const Cell& other) const { return upper < other.upper; }
    };

    /// Finds the nearest edge.
    void probe(Point point) {
        double least = edges_[nearest_].gap(point);
        tree_.search(point, least, [&](std::size_t i) {
            if (const double gap = edges_[i].gap(point); gap < least) least = gap, nearest_ = i;
            return least;
        });
        if (least > found_.lower) found_.lower = least, found_.at = point;
    }

    [[nodiscard]] double upper_bound(const Quadrilateral& corners) const {
        double upper = 0;
        for (const Point corner : corners) upper = std::max(upper, edges_[nearest_].gap(corner));
        return upper;
    }

    void add(const Quadrilateral& corners) {
        if (upper_bound(corners) <= found_.lower) return;  // The last nearest edge is often near enough.
        probe((corners[0] + corners[1] + corners[2] + corners[3]) / 4);
        if (const double upper = upper_bound(corners); upper > found_.lower) cells_.push({upper, corners});
    }

    const clipper::Paths& other_;
    std::vector<FillEdge> edges_;
    BoxTree tree_;
    double slack_;
    FillDistance& found_;
    std::size_t nearest_ = 0;
    std::priority_queue<Cell> cells_;
};

bool has_curves(const Glyph& glyph) {
    return std::ranges::any_of(to_beziers(glyph), [](const Bezier& segment) { return flatness(segment) > 0; });
}

}  // namespace

FillDistance fill_distance(const Glyph& first, const Glyph& second, double accuracy) {
    Box box = bounds(first);
    box.include(bounds(second));
    if (!(box.longer_side() > 0)) return {};
    // Clipper is fastest on coordinates of 30 bits. Snapping, widening and two clippings each move a point by a step.
    const double step = std::exp2(std::ceil(std::log2(box.longer_side())) - 29);
    const double rounding = 8 * step;
    // Each flattening widens both bounds, which takes four shares of the accuracy. The search has the fifth.
    const double share = std::max((accuracy - 2 * rounding) / 5, 16 * rounding);
    const std::array fills{flattened_fill(first, share, box.min, step), flattened_fill(second, share, box.min, step)};
    if (fills[0].empty() && fills[1].empty()) return {};
    if (fills[0].empty() || fills[1].empty()) {
        const Box only = bounds(fills[0].empty() ? second : first);
        return {distance(only.min, only.max), distance(only.min, only.max), only.center()};
    }
    FillDistance found;
    FarthestInk(fills[1], share / step, found).search(fills[0]);
    FarthestInk(fills[0], share / step, found).search(fills[1]);
    const double allowance = rounding + share * (int(has_curves(first)) + int(has_curves(second)));
    return {std::max(step * found.lower - allowance, 0.0), step * found.upper + allowance, box.min + step * found.at};
}

}  // namespace glyphspline
