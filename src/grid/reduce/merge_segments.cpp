// The fewest points between two nodes that stay are a shortest path, as in Imai and Iri's simplification of polylines.
// Its edges are the contour's own segments, and every line or curve from one node to a later one that holds the
// tolerance. An edge is fitted only if it would shorten a path, which keeps the fits to a few for each node.

#include <algorithm>

#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "grid/pieces.hpp"
#include "grid/reduce/nodes.hpp"
#include "grid/reduce/sampled_source.hpp"

namespace glyphspline::grid {
namespace {

constexpr int unreached = 1 << 28;
constexpr int cubic_points = 3;

/// A node, or a place within a cubic at which two new ones might meet, with the best path to it so far.
struct Vertex {
    Joint joint;
    double t = 0;
    const Node* node = nullptr;

    int points = unreached;
    std::size_t from = 0;
    std::vector<Point> handles;  ///< Of the last edge.
    Side arrival;
    std::optional<Side> departure;  ///< How the path left the contour's first node.
};

/// What an edge would replace.
struct Replaced {
    std::vector<Bezier> segments;
    bool has_long_line = false;
    bool has_stem = false;  ///< A long line that is horizontal or vertical.
};

class PathFinder {
public:
    PathFinder(const SampledSource& source, const Reduction& goal, const Node& first)
        : source_(source), goal_(goal), first_(first.joint), arrival_(first.joint.before) {}

    /// Appends the points from the first node up to the last, between which none stays.
    void append(std::span<const Node> nodes, bool closes, std::vector<GridPoint>& points) {
        closes_ = closes;
        make_vertices(nodes);
        for (std::size_t from = 0; from + 1 < vertices_.size(); ++from) {
            if (vertices_[from].points < unreached) extend(from);
        }
        std::vector<GridPoint> backwards;
        for (const Vertex* at = &vertices_.back(); at != vertices_.data(); at = &vertices_[at->from]) {
            for (auto h = at->handles.rbegin(); h != at->handles.rend(); ++h) backwards.push_back({*h, false});
            backwards.push_back({vertices_[at->from].joint.at});
        }
        points.insert(points.end(), backwards.rbegin(), backwards.rend());
        arrival_ = vertices_.back().arrival;
        departure_ = vertices_.back().departure;
    }

private:
    void make_vertices(std::span<const Node> nodes) {
        const auto is_cubic = [&](const Node& node) { return goal_.curves == Curves::cubic && !node.handles.empty(); };
        const bool has_room = std::ranges::count_if(nodes.first(nodes.size() - 1), is_cubic) >= 2 && nodes.size() > 3;
        vertices_.clear();
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            vertices_.push_back({nodes[i].joint, nodes[i].t, &nodes[i]});
            if (has_room && i + 1 < nodes.size() && is_cubic(nodes[i])) add_inner_vertices(nodes[i].t, nodes[i + 1].t);
        }
        vertices_[0].points = 0;
        vertices_[0].arrival = arrival_;
        vertices_[0].departure = departure_;
        for (std::size_t from = 0, to = 1; to < vertices_.size(); ++to) {
            if (vertices_[to].node) take_own(std::exchange(from, to), to);
        }
    }

    /// In each part of the stretch, the grid point that the source passes closest.
    void add_inner_vertices(double from, double to) {
        constexpr double shortest_part = 8;  // In font units. Shorter handles have too few directions.
        constexpr int tries = 6;
        const double chord = distance(source_.curve().at(from).position, source_.curve().at(to).position);
        const int parts = int(std::min(chord / shortest_part, 5.0));
        for (int part = 1; part < parts; ++part) {
            Vertex best;
            double least = 1;
            for (int i = 0; i < tries; ++i) {
                const double t = std::lerp(from, to, (part + 0.5 * ((i + 0.5) / tries - 0.5)) / parts);
                const Point position = source_.curve().at(t).position;
                const Side side{direction_at(source_.curve(), t)};
                const double miss = distance(position, nearest_on_grid(position));
                if (miss < least) least = miss, best = {{nearest_on_grid(position), side, side}, t};
            }
            vertices_.push_back(std::move(best));
        }
    }

    void take(std::size_t from, std::size_t to, std::span<const Point> handles, Side leaves, Side arrives) {
        const int points = vertices_[from].points + int(handles.size()) + 1;
        Vertex& vertex = vertices_[to];
        if (points >= vertex.points) return;
        vertex.points = points;
        vertex.from = from;
        vertex.handles.assign(handles.begin(), handles.end());
        vertex.arrival = arrives;
        vertex.departure = vertices_[from].departure.value_or(leaves);
    }

    void take_own(std::size_t from, std::size_t to) {
        take(from, to, vertices_[from].node->handles, vertices_[from].joint.after, vertices_[to].joint.before);
    }

    /// Tries the edges from one vertex to ever farther ones, until several in a row have failed.
    void extend(std::size_t from) {
        constexpr int most_failures = 6;
        constexpr std::size_t most_spanned = 300;  // Keeps the time linear where no edge is worth trying.
        int line_failures = 0;
        int curve_failures = 0;
        Replaced replaced;
        std::size_t last_node = from;
        while (!vertices_[last_node].node) --last_node;
        include(*vertices_[last_node].node, replaced);
        const std::size_t own_node = last_node;
        for (std::size_t to = from + 1; to < std::min(vertices_.size(), from + most_spanned); ++to) {
            const Vertex& vertex = vertices_[to];
            const bool merges = last_node != own_node;
            if (vertex.node) take_own(last_node, to);
            if (vertex.node && vertices_[from].node && line_failures < most_failures && room(from, to) >= 1) {
                line_failures = try_line(from, to, replaced) ? 0 : line_failures + 1;
            }
            const bool may_merge = merges || (goal_.curves == Curves::quadratic && vertex.node);
            if (may_merge && !replaced.has_long_line && curve_failures < most_failures &&
                room(from, to) >= int(goal_.curves)) {
                curve_failures = try_curves(from, to, replaced) ? 0 : curve_failures + 1;
            }
            if (line_failures >= most_failures && (curve_failures >= most_failures || replaced.has_long_line)) return;
            if (vertex.node) include(*vertices_[last_node = to].node, replaced);
        }
    }

