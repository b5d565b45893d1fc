#include "fit/source/box_sides.hpp"

#include <algorithm>

namespace glyphspline::fitting {
namespace {

double height_of(const Box& box, Point outward) {
    return std::max(dot(box.min, outward), dot(box.max, outward));
}

}  // namespace

std::vector<BoxSide> sides_to_keep(const Piece& piece, const Goal& goal) {
    std::vector<BoxSide> sides;
    if (goal.box_tolerance == 0 || goal.tolerance <= goal.box_tolerance) return sides;
    sides.reserve(4);
    const Box box = bounds_of(piece.segments);
    for (const Point outward : {Point{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
        const double height = height_of(piece.frame.value_or(box), outward);
        const bool touches = height_of(box, outward) >= height - goal.no_length;
        const double at_an_end = std::max(dot(piece.first_point(), outward), dot(piece.last_point(), outward));
        sides.push_back({outward, height, touches && (piece.periodic || at_an_end < height - goal.box_tolerance)});
    }
    return sides;
}

bool keeps_sides(std::span<const Bezier> fit, std::span<const BoxSide> sides, const Goal& goal) {
    if (sides.empty()) return true;
    const Box box = bounds_of(fit);
    return std::ranges::all_of(sides, [&](const BoxSide& side) {
        const double beyond = height_of(box, side.outward) - side.height;
        return beyond <= goal.box_tolerance && (!side.must_reach || -beyond <= goal.box_tolerance);
    });
}

}  // namespace glyphspline::fitting
