// Each contour gets a proxy polygon that crosses what it crosses. If nothing touches, as in most glyphs, winding
// numbers say which contours bound the ink. Otherwise Clipper combines the polygons, and its edges are traced
// back to the curves.

#include "overlaps/overlaps.hpp"

#include <algorithm>
#include <array>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/transform.hpp"
#include "measure/box_tree.hpp"
#include "overlaps/polygons.hpp"

namespace glyphspline {
namespace {

/// The segments of the filled contours, in one list.
std::vector<Piece> filled_segments(const Glyph& glyph) {
    std::vector<Piece> pieces;
    for (std::size_t contour = 0; contour < glyph.contours.size(); ++contour) {
        if (glyph.contours[contour].is_center_line()) continue;
        std::size_t segment = 0;
        for (const Bezier& curve : to_beziers(glyph.contours[contour])) {
            pieces.push_back({curve, Origin{contour, segment++}});
        }
    }
    return pieces;
}

void close(Loop& loop, double resolution) {
    const Point start = loop.front().curve.start();
    Bezier& last = loop.back().curve;
    if (distance(last.end(), start) > resolution) return loop.push_back({Bezier{last.end(), start}});
    if (last.end() != start) last = with_ends(last, last.start(), start);
}

/// A loop for each unbroken run of a contour's segments, less those that are mere points.
std::vector<Loop> closed_loops(std::span<const Piece> pieces, double resolution) {
    std::vector<Loop> loops;
    const Piece* previous = nullptr;
    for (const Piece& piece : pieces) {
        const bool continues = previous && previous->origin->contour == piece.origin->contour &&
                               distance(previous->curve.end(), piece.curve.start()) <= resolution;
        previous = &piece;
        if (!continues) loops.emplace_back();
        Loop& loop = loops.back();
        const Point start = loop.empty() ? piece.curve.start() : loop.back().curve.end();
        if (std::ranges::all_of(piece.curve.points(), [&](Point point) { return point == start; })) continue;
        loop.push_back(piece);
        if (start != piece.curve.start()) loop.back().curve = with_ends(piece.curve, start, piece.curve.end());
    }
    std::erase_if(loops, [](const Loop& loop) { return loop.empty(); });
    for (Loop& loop : loops) close(loop, resolution);
    return loops;
}

double twice_the_area(const Polygon& polygon) {
    double sum = 0;
    for (const Chord& chord : polygon) sum += cross(chord.start - polygon[0].start, chord.end - polygon[0].start);
    return sum;
}

int winding_number(const Polygon& polygon, Point point) {
    int winding = 0;
    for (const Chord& chord : polygon) winding += crossing(chord.start, chord.end, point);
    return winding;
}

void reverse(Loop& loop) {
    std::ranges::reverse(loop);
    for (Piece& piece : loop) {
        piece.curve = with_ends(trim(piece.curve, 1, 0), piece.curve.end(), piece.curve.start());
        if (piece.origin) std::swap(piece.origin->from, piece.origin->to);
    }
}

/// Of the two operands, round one point.
using Windings = std::array<int, 2>;

bool is_ink(Windings windings, const Operands& operands) {
    const auto fills = [&](int winding) { return (operands.rule == FillRule::even_odd ? winding % 2 : winding) != 0; };
    if (operands.operation == BooleanOperation::unite) return fills(windings[0]) || fills(windings[1]);
    return fills(windings[0]) && fills(windings[1]) == (operands.operation == BooleanOperation::intersect);
}

/// Of loops that touch nothing, those with ink on just one side.
std::vector<Loop> bounding_loops(std::vector<Loop> loops, std::span<const Polygon> polygons, const Operands& operands,
                                 bool clockwise) {
    std::vector<Box> boxes(polygons.size());
    for (std::size_t i = 0; i < polygons.size(); ++i) {
        for (const Chord& chord : polygons[i]) boxes[i].include(chord.start);
    }
    const BoxTree tree(boxes);
    std::vector<Loop> kept;
    for (std::size_t i = 0; i < loops.size(); ++i) {
        const Point point = polygons[i][0].start;
        Windings windings{};
        tree.for_each_meeting({point, point}, [&](std::size_t other) {
            if (other != i) windings[is_of_second(polygons[other], operands)] += winding_number(polygons[other], point);
        });
        const bool is_outer = !is_ink(windings, operands);
        const int turn = twice_the_area(polygons[i]) < 0 ? -1 : 1;
        windings[is_of_second(polygons[i], operands)] += turn;
        if (is_ink(windings, operands) != is_outer) continue;
        if ((turn < 0) != (is_outer == clockwise)) reverse(loops[i]);
        kept.push_back(std::move(loops[i]));
    }
    return kept;
}

/// Starts each loop at its earliest piece of the source, and sorts the loops by that.
void restore_order(std::vector<Loop>& loops) {
    const auto origin_of = [](const Piece& piece) { return piece.origin.value_or(Origin{.contour = std::size_t(-1)}); };
    for (Loop& loop : loops) std::ranges::rotate(loop, std::ranges::min_element(loop, {}, origin_of));
    std::ranges::sort(loops, {}, [&](const Loop& loop) { return origin_of(loop.front()); });
}

}  // namespace

std::vector<Loop> resolve_overlaps(const Glyph& glyph, FillRule rule) {
    return resolve_boolean(glyph, {.rule = rule});
}

std::vector<Loop> resolve_boolean(const Glyph& glyph, const Operands& operands) {
    const std::vector<Piece> segments = filled_segments(glyph);
    Box box;
    for (const Piece& segment : segments) box.include(control_box(segment.curve));
    const double size = box.longer_side();
    if (!std::isfinite(size * size * size * size)) {
        refuse_too_large("the outline's coordinates are too large to compute with");
    }
    const double resolution = size * overlap_resolution;
    if (resolution * resolution == 0) return {};

    std::vector<Loop> loops = closed_loops(segments, resolution);
    if (loops.empty()) return {};
    const auto [polygons, touching] = proxy_polygons(loops, resolution);
    double net_area = 0;
    for (const Polygon& polygon : polygons) net_area += is_of_second(polygon, operands) ? 0 : twice_the_area(polygon);
    if (!touching) return bounding_loops(std::move(loops), polygons, operands, net_area < 0);

    std::vector<Loop> boundary = trace_boundary(polygons, box, resolution, operands, net_area < 0);
    restore_order(boundary);
    return boundary;
}

std::optional<Contour> whole_contour(const Loop& loop, const Glyph& glyph) {
    const std::optional<Origin> first = loop.front().origin;
    const auto is_whole_segment = [&](const Piece& piece) {
        return piece.origin && piece.origin->contour == first->contour && piece.origin->from == first->from &&
               std::abs(piece.origin->to - piece.origin->from) == 1;
    };
    if (!std::ranges::all_of(loop, is_whole_segment)) return std::nullopt;
    const Contour& contour = glyph.contours[first->contour];
    const auto has_length = [](const Bezier& segment) { return polygon_length(segment) > 0; };
    if (std::ranges::count_if(to_beziers(contour), has_length) != std::ssize(loop)) return std::nullopt;
    return first->from < first->to ? contour : reverse(contour);
}

}  // namespace glyphspline
