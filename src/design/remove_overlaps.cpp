// The loops that bound the ink are made of the source's Bézier segments, and remember which. Runs of them are cut from
// the splines themselves, so knots, degrees and weights survive.

#include "glyphspline/remove_overlaps.hpp"

#include <algorithm>

#include "design/clusters.hpp"
#include "design/limits.hpp"
#include "error/refuse.hpp"
#include "glyphspline/boolean.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"
#include "measure/spans.hpp"
#include "overlaps/overlaps.hpp"
#include "paths/style.hpp"
#include "spline/checks.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {
namespace {

/// A range of a source spline's parameters, which may run backwards.
struct SplineRange {
    const Spline* spline = nullptr;  ///< Null for a line that closes a gap.
    double from = 0;
    double to = 0;
    Point start;
    Point end;

    /// Takes in `next` if that goes on along the same spline, perhaps across its seam.
    bool extend(const SplineRange& next) {
        if (!spline || spline != next.spline || (from < to) != (next.from < next.to)) return false;
        const double gap = next.from - to;
        if (gap != 0 && !(spline->is_periodic() && std::abs(gap) == spline->domain().length())) return false;
        *this = {spline, from + gap, next.to, start, next.end};
        return true;
    }
};

/// A spline of the result.
struct Part {
    Spline spline;
    bool is_cut = true;
    double stretched = 0;  ///< The length of the stubs whose place it has taken.

    [[nodiscard]] bool is_polyline() const {
        return spline.degree() == 1 && !spline.is_rational() && !spline.is_periodic();
    }
};

/// A stretch for each Bézier segment of the contour.
std::vector<SplineRange> segments_of(const Contour& contour) {
    std::vector<SplineRange> segments;
    for (const Spline& spline : contour.splines) {
        for (const auto [from, to] : segment_intervals(spline)) segments.push_back({&spline, from, to});
    }
    return segments;
}

std::vector<SplineRange> stretches_of(const Loop& loop, const std::vector<std::vector<SplineRange>>& segments) {
    std::vector<SplineRange> stretches;
    for (const auto& [curve, origin] : loop) {
        SplineRange next{.start = curve.start(), .end = curve.end()};
        if (origin) {
            const SplineRange& whole = segments[origin->contour][origin->segment];
            next.spline = whole.spline;
            next.from = std::lerp(whole.from, whole.to, origin->from);
            next.to = std::lerp(whole.from, whole.to, origin->to);
        }
        if (stretches.empty() || !stretches.back().extend(next)) stretches.push_back(next);
    }
    if (stretches.size() > 1 && stretches.back().extend(stretches.front())) {
        stretches.front() = stretches.back();
        stretches.pop_back();
    }
    return stretches;
}

std::vector<Bezier> curves_of(const SplineRange& stretch) {
    if (!stretch.spline || stretch.from == stretch.to) return {{stretch.start, stretch.end}};
    return to_beziers(trim(*stretch.spline, {std::min(stretch.from, stretch.to), std::max(stretch.from, stretch.to)}));
}

/// Whether the boundary leaves `stretch` by the first of `next`, and is back on its spline at the last, without having
/// strayed from that spline by more than `slack`.
bool is_detour(const SplineRange& stretch, std::span<const SplineRange> next, double slack) {
    const SplineRange& back = next.back();
    const bool forwards = stretch.from < stretch.to;
    if (!stretch.spline || back.spline != stretch.spline || forwards != (back.from < back.to) ||
        forwards != (stretch.to <= back.from))
        return false;
    const Interval range{std::min(stretch.from, back.to), std::max(stretch.from, back.to)};
    if (range.length() > stretch.spline->domain().length()) return false;
    std::vector<Bezier> detour;
    for (const SplineRange& part : next.first(next.size() - 1))
        std::ranges::copy(curves_of(part), std::back_inserter(detour));
    const SplineRange skipped{stretch.spline, stretch.to, back.from, stretch.end, back.start};
    return hausdorff_distance(detour, curves_of(skipped), slack / 4).upper <= slack;
}

/// Where edges nearly coincide, the boundary hops between them hundreds of times. It stays on the first instead.
std::vector<SplineRange> without_detours(std::span<const SplineRange> stretches, double slack) {
    constexpr std::size_t longest_detour = 8;
    std::vector<SplineRange> kept;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        SplineRange& stretch = kept.emplace_back(stretches[i]);
        for (std::size_t count = 2; count <= longest_detour && i + count < stretches.size(); ++count) {
            if (!is_detour(stretch, stretches.subspan(i + 1, count), slack)) continue;
            i += std::exchange(count, 1);
            stretch.to = stretches[i].to;
            stretch.end = stretches[i].end;
        }
    }
    return kept;
}

