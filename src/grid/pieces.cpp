#include "grid/pieces.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/source/runs.hpp"

namespace glyphspline::grid {
namespace {

// In font units.
constexpr double no_length = 1e-3;
constexpr double least_extreme = 0.35;  // A flatter one would round to the level of its neighbour.
constexpr double farthest = 1e6;

Point snapped_to_axis(Point direction) {
    constexpr double slope = 0.005;
    if (std::abs(direction.y) < slope) return {std::copysign(1.0, direction.x), 0};
    if (std::abs(direction.x) < slope) return {0, std::copysign(1.0, direction.y)};
    return direction;
}

/// The segments with their directions, and as one line if they are straight.
Piece to_piece(std::vector<Bezier> segments) {
    const Bezier chord{segments.front().start(), segments.back().end()};
    const auto lies_on_chord = [&](const Bezier& segment) {
        return std::ranges::all_of(segment.points(), [&](Point point) {
            return distance_to_segment(point, chord.start(), chord.end()) < 1e-9;
        });
    };
    if (std::ranges::all_of(segments, lies_on_chord)) {
        const fitting::TangentCone direction{normalized(chord.end() - chord.start())};
        return {{chord}, direction, direction};
    }
    const fitting::TangentCone leaving{snapped_to_axis(start_direction(segments.front(), no_length))};
    const fitting::TangentCone arriving{snapped_to_axis(end_direction(segments.back(), no_length))};
    return {std::move(segments), leaving, arriving};
}

CutRun cut_run(const fitting::Run& run) {
    // As for samples, a turn counts as an extreme only if it stands out by the tolerance.
    const fitting::Goal goal{.tolerance = least_extreme, .no_length = no_length, .sampled = true};
    CutRun result{run};
    for (Piece& piece : fitting::cut(run, {.corner_angle = smooth_turn, .long_line = 0}, goal)) {
        for (Piece& part : fitting::cut_at_extrema(piece, goal)) {
            result.pieces.push_back(to_piece(std::move(part.segments)));
        }
    }
    return result;
}

void check_reach(std::span<const Bezier> segments) {
    for (const Bezier& segment : segments) {
        const Box box = control_box(segment);
        if (std::max({-box.min.x, -box.min.y, box.max.x, box.max.y}) > farthest) {
            refuse_too_large("it has a coordinate beyond a million; scale it down");
        }
    }
}

bool coincide(Point a, Point b) {
    return distance(a, b) < 1e-9;
}

}  // namespace

std::vector<CutRun> cut_into_monotone_pieces(const Glyph& glyph) {
    std::vector<CutRun> runs;
    for (const Contour& contour : glyph.contours) {
        std::vector<Bezier> segments = to_beziers(contour);
        check_reach(segments);
        for (const fitting::Run& run : fitting::unbroken_runs(std::move(segments), contour.closed, no_length).runs) {
            runs.push_back(cut_run(run));
        }
    }
    return runs;
}

std::optional<std::vector<GridPoint>> unrounded_points(std::span<const Bezier> segments, bool closed, Curves curves) {
    std::vector<GridPoint> points;
    const Bezier* before = closed ? &segments.back() : nullptr;
    for (const Bezier& segment : segments) {
        if (segment.degree() != 1 && (segment.degree() != int(curves) || segment.is_rational())) return std::nullopt;
        const bool starts_implied = before && before->degree() == 2 && segment.degree() == 2 &&
                                    coincide(segment.start(), ((*before)[1] + segment[1]) / 2);
        for (int i = starts_implied ? 1 : 0; i < segment.degree(); ++i) points.push_back({segment[i], i == 0});
        before = &segment;
    }
    return points;
}

std::optional<std::vector<GridPoint>> points_as_drawn(std::span<const Bezier> segments, bool closed, Curves curves) {
    if (!closed && !coincide(segments.back().end(), nearest_on_grid(segments.back().end()))) return std::nullopt;
    std::optional<std::vector<GridPoint>> points = unrounded_points(segments, closed, curves);
    if (!points) return std::nullopt;
    for (GridPoint& point : *points) {
        if (!coincide(point.at, nearest_on_grid(point.at))) return std::nullopt;
        point.at = nearest_on_grid(point.at);
    }
    return points;
}

}  // namespace glyphspline::grid
