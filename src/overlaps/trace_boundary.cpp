// Clipper returns bare points. Each edge between two of them lies along a chord that went in, which says what piece
// of the curves the edge stands for.

#include <algorithm>
#include <clipper.hpp>
#include <tuple>

#include "error/refuse.hpp"
#include "overlaps/polygons.hpp"

namespace glyphspline {
namespace {

constexpr int grid_bits = 29;  // Within this range Clipper needs no 128-bit products.
constexpr double slack = 8;    // In grid steps: how far Clipper's rounding may move a crossing off a chord.

/// Clipper's integers. The step is a power of two, so that whole coordinates stay exact.
class Grid {
public:
    explicit Grid(const Box& box) : scale_(std::ldexp(1.0, grid_bits - std::ilogb(box.longer_side()))) {
        origin_ = Point{std::round(box.center().x * scale_), std::round(box.center().y * scale_)} / scale_;
    }

    [[nodiscard]] Point snap(Point point) const {
        const Point scaled = (point - origin_) * scale_;
        return {std::round(scaled.x), std::round(scaled.y)};
    }
    [[nodiscard]] Point restore(Point snapped) const { return snapped / scale_ + origin_; }
    [[nodiscard]] double steps(double length) const { return length * scale_; }

private:
    double scale_;
    Point origin_;
};

/// Finds the chords that edges on the grid lie along.
class ChordIndex {
public:
    ChordIndex(std::span<const Polygon> polygons, const Grid& grid) : grid_(grid) {
        for (const Polygon& polygon : polygons) {
            for (const Chord& chord : polygon) {
                const Edge edge{grid.snap(chord.start), grid.snap(chord.end), &chord};
                if (edge.start == edge.end) continue;
                ends_.push_back({edge.start.x, edge.start.y, edges_.size()});
                ends_.push_back({edge.end.x, edge.end.y, edges_.size()});
                edges_.push_back(edge);
            }
        }
        std::ranges::sort(ends_);
    }

    /// Appends what the edge from `p` to `q` stands for.
    void trace(Point p, Point q, std::vector<Stretch>& stretches) const {
        if (const Edge* edge = edge_along(p, q)) {
            stretches.push_back({edge->chord->piece, parameter(*edge, p), parameter(*edge, q)});
        } else if (const std::optional<Point> corner = corner_between(p, q)) {  // Clipper merged chords in line.
            trace(p, *corner, stretches);
            trace(*corner, q, stretches);
        }
    }

private:
    struct Edge {
        Point start;
        Point end;
        const Chord* chord;
    };
    using End = std::tuple<double, double, std::size_t>;

    [[nodiscard]] const Edge* edge_along(Point p, Point q) const {
        const Edge* best = nullptr;
        double least = slack;
        const auto consider = [&](const Edge& edge) {
            const double from_p = distance_to_segment(p, edge.start, edge.end);
            if (from_p >= least) return;
            const double miss = std::max(from_p, distance_to_segment(q, edge.start, edge.end));
            if (miss < least) std::tie(best, least) = std::pair(&edge, miss);
        };
        for (const Point point : {p, q}) {
            auto end = std::ranges::lower_bound(ends_, End{point.x, point.y, 0});
            for (; end != ends_.end() && Point{get<0>(*end), get<1>(*end)} == point; ++end) {
                consider(edges_[get<2>(*end)]);
            }
        }
        if (!best) std::ranges::for_each(edges_, consider);  // An edge from one crossing to another.
        return best;
    }

    [[nodiscard]] std::optional<Point> corner_between(Point p, Point q) const {
        for (const Edge& edge : edges_) {
            const Point corner = edge.start;
            const bool between = dot(corner - p, q - p) > 0 && dot(corner - q, p - q) > 0;
            if (between && distance_to_segment(corner, p, q) < slack) return corner;
        }
        return std::nullopt;
    }

    /// Where the curve passes a point of its chord. A flat curve need not run at an even pace, hence the bisection.
    [[nodiscard]] double parameter(const Edge& edge, Point snapped) const {
        const Chord& chord = *edge.chord;
        if (snapped == edge.start) return chord.from;
        if (snapped == edge.end) return chord.to;
        const Point point = grid_.restore(snapped);
        double before = chord.from;
        double after = chord.to;
        for (int bit = 0; bit < grid_bits + 4; ++bit) {
            const double middle = (before + after) / 2;
            const bool passed = dot(evaluate(chord.piece->curve, middle) - point, chord.end - chord.start) > 0;
            (passed ? after : before) = middle;
        }
        return (before + after) / 2;
    }

    const Grid& grid_;
    std::vector<Edge> edges_;
    std::vector<End> ends_;
};

ClipperLib::ClipType clip_type(BooleanOperation operation) {
    if (operation == BooleanOperation::unite) return ClipperLib::ctUnion;
    return operation == BooleanOperation::intersect ? ClipperLib::ctIntersection : ClipperLib::ctDifference;
}

std::vector<Ring> boundary_rings(std::span<const Polygon> polygons, const Grid& grid, const Operands& operands) {
    ClipperLib::Clipper clipper(ClipperLib::ioPreserveCollinear);
    bool any_area = false;
    for (const Polygon& polygon : polygons) {
        ClipperLib::Path path;
        for (const Chord& chord : polygon) {
            const Point snapped = grid.snap(chord.start);
            path.emplace_back(ClipperLib::cInt(snapped.x), ClipperLib::cInt(snapped.y));
        }
        const auto role = is_of_second(polygon, operands) ? ClipperLib::ptClip : ClipperLib::ptSubject;
        any_area |= clipper.AddPath(path, role, true);
    }
    const auto fill = operands.rule == FillRule::even_odd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero;
    ClipperLib::Paths paths;
    if (any_area && !clipper.Execute(clip_type(operands.operation), paths, fill, fill)) {
        refuse_unsupported("the outline's overlaps cannot be resolved");
    }
    std::vector<Ring> rings;
    for (const ClipperLib::Path& path : paths) {
        Ring& ring = rings.emplace_back();
        for (const ClipperLib::IntPoint& point : path) ring.push_back({double(point.X), double(point.Y)});
    }
    return orient_anticlockwise(std::move(rings));
}

double mean_width(const Ring& ring) {
    double twice_the_area = 0;
    double perimeter = 0;
    Point previous = ring.back();
    for (const Point point : ring) {
        twice_the_area += cross(previous - ring.front(), point - ring.front());
        perimeter += distance(std::exchange(previous, point), point);
    }
    return std::abs(twice_the_area) / perimeter;
}

}  // namespace

std::vector<Loop> trace_boundary(std::span<const Polygon> polygons, const Box& box, double resolution,
                                 const Operands& operands, bool clockwise) {
    const Grid grid(box);
    const ChordIndex index(polygons, grid);
    std::vector<Loop> loops;
    for (Ring& ring : boundary_rings(polygons, grid, operands)) {
        if (mean_width(ring) < grid.steps(resolution)) continue;
        if (clockwise) std::ranges::reverse(ring);
        std::vector<Stretch> stretches;
        for (std::size_t i = 0; i < ring.size(); ++i) index.trace(ring[i], ring[(i + 1) % ring.size()], stretches);
        Loop loop = stitch(std::move(stretches), resolution);
        if (!loop.empty()) loops.push_back(std::move(loop));
    }
    return loops;
}

}  // namespace glyphspline