Spline with_ends(const Spline& open, Point start, Point end) {
    if (start_point(open) == start && end_point(open) == end) return open;
    const Spline clamped = clamp(open);
    std::vector<Point> points = clamped.points();
    points.front() = start;
    points.back() = end;
    return with_points(clamped, std::move(points));
}

/// A cut close to a knot leaves a huddle of control points, which go with that knot.
Spline without_short_end_spans(Spline spline, double tolerance) {
    for (const bool at_start : {true, false}) {
        const std::vector<Knot> breaks = breakpoints(spline);
        if (breaks.size() < 4) break;  // With fewer spans, the tangent at the other end would turn.
        const Knot knot = breaks[at_start ? 1 : breaks.size() - 2];
        const Point end = at_start ? start_point(spline) : end_point(spline);
        if (knot.multiplicity >= spline.degree() || distance(evaluate(spline, knot.value), end) > 16 * tolerance)
            continue;
        spline = remove_knot(spline, knot.value, tolerance).value_or(spline);
    }
    return spline;
}

Part cut_out(const SplineRange& stretch, bool alone, double tolerance) {
    if (!stretch.spline || stretch.from == stretch.to) return {Spline::open(1, {stretch.start, stretch.end})};
    const Spline& source = *stretch.spline;
    const Interval range{std::min(stretch.from, stretch.to), std::max(stretch.from, stretch.to)};
    const bool whole = range == source.domain() && (alone || !source.is_periodic());
    Spline spline = whole ? source : without_short_end_spans(trim(source, range), tolerance);
    if (stretch.to < stretch.from) spline = reverse(spline);
    return {spline.is_periodic() ? spline : with_ends(spline, stretch.start, stretch.end), !whole};
}

/// Drops the parts that are too short to see or to pick, where a neighbour that was cut anyway can take their place.
void drop_stubs(std::vector<Part>& parts, double tolerance) {
    for (std::size_t i = 0; i < parts.size() && parts.size() > 3; ++i) {
        if (!parts[i].is_cut) continue;
        const double size = length(parts[i].spline) + parts[i].stretched;
        const auto can_reach = [&](const Part& part) {
            // A line would tilt visibly long before a curve bends.
            return part.is_cut && part.stretched + size < (part.is_polyline() ? tolerance / 16 : tolerance);
        };
        Part& before = parts[(i + parts.size() - 1) % parts.size()];
        Part& after = parts[(i + 1) % parts.size()];
        if (can_reach(before)) {
            before.spline = with_ends(before.spline, start_point(before.spline), start_point(after.spline));
            before.stretched += size;
        } else if (can_reach(after)) {
            after.spline = with_ends(after.spline, end_point(before.spline), end_point(after.spline));
            after.stretched += size;
        } else {
            continue;
        }
        parts.erase(parts.begin() + std::ptrdiff_t(i--));
    }
}

/// Makes one polyline of two that meet, and leaves out their joint if it lies on the way.
void join_polylines(std::vector<Part>& parts, double slack) {
    for (std::size_t i = 0; i < parts.size() && parts.size() > 1; ++i) {
        const std::size_t next = (i + 1) % parts.size();
        if (!parts[i].is_polyline() || !parts[next].is_polyline()) continue;
        std::vector<Point> points = parts[i].spline.points();
        const std::vector<Point>& more = parts[next].spline.points();
        if (distance_to_segment(more[0], points[points.size() - 2], more[1]) <= slack) {
            points.pop_back();
        } else if (!parts[i].is_cut || !parts[next].is_cut) {
            continue;
        }
        points.insert(points.end(), more.begin() + 1, more.end());
        parts[next] = {Spline::open(1, std::move(points))};
        parts.erase(parts.begin() + std::ptrdiff_t(i--));
    }
    if (parts.size() > 1 || !parts[0].is_polyline()) return;
    std::vector<Point> ring = parts[0].spline.points();
    if (ring.size() > 4 && distance_to_segment(ring[0], ring[ring.size() - 2], ring[1]) <= slack) {
        ring.pop_back();
        ring.front() = ring.back();
        parts[0].spline = Spline::open(1, std::move(ring));
    }
}