    void include(const Node& node, Replaced& replaced) const {
        for (const Bezier& segment : node.segments) {
            replaced.segments.push_back(segment);
            if (segment.degree() > 1 || polygon_length(segment) < goal_.long_line) continue;
            replaced.has_long_line = true;
            replaced.has_stem |= is_axis_aligned(segment.end() - segment.start());
        }
    }

    /// The most points that an edge may have, if it is to shorten a path.
    [[nodiscard]] int room(std::size_t from, std::size_t to) const {
        int to_beat = vertices_[to].points;
        if (!vertices_[to].node) to_beat = std::min(to_beat, vertices_.back().points - cubic_points);
        return to_beat - vertices_[from].points - 1;
    }

    /// The far joint is judged beside the contour's own next segment, so that this can always follow.
    [[nodiscard]] bool is_smooth(std::size_t from, std::size_t to, Side leaves, Side arrives) const {
        const Vertex& start = vertices_[from];
        const Vertex& end = vertices_[to];
        if (!start.joint.allows(start.arrival, leaves)) return false;
        if (!end.node) return true;
        const bool is_seam = closes_ && to + 1 == vertices_.size();
        return end.joint.allows(arrives, end.joint.after) &&
               (!is_seam || first_.allows(arrives, start.departure.value_or(leaves)));
    }

    bool try_line(std::size_t from, std::size_t to, const Replaced& replaced) {
        const Bezier line{vertices_[from].joint.at, vertices_[to].joint.at};
        const Side side = leaving(line);
        if (line.start() == line.end() || (replaced.has_stem && !is_axis_aligned(side.direction))) return false;
        if (!is_smooth(from, to, side, side)) return false;
        const std::vector<fitting::Sample> stretch = source_.samples(vertices_[from].t, vertices_[to].t);
        double error = 0;
        for (const fitting::Sample& sample : stretch) {
            error = std::max(error, distance_to_segment(sample.position, line.start(), line.end()));
        }
        if (stretch.empty() || error > source_.aim() || !source_.holds({&line, 1}, stretch, error)) return false;
        take(from, to, {}, side, side);
        return true;
    }

    /// With ever fewer handles, for as long as they hold.
    bool try_curves(std::size_t from, std::size_t to, const Replaced& replaced) {
        const Vertex& first = vertices_[from];
        const Vertex& last = vertices_[to];
        const std::vector<fitting::Sample> stretch = source_.samples(first.t, last.t);
        if (stretch.empty() || first.joint.at == last.joint.at) return false;
        const std::size_t some_way = stretch.size() / 8 + 1;
        const End start = first.joint.start(first.arrival, stretch[some_way].position);
        End end = last.joint.end(stretch[stretch.size() - 1 - some_way].position);
        if (!last.node) end.tangent = Tangent::preferred;

        const bool is_cubic = goal_.curves == Curves::cubic;
        const int most = is_cubic ? 2 : std::min({room(from, to) - 1, most_handles, int(stretch.size() / 3)});
        int handles = most;
        for (; handles >= (is_cubic ? 2 : 1); --handles) {
            GridCurve curve(int(goal_.curves), source_.aim());
            curve.guess_on_samples(source_.curve(), stretch, start, end, handles);
            if (!fit_on_grid(curve)) break;
            const std::vector<Bezier> fit = to_beziers(curve);
            const Side leaves = leaving(fit.front());
            const Side arrives = arriving(fit.back());
            if (!is_smooth(from, to, leaves, arrives) || !is_plain(curve, fit, replaced)) continue;
            if (!source_.holds(fit, stretch, curve.error())) continue;
            take(from, to, std::span(curve.points()).subspan(1, handles), leaves, arrives);
        }
        return handles < most;
    }

    /// Whether it has no extreme between its ends, and no new ripple.
    static bool is_plain(const GridCurve& curve, std::span<const Bezier> fit, const Replaced& replaced) {
        const Box ends = inflated(box_of(std::array{curve.start.at, curve.end.at}), 0.02);
        return std::ranges::all_of(fit, [&](const Bezier& segment) { return contains(ends, bounds(segment)); }) &&
               !ripples(fit, replaced.segments);
    }

    const SampledSource& source_;
    const Reduction& goal_;
    Joint first_;
    Side arrival_;
    std::optional<Side> departure_;
    bool closes_ = false;
    std::vector<Vertex> vertices_;
};

}  // namespace

GridContour merge_segments(const GridContour& contour, const SampledSource& source, const Reduction& goal) {
    const std::vector<Node> nodes = nodes_of(contour, source, goal);
    if (nodes.empty()) return contour;
    PathFinder finder(source, goal, nodes.front());
    GridContour merged;
    for (auto first = nodes.begin(); first + 1 != nodes.end();) {
        const auto last = std::ranges::find(first + 1, nodes.end(), true, &Node::stays);
        finder.append({first, last + 1}, last + 1 == nodes.end(), merged.points);
        first = last;
    }
    return merged;
}

}  // namespace glyphspline::grid
