// Rounding each side of a stem alone would give equal stems different widths. So facing edges are paired across the
// ink, as an autohinter pairs them, and each pair is moved to the grid with its width rounded.

#include "grid/stems.hpp"

#include <algorithm>
#include <tuple>

namespace glyphspline::grid {
namespace {

using Moves = std::map<double, double>;

/// A stretch of outline that runs straight across an axis, at `coordinate` on it.
struct Edge {
    double coordinate = 0;
    Interval extent;
    bool opens = false;  ///< The ink lies on its higher side.
};

struct Stem {
    double low = 0;
    double high = 0;
    double length = 0;
};

/// Without the noise of evaluation, which could send equal coordinates different ways.
double denoised(double coordinate) {
    return std::round(coordinate * 4096) / 4096;
}

double nearest(double coordinate) {
    return std::floor(coordinate + 0.5);
}

/// `sense` is the direction of travel, along the other axis, of an edge that opens.
std::vector<Edge> edges_across(std::span<const CutRun> runs, double Point::* axis, double sense) {
    const auto along = axis == &Point::x ? &Point::y : &Point::x;
    std::vector<Edge> edges;
    for (const CutRun& run : runs) {
        for (const Piece& piece : run.pieces) {
            const auto add = [&](Point end, Point direction, Point other_end) {
                if (std::abs(direction.*axis) > 1e-9) return;
                const double reach = lerp(end, other_end, piece.is_line() ? 1 : 0.25).*along;
                const Interval extent{std::min(end.*along, reach), std::max(end.*along, reach)};
                edges.push_back({denoised(end.*axis), extent, direction.*along * sense > 0});
            };
            add(piece.first_point(), piece.start->axis, piece.last_point());
            if (!piece.is_line()) add(piece.last_point(), piece.end->axis, piece.first_point());
        }
    }
    std::ranges::sort(edges, {},
                      [](const Edge& edge) { return std::tuple(edge.coordinate, edge.opens, edge.extent.start); });
    return edges;
}

/// Each edge that opens, with the first that faces it across the ink. The longest come first.
std::vector<Stem> stems_between(const std::vector<Edge>& edges) {
    std::vector<Stem> stems;
    for (auto low = edges.begin(); low != edges.end(); ++low) {
        for (auto high = low + 1; low->opens && high != edges.end(); ++high) {
            const double shared =
                std::min(low->extent.end, high->extent.end) - std::max(low->extent.start, high->extent.start);
            if (high->opens || shared <= 0) continue;
            stems.push_back({low->coordinate, high->coordinate, shared});
            break;
        }
    }
    std::ranges::sort(stems, {}, [](const Stem& stem) { return std::tuple(-stem.length, stem.low, stem.high); });
    return stems;
}

Moves round_stems(const std::vector<Stem>& stems) {
    constexpr double farthest_move = 0.75;  // Half a unit for the stem, and half of what its width changes.
    Moves moves;
    const auto move = [&](double from, double to) {
        if (std::abs(to - from) <= farthest_move) moves.emplace(from, to);
    };
    for (const auto& [low, high, length] : stems) {
        const double width = std::max(nearest(high - low), 1.0);
        if (const auto rounded = moves.find(high); rounded != moves.end()) move(low, rounded->second - width);
        move(low, nearest((low + high - width) / 2));
        if (const auto rounded = moves.find(low); rounded != moves.end()) move(high, rounded->second + width);
    }
    return moves;
}

double moved(const Moves& moves, double coordinate) {
    const auto found = moves.find(denoised(coordinate));
    return found == moves.end() ? nearest(denoised(coordinate)) : found->second;
}

}  // namespace

Rounding::Rounding(std::span<const CutRun> runs) {
    double area = 0;
    for (const CutRun& run : runs) {
        for (const Piece& piece : run.pieces) area += cross(piece.first_point(), piece.last_point());
    }
    x_ = round_stems(stems_between(edges_across(runs, &Point::x, -area)));
    y_ = round_stems(stems_between(edges_across(runs, &Point::y, area)));
}

Point Rounding::operator()(Point point) const {
    return {moved(x_, point.x), moved(y_, point.y)};
}

}  // namespace glyphspline::grid
