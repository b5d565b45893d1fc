// Each edge is made as long as the tolerance allows. Vertices stand outside the bend, so that an edge strays to both
// sides of the source and needs only 1 / sqrt(2) as many neighbours as a chord.
//
// The proof: if a stretch of the source lies within d of an edge, and its ends within d of the edge's ends, then it
// passes over all of the edge, so the distance is at most d both ways.

#include "fit/polygon.hpp"

#include <algorithm>

#include "fit/source/target.hpp"

namespace glyphspline::fitting {
namespace {

/// Bounds the distance from curves to one edge by their control points, halving them where that is too loose.
struct EdgeDistance {
    Point start;
    Point end;
    double tolerance;
    double reached = 0;
    double bound = 0;

    void include(const Bezier& curve, int halvings = 8) {
        double farthest = 0;
        for (const Point point : curve.points()) farthest = std::max(farthest, distance_to_segment(point, start, end));
        reached = std::max(
            {reached, distance_to_segment(curve.start(), start, end), distance_to_segment(curve.end(), start, end)});
        if (halvings == 0 || reached > tolerance || farthest <= reached + tolerance / 100) {
            bound = std::max(bound, farthest);
            return;
        }
        const auto [before, after] = split(curve, 0.5);
        include(before, halvings - 1);
        include(after, halvings - 1);
    }
};

struct Vertex {
    double t = 0;
    Point position;
    double error_bound = 0;  ///< Of the edge that ends here.
};

class PolygonFitter {
public:
    PolygonFitter(const Piece& piece, const Goal& goal)
        : segments_(piece.segments), allowance_(rounding_allowance(segments_)), goal_(goal) {}

    [[nodiscard]] double last_t() const { return double(segments_.size()); }

    /// Nothing if the edge to the source at `t` misses the tolerance.
    [[nodiscard]] std::optional<Vertex> edge(const Vertex& from, double t) const {
        const Point position = at(t) + outward_offset(from.t, t);
        EdgeDistance distances{from.position, position, goal_.tolerance - allowance_};
        distances.bound = distances.reached = std::max(distance(from.position, at(from.t)), distance(position, at(t)));
        for (auto i = std::size_t(from.t); double(i) < t && distances.bound <= distances.tolerance; ++i) {
            const Interval part{std::max(from.t - double(i), 0.0), std::min(t - double(i), 1.0)};
            distances.include(part.length() == 1 ? segments_[i] : trim(segments_[i], part.start, part.end));
        }
        if (distances.bound > distances.tolerance) return std::nullopt;
        return Vertex{t, position, distances.bound + allowance_};
    }

    /// Doubles the stride while the edge holds, then bisects.
    [[nodiscard]] Vertex longest_edge(const Vertex& from, double stride, double limit) const {
        Vertex best = from;
        std::optional<double> too_far;
        const double precision = goal_.fast ? 0.1 : 0.01;
        while (best.t < limit && (!too_far || *too_far - best.t > precision * (best.t - from.t))) {
            const double t = too_far ? (best.t + *too_far) / 2 : std::min(limit, from.t + stride);
            stride *= 2;
            if (const auto vertex = edge(from, t)) {
                best = *vertex;
            } else {
                too_far = t;
            }
        }
        return best;
    }

private:
    [[nodiscard]] Point at(double t) const {
        const std::size_t index = std::min(std::size_t(t), segments_.size() - 1);
        return evaluate(segments_[index], t - double(index));
    }

    /// Half the bulge of the stretch, across its direction at its end.
    [[nodiscard]] Point outward_offset(double from, double to) const {
        if (to == last_t() || goal_.keep_extrema || goal_.strict) return {};
        const double bulge = cross(normalized(at(to) - at(from)), at((from + to) / 2) - at(from));
        const Point heading = normalized(at(to) - at(std::lerp(from, to, 0.9)));
        const double farthest = 0.95 * goal_.tolerance;
        return std::clamp(bulge / 2, -farthest, farthest) * perpendicular(heading);
    }

    const std::vector<Bezier>& segments_;
    double allowance_;
    const Goal& goal_;
};

}  // namespace

std::optional<PieceFit> fit_chord(const Piece& piece, const Goal& goal) {
    const PolygonFitter fitter(piece, goal);
    const auto end = fitter.edge({0, piece.first_point()}, fitter.last_t());
    if (!end) return std::nullopt;
    return PieceFit{Spline::open(1, {piece.first_point(), piece.last_point()}), end->error_bound};
}

PieceFit fit_polygon(const Piece& piece, const Goal& goal) {
    const PolygonFitter fitter(piece, goal);
    // A loop keeps three edges however small it is, and a stricter fit keeps two on every curve.
    const int fewest_edges = piece.first_point() == piece.last_point() ? 3 : goal.strict ? 2 : 1;
    const double longest = 1.001 * fitter.last_t() / fewest_edges;
    std::vector<Point> points{piece.first_point()};
    double error_bound = 0;
    double stride = 0.5;
    for (Vertex vertex{0, points[0]}; vertex.t < fitter.last_t();) {
        const Vertex next = fitter.longest_edge(vertex, stride, std::min(fitter.last_t(), vertex.t + longest));
        stride = next.t - vertex.t;
        vertex = next;
        points.push_back(vertex.position);
        error_bound = std::max(error_bound, vertex.error_bound);
    }
    points.back() = piece.last_point();
    if (!piece.periodic) return {Spline::open(1, std::move(points)), error_bound};
    points.pop_back();
    return {Spline::periodic(1, std::move(points)), error_bound};
}

}  // namespace glyphspline::fitting