BoundedGlyph merged(const Glyph& glyph, double tolerance, const Operands& operands = {}) {
    const double blur = design::crossing_error(glyph);
    std::vector<std::vector<SplineRange>> segments;
    std::ranges::transform(glyph.contours, std::back_inserter(segments), segments_of);

    BoundedGlyph result{glyph};
    std::vector<Contour>& contours = result.glyph.contours;
    contours.clear();
    for (const Loop& loop : resolve_boolean(glyph, operands)) {
        if (std::optional<Contour> contour = whole_contour(loop, glyph)) {
            contours.push_back(std::move(*contour));
            continue;
        }
        std::vector<SplineRange> stretches = stretches_of(loop, segments);
        if (tolerance > 8 * blur) stretches = without_detours(stretches, tolerance / 8);
        std::vector<Part> parts;
        for (const SplineRange& stretch : stretches)
            parts.push_back(cut_out(stretch, stretches.size() == 1, tolerance / 8));
        drop_stubs(parts, tolerance / 4);
        join_polylines(parts, blur);

        Contour& contour = contours.emplace_back();
        for (Part& part : parts) contour.splines.push_back(std::move(part.spline));
        std::vector<Bezier> exact;
        for (const Piece& piece : loop) exact.push_back(piece.curve);
        const double moved = hausdorff_distance(exact, to_beziers(contour), std::max(tolerance / 16, blur)).upper;
        result.error_bound = std::max(result.error_bound, moved + blur);
    }
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        if (!glyph.contours[i].is_center_line()) continue;
        contours.insert(contours.begin() + std::ptrdiff_t(std::min(i, contours.size())), glyph.contours[i]);
    }
    if (contours == glyph.contours) return result;
    result.glyph.error_bound.reset();
    result.glyph = decompose(std::move(result.glyph));
    return result;
}

double overlap_tolerance(const OverlapOptions& options, double em) {
    check_em(em);
    const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
    if (!(std::isfinite(tolerance) && tolerance >= 0)) refuse("the tolerance must be from 0 up, not {}", tolerance);
    return tolerance;
}

BoundedGlyph combined(const Glyph& a, const Glyph& b, BooleanOperation operation, double em,
                      const OverlapOptions& options) {
    for (const Glyph* glyph : {&a, &b}) check_static(*glyph, "a Boolean operation");
    const double tolerance = overlap_tolerance(options, em);
    const StrokeOptions strokes{tolerance > 0 ? std::optional(tolerance / 2) : std::nullopt};
    const BoundedGlyph first = expand_strokes(a, em, strokes);
    const BoundedGlyph second = expand_strokes(b, em, strokes);

    std::vector<Contour> contours = decompose(first.glyph).contours;
    const Operands operands{operation, contours.size()};
    std::ranges::remove_copy_if(decompose(second.glyph).contours, std::back_inserter(contours),
                                &Contour::is_center_line);
    BoundedGlyph result = merged(with_contours(decompose(a), std::move(contours)), tolerance, operands);
    result.error_bound += std::max(first.error_bound, second.error_bound);
    return result;
}

}  // namespace

BoundedGlyph unite(const Glyph& a, const Glyph& b, double em, const OverlapOptions& options) {
    return combined(a, b, BooleanOperation::unite, em, options);
}

BoundedGlyph intersect(const Glyph& a, const Glyph& b, double em, const OverlapOptions& options) {
    return combined(a, b, BooleanOperation::intersect, em, options);
}

BoundedGlyph subtract(const Glyph& a, const Glyph& b, double em, const OverlapOptions& options) {
    return combined(a, b, BooleanOperation::subtract, em, options);
}

BoundedGlyph remove_overlaps(const Glyph& glyph, double em, const OverlapOptions& options) {
    check_static(glyph, "removing overlaps");
    const double tolerance = overlap_tolerance(options, em);
    if (paths::has_strokes(glyph)) return expand_strokes(glyph, em, {tolerance});
    return design::by_clusters(glyph, 0, tolerance, [&](const Glyph& cluster) { return merged(cluster, tolerance); });
}

}  // namespace glyphspline
