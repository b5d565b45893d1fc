#include "fit/source/variable_piece.hpp"

#include "error/refuse.hpp"
#include "fit/source/linked_piece.hpp"
#include "fit/source/runs.hpp"

namespace glyphspline::fitting {
namespace {

/// Without the segments that have no length in any master.
std::vector<Run> runs_of(std::span<const Contour* const> masters) {
    std::vector<std::vector<Bezier>> all;
    for (const Contour* contour : masters) all.push_back(to_beziers(*contour));
    std::vector<Run> runs(masters.size(), {.closed = masters.front()->closed});
    for (std::size_t i = 0; i < all.front().size(); ++i) {
        if (std::ranges::all_of(all, [&](const auto& segments) { return polygon_length(segments[i]) == 0; })) continue;
        for (std::size_t master = 0; master < all.size(); ++master) runs[master].segments.push_back(all[master][i]);
    }
    return runs;
}

/// Makes each segment start where the last one ends, and returns how far that moves the curve.
double close_gaps(std::vector<Run>& runs, const DesignSpace& space, double no_length) {
    const std::size_t count = runs.front().segments.size();
    double moved = 0;
    for (std::size_t i = runs.front().closed ? 0 : 1; i < count; ++i) {
        std::vector<Point> gaps;
        for (Run& run : runs) {
            const Point start = run.segments[(i + count - 1) % count].end();
            gaps.push_back(start - run.segments[i].start());
            if (norm(gaps.back()) > no_length) refuse("a contour that a knot breaks cannot be fitted with its masters");
            run.segments[i] = with_ends(run.segments[i], start, run.segments[i].end());
        }
        moved = std::max(moved, space.longest(gaps));
    }
    return moved;
}

/// The joint at the start of a segment, as one master has it.
Joint joint_of(const Run& run, std::size_t index, const CutRules& rules, double no_length) {
    if (index == 0 && !run.closed) return {.cut = true};
    const Bezier& before = run.segments[(index == 0 ? run.segments.size() : index) - 1];
    const Bezier& after = run.segments[index];
    if (std::min(polygon_length(before), polygon_length(after)) <= no_length) return {.cut = true};
    const Point arriving = end_direction(before, no_length);
    const Point leaving = start_direction(after, no_length);
    if (std::abs(angle_between(arriving, leaving)) > rules.corner_angle) return {.cut = true};
    const auto is_long_line = [&](const Bezier& segment) {
        return polygon_length(segment) >= rules.long_line && is_straight(segment, no_length);
    };
    return {.cut = is_long_line(before) || is_long_line(after),
            .arriving = TangentCone{arriving},
            .leaving = TangentCone{leaving}};
}

}  // namespace

bool is_straight(const Bezier& segment, double no_length) {
    const Point chord = segment.end() - segment.start();
    const auto is_on_it = [&](Point point) {
        return std::abs(cross(chord, point - segment.start())) <= no_length * norm(chord);
    };
    return advances(segment) && std::ranges::all_of(segment.points(), is_on_it);
}

VariablePieces cut_masters(std::span<const Contour* const> masters, const DesignSpace& space, const CutRules& rules,
                           const Goal& goal) {
    std::vector<Run> runs = runs_of(masters);
    const std::size_t count = runs.front().segments.size();
    if (count == 0) return {};
    for (const Run& run : runs) check_provable(run.segments, goal.tolerance / space.gain());
    VariablePieces result{.moved = close_gaps(runs, space, goal.no_length)};
    std::vector<std::vector<Joint>> joints(runs.size());
    for (std::size_t i = 0; i < count; ++i) {
        bool is_cut = false;
        for (std::size_t master = 0; master < runs.size(); ++master)
            is_cut |= joints[master].emplace_back(joint_of(runs[master], i, rules, goal.no_length)).cut;
        for (std::vector<Joint>& own : joints) own.back().cut = is_cut;
    }
    for (std::size_t master = 0; master < runs.size(); ++master) {
        std::vector<Piece> pieces = pieces_between(runs[master], joints[master]);
        result.pieces.resize(pieces.size());
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            Piece& piece = result.pieces[i].masters.emplace_back(std::move(pieces[i]));
            // With both handles on its line, nothing draws a fit away from it.
            if (piece.segments.size() == 1 && is_straight(piece.segments.front(), goal.no_length))
                piece.start = piece.end = TangentCone{normalized(piece.last_point() - piece.first_point())};
        }
    }
    return result;
}

std::vector<VariablePiece> cut_at(const VariablePiece& piece, std::vector<double> cuts, double no_length) {
    if (!piece.is_periodic()) cuts.insert(cuts.begin(), 0);
    cuts.push_back(cuts.front() + double(piece.segment_count()));
    std::vector<VariablePiece> parts(cuts.size() - 1);
    for (const Piece& whole : piece.masters) {
        for (std::size_t i = 0; i < parts.size(); ++i) {
            std::vector<Bezier> segments = segments_between(whole.segments, cuts[i], cuts[i + 1]);
            // Trimming from either side rounds differently.
            if (i > 0)
                segments[0] = with_ends(segments[0], parts[i - 1].masters.back().last_point(), segments[0].end());
            const TangentCone leaving{start_direction(segments.front(), no_length)};
            const TangentCone arriving{end_direction(segments.back(), no_length)};
            parts[i].masters.push_back({std::move(segments), leaving, arriving});
        }
        Piece& first = parts.front().masters.back();
        Piece& last = parts.back().masters.back();
        const Point end = whole.periodic ? first.first_point() : whole.last_point();
        last.segments.back() = with_ends(last.segments.back(), last.segments.back().start(), end);
        if (!whole.periodic) first.start = whole.start, last.end = whole.end;
    }
    return parts;
}

double joint_turn(const VariablePiece& piece, std::size_t joint) {
    double product = 0;
    double before = 0;
    double after = 0;
    for (const Piece& master : piece.masters) {
        const Point arriving = derivative(joint == 0 ? master.segments.back() : master.segments[joint - 1], 1);
        const Point leaving = derivative(master.segments[joint], 0);
        product += dot(arriving, leaving);
        before += dot(arriving, arriving);
        after += dot(leaving, leaving);
    }
    return before * after > 0 ? std::acos(std::clamp(product / std::sqrt(before * after), -1.0, 1.0)) : 0;
}

}  // namespace glyphspline::fitting
