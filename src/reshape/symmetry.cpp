#include "reshape/symmetry.hpp"

#include <algorithm>

#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {
namespace {

constexpr double symmetry_slack = 1e-3;

/// A mirror reverses the order of travel, so the numbers of a node and its image have one sum, round the contour.
void pair_nodes(MirrorAxis& axis, std::span<const Node> ring, std::size_t first, bool is_closed, double slack) {
    const std::size_t count = ring.size();
    for (std::size_t sum = is_closed ? 0 : count - 1; sum < count; ++sum) {
        const auto image = [&](std::size_t i) { return (sum + count - i) % count; };
        const auto is_mirrored = [&](const Node& node) {
            const Node& other = ring[image(&node - ring.data())];
            return (node.kind == NodeKind::handle) == (other.kind == NodeKind::handle) &&
                   distance(axis.reflect(node.position), other.position) <= slack;
        };
        if (!std::ranges::all_of(ring, is_mirrored)) continue;
        for (std::size_t i = 0; i < count; ++i) axis.images[first + i] = first + image(i);
        return;
    }
}

CurvePlace nearest_place(const Glyph& glyph, std::size_t contour, Point to) {
    CurvePlace place;
    double least = INFINITY;
    for (std::size_t s = 0; s < glyph.contours[contour].splines.size(); ++s) {
        const Nearest nearest = nearest_point(glyph.contours[contour].splines[s], to);
        if (nearest.distance >= least) continue;
        least = nearest.distance;
        place = {{contour, s}, nearest.parameter};
    }
    return place;
}

}  // namespace

std::vector<MirrorAxis> mirror_axes(const Glyph& glyph) {
    const std::vector<Node> all = nodes(glyph);
    std::vector<MirrorAxis> axes;
    for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
        const std::size_t contour = all[first].address.contour;
        Box box;
        for (; end < all.size() && all[end].address.contour == contour; ++end) box.include(all[end].position);
        const auto [x, y] = box.center();
        for (MirrorAxis axis : {MirrorAxis{contour, true, {x, box.min.y}, {x, box.max.y}},
                                MirrorAxis{contour, false, {box.min.x, y}, {box.max.x, y}}}) {
            pair_nodes(axis, std::span(all).subspan(first, end - first), first, glyph.contours[contour].closed,
                       symmetry_slack * box.longer_side());
            if (!axis.images.empty()) axes.push_back(std::move(axis));
        }
    }
    return axes;
}

NodeSet with_images(NodeSet chosen, std::span<const MirrorAxis> axes) {
    for (const MirrorAxis& axis : axes) {
        for (const auto& [node, image] : axis.images) {
            if (chosen.contains(node)) chosen.insert(image);
        }
    }
    return chosen;
}

NodeMoves with_images(NodeMoves moves, std::span<const MirrorAxis> axes) {
    const NodeMoves asked = moves;
    for (const MirrorAxis& axis : axes) {
        if (std::ranges::all_of(axis.images, [&](const auto& pair) { return asked.contains(pair.first); })) continue;
        const NodeMoves before = moves;
        for (const auto& [node, image] : axis.images) {
            if (!before.contains(image)) continue;
            const Point mirrored = axis.reflect_vector(before.at(image));
            moves[node] = before.contains(node) ? (before.at(node) + mirrored) / 2 : mirrored;
        }
    }
    return moves;
}

std::vector<CurvePlace> with_images(std::vector<CurvePlace> places, const Glyph& glyph) {
    const auto point_of = [&](CurvePlace place) { return evaluate(spline_at(glyph, place.address), place.u); };
    for (const MirrorAxis& axis : mirror_axes(glyph)) {
        const double slack = 2 * symmetry_slack * bounds(glyph.contours[axis.contour]).longer_side();
        for (const CurvePlace place : std::vector(places)) {
            if (place.address.contour != axis.contour) continue;
            const Point image = axis.reflect(point_of(place));
            const auto is_there = [&](CurvePlace other) { return distance(point_of(other), image) <= slack; };
            if (std::ranges::none_of(places, is_there)) places.push_back(nearest_place(glyph, axis.contour, image));
        }
    }
    return places;
}

}  // namespace glyphspline
