// The stroker for pixels, with circular arcs in place of its cubics: their offsets are exact, and they can be proved.

#include "design/raw_stroke.hpp"

#include "design/biarcs.hpp"
#include "design/raw_offset.hpp"
#include "paths/bend.hpp"
#include "paths/cubics.hpp"
#include "paths/outliner.hpp"

namespace glyphspline::design {
namespace {

paths::Edge offset_to_left(const CircularArc& arc, double reach) {
    const Point start = arc.start + reach * perpendicular(arc.leaving);
    const Point end = arc.end + reach * perpendicular(arc.arriving);
    const double half_turn = angle_between(arc.leaving, arc.arriving) / 2;
    const Point apex = lerp(start, end, 0.5) - std::tan(half_turn) / 2 * perpendicular(end - start);
    return paths::Edge::arc(start, apex, end, std::cos(half_turn));
}

/// Biarcs keep the normals at the ends of each part, and so the evolute too.
void cut_for_evolute(const Segment& cubic, double radius, double tolerance, std::vector<Bezier>& parts) {
    const paths::Bend bend(cubic, paths::no_length_share * tolerance);
    if (bend.length <= tolerance || bend.evolute_error(radius) <= tolerance)
        return parts.push_back(paths::to_bezier({cubic}));
    cut_for_evolute(paths::part(cubic, 0, 0.5), radius, tolerance, parts);
    cut_for_evolute(paths::part(cubic, 0.5, 1), radius, tolerance, parts);
}

/// Returns the arcs' bound.
double follow_with_arcs(const Segment& cubic, double radius, double tolerance, paths::Outliner& outliner) {
    std::vector<Bezier> parts;
    cut_for_evolute(cubic, outliner.shows_evolutes() ? radius : 0, tolerance, parts);
    const BiarcFit fit = fit_biarcs(parts, tolerance);
    for (const CircularArc& arc : fit.arcs) {
        if (arc.leaving == arc.arriving) {
            outliner.line_to(arc.end);
        } else {
            outliner.curve_to(
                {arc.end, arc.leaving, arc.arriving, {offset_to_left(arc, -radius), offset_to_left(arc, radius)}});
        }
    }
    return fit.error_bound;
}

}  // namespace

RawStroke raw_stroke(const Contour& line, const StrokeStyle& style, const Affine& to_round, double tolerance,
                     double no_gap, paths::DashBudget& budget) {
    RawStroke raw;
    paths::Outliner outliner(style, no_gap, [&](std::span<const paths::Edge> edges) {
        std::vector<Bezier>& loop = raw.loops.emplace_back();
        for (const paths::Edge& edge : edges) loop.push_back(to_bezier(edge));
        close_gaps(loop);
    });
    const auto follow = [&](const Segment& cubic) {
        raw.error_bound = std::max(raw.error_bound, follow_with_arcs(cubic, style.width / 2, tolerance, outliner));
    };
    const double of_cubics = tolerance / 64;  // So little that their lengths are the line's too.
    paths::for_each_dash(paths::to_cubics(line, of_cubics), style, of_cubics, budget, [&](const paths::Subpath& dash) {
        std::vector<Segment> segments;
        for (const Segment& segment : dash.segments) segments.push_back(paths::mapped(segment, to_round));
        outliner.draw({to_round(dash.start), segments, dash.closed, normalized(to_round(dash.direction))}, follow);
    });
    raw.error_bound += 2 * of_cubics;
    return raw;
}

}  // namespace glyphspline::design
