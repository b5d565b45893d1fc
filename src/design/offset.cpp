// The outline becomes arcs, and each arc moves to its right. The raw curve that results is full of loops, but it winds
// round a point once for each separate patch of ink within the distance, less once for each whole counter there.
// Such small counters close up anyway and are left out, so the non-zero fill of the raw curve is the offset.
// Its boundary is then fitted.

#include "glyphspline/offset.hpp"

#include <algorithm>

#include "design/clusters.hpp"
#include "design/elliptical_offset.hpp"
#include "design/limits.hpp"
#include "design/raw_offset.hpp"
#include "design/raw_stroke.hpp"
#include "design/strokes.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"
#include "paths/style.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

using design::CircularArc;
using Segments = std::vector<Bezier>;

constexpr double share_of_arcs = 0.08;   // Of the tolerance. The fit has the rest.
constexpr double share_of_gaps = 0.002;  // Ends this close are made one, rather than joined.
constexpr double share_of_slivers = 0.05;
constexpr std::size_t max_fitted_dashes = 10'000;  // In one glyph. Each takes a fit.

Contour to_contour(const Segments& curves) {
    Contour contour;
    for (const Bezier& curve : curves) contour.splines.push_back(to_spline(curve));
    return contour;
}

/// The loop's curves, with each run of lines that go straight on as one.
Segments curves_of(const Loop& loop, double slack) {
    const auto goes_on = [=](const Bezier& a, const Bezier& b) {
        return a.degree() == 1 && b.degree() == 1 && distance_to_segment(a.end(), a.start(), b.end()) <= slack;
    };
    Segments curves;
    for (const Piece& piece : loop) {
        if (!curves.empty() && goes_on(curves.back(), piece.curve)) {
            curves.back() = {curves.back().start(), piece.curve.end()};
        } else {
            curves.push_back(piece.curve);
        }
    }
    if (curves.size() > 3 && goes_on(curves.back(), curves.front())) {
        curves.front() = {curves.back().start(), curves.front().end()};
        curves.pop_back();
    }
    return curves;
}

/// The boundary of the glyph's ink, with the ink on its left.
std::vector<Contour> ink_boundary(const Glyph& glyph) {
    const double slack = design::crossing_error(glyph) / 4;
    Glyph boundary;
    for (const Loop& loop : resolve_overlaps(glyph)) boundary.contours.push_back(to_contour(curves_of(loop, slack)));
    return (signed_area(boundary) < 0 ? reverse(std::move(boundary)) : std::move(boundary)).contours;
}

/// Where edges coincide, as the ends of two strokes do, the boundary hops between them in tiny steps that the fit would
/// keep as corners. Drops those, and returns how far that may have moved the contour.
double drop_slivers(Contour& contour, double limit) {
    Segments all = to_beziers(contour);
    std::ranges::rotate(all,
                        std::ranges::max_element(all, {}, [](const Bezier& curve) { return polygon_length(curve); }));
    Segments kept;
    double run = 0;
    double longest_run = 0;
    for (const Bezier& curve : all) {
        run += polygon_length(curve);
        if (run < limit && !kept.empty()) {
            longest_run = std::max(longest_run, run);
        } else {
            kept.push_back(curve);
            run = 0;
        }
    }
    if (kept.size() == all.size() || kept.size() < 3) return 0;
    design::close_gaps(kept);
    contour = to_contour(kept);
    return longest_run;
}

/// Gathers raw offsets, and makes a clean outline of them.
class OffsetBuilder {
public:
    /// What is drawn is mapped by `to_glyph` at the end, which must shorten or keep every length.
    OffsetBuilder(double distance, Joins joins, double tolerance, const Affine& to_glyph = {})
        : raw_offset_{distance, joins, share_of_gaps * tolerance}, tolerance_(tolerance), to_glyph_(to_glyph) {}

    void add(const Contour& contour) { raw_.contours.push_back(transform(contour, to_glyph_)); }
    void add_offset(const std::vector<CircularArc>& arcs, Interval heights = design::any_height) {
        add(to_contour(raw_offset_.around(arcs, heights)));
    }

    void add_stroke(const Contour& line, const StrokeStyle& style, const Affine& to_round, paths::DashBudget& budget) {
        const auto [loops, bound] =
            design::raw_stroke(line, style, to_round, share_of_arcs * tolerance_, raw_offset_.no_gap, budget);
        for (const Segments& loop : loops) add(to_contour(loop));
        arcs_bound_ = std::max(arcs_bound_, bound);
    }

    std::vector<CircularArc> arcs_of(const Segments& curves) {
        design::BiarcFit fit = design::fit_biarcs(curves, share_of_arcs * tolerance_);
        arcs_bound_ = std::max(arcs_bound_, fit.error_bound);
        return std::move(fit.arcs);
    }

    [[nodiscard]] std::vector<Contour> boundary() const { return ink_boundary(raw_); }

    /// The same without the hairline cracks that rounding opens between loops that abut.
    [[nodiscard]] std::vector<Contour> solid_boundary() const {
        std::vector<Contour> contours = boundary();
        std::erase_if(contours, [&](const Contour& contour) {
            return std::abs(signed_area(contour)) < raw_offset_.no_gap * bounds(contour).longer_side();
        });
        return contours;
    }

    /// `source` with the fit of `contours` in place of its own.
    [[nodiscard]] BoundedGlyph finish(Glyph source, std::vector<Contour> contours, double em, bool clockwise) const {
        double slivers = 0;
        for (Contour& contour : contours)
            slivers = std::max(slivers, drop_slivers(contour, share_of_slivers * tolerance_));
        const double spent = arcs_bound_ + slivers + share_of_gaps * tolerance_ + 2 * design::crossing_error(raw_);
        source.contours = std::move(contours);
        source.components.clear();
        if (clockwise) source = reverse(std::move(source));
        BoundedGlyph result{fit(source, em, {.tolerance = std::max(tolerance_ - spent, tolerance_ / 2)})};
        result.error_bound = spent + std::exchange(result.glyph.error_bound, std::nullopt).value_or(0);
        return result;
    }

private:
    design::RawOffset raw_offset_;
    double tolerance_;
    Affine to_glyph_;
    Glyph raw_;
    double arcs_bound_ = 0;
};

/// Anticlockwise.
Contour frame_around(const Box& box) {
    return {{Spline::open(1, {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min})}};
}

std::vector<Segments> unbroken_runs(const Contour& contour, double no_gap) {
    std::vector<Segments> runs;
    for (const Bezier& segment : to_beziers(contour)) {
        if (runs.empty() || distance(runs.back().back().end(), segment.start()) > no_gap) runs.emplace_back();
        runs.back().push_back(segment);
    }
    return runs;
}

void add_round_stroke(const Contour& line, double radius, double no_gap, OffsetBuilder& builder) {
    const std::vector<Segments> runs = unbroken_runs(line, no_gap);
    // A ring that the pen can cover whole is drawn as an open line, since its inside would count as a counter.
    const bool is_ring = line.closed && runs.size() == 1 && bounds(line).longer_side() > 2 * radius;
    for (const Segments& run : runs) {
        std::vector<CircularArc> arcs = builder.arcs_of(run);
        if (arcs.empty()) arcs.push_back({run[0].start(), run[0].start(), {1, 0}, {1, 0}});
        const std::vector<CircularArc> back = reversed(arcs);
        if (is_ring) {
            builder.add_offset(back);
        } else {
            arcs.insert(arcs.end(), back.begin(), back.end());
        }
        builder.add_offset(arcs);
    }
}

/// The drawing is stretched until the pen is round.
BoundedGlyph offset_cluster(const Glyph& glyph, Point half_axes, double em, Joins joins, double tolerance,
                            bool keeps_heights, bool clockwise) {
    const double reach = std::max(std::abs(half_axes.x), std::abs(half_axes.y));
    const Point shares{std::abs(half_axes.x) / reach, std::abs(half_axes.y) / reach};
    const Affine to_round = Affine::scaling(1 / shares.x, 1 / shares.y);

    // To make the ink thinner, the paper around it is made thicker.
    const bool inward = half_axes.x < 0;
    OffsetBuilder builder(reach, joins, tolerance, Affine::scaling(shares.x, shares.y));
    for (Contour& contour : ink_boundary(glyph)) {
        contour = transform(inward ? reverse(std::move(contour)) : std::move(contour), to_round);
        const Box box = bounds(contour);
        const bool is_counter = signed_area(contour) < 0;
        if (is_counter && std::min(box.width(), box.height()) <= 2 * reach) continue;
        const bool is_cut = keeps_heights && !inward && !is_counter;
        builder.add_offset(builder.arcs_of(to_beziers(contour)),
                           is_cut ? Interval{box.min.y - reach, box.max.y + reach} : design::any_height);
    }
    const Box box = bounds(glyph);
    const double margin = box.longer_side() / 8 + design::mitre_limit * reach;
    if (inward && !box.empty()) builder.add(transform(frame_around(inflated(box, margin)), to_round));
    std::vector<Contour> contours = builder.boundary();
    if (inward) std::erase_if(contours, [&](const Contour& one) { return bounds(one).min.x < box.min.x - margin / 2; });

    BoundedGlyph result = builder.finish(glyph, std::move(contours), em, clockwise != inward);
    std::ranges::copy_if(glyph.contours, std::back_inserter(result.glyph.contours), &Contour::is_center_line);
    result.glyph = decompose(std::move(result.glyph));
    return result;
}

BoundedGlyph offset_by(const Glyph& glyph, Point half_axes, double em, const OffsetOptions& options,
                       bool keeps_heights) {
    const double reach = std::max(std::abs(half_axes.x), std::abs(half_axes.y));
    const double tolerance = design::working_tolerance(options.tolerance, em, bounds(glyph).longer_side() + 2 * reach);
    if (reach == 0) return remove_overlaps(glyph, em, {tolerance});
    const bool clockwise = signed_area(glyph) < 0;
    return design::by_clusters(glyph, design::mitre_limit * reach, tolerance, [&](const Glyph& cluster) {
        return offset_cluster(cluster, half_axes, em, options.joins, tolerance, keeps_heights, clockwise);
    });
}

void check_pen_size(double narrowest, double size) {
    if (narrowest < 4 * design::finest_share * size)
        refuse("a pen of {:g} is too thin to draw {:g} units with", narrowest, size);
}

/// The ink of a glyph that is all centre lines with strokes.
BoundedGlyph ink_of_strokes(const Glyph& lines, double em, double tolerance, bool clockwise) {
    double reach = 0;
    for (const Contour& line : lines.contours) reach = std::max(reach, paths::reach_of(line.stroke.value()));
    paths::DashBudget budget{max_fitted_dashes};
    return design::by_clusters(lines, reach, tolerance, [&](const Glyph& cluster) {
        OffsetBuilder builder(0, Joins::round, tolerance);
        for (const Contour& line : cluster.contours) builder.add_stroke(line, line.stroke.value(), {}, budget);
        return builder.finish(cluster, builder.solid_boundary(), em, clockwise);
    });
}

}  // namespace

BoundedGlyph offset(const Glyph& glyph, double distance, double em, const OffsetOptions& options) {
    check_static(glyph, "an offset");
    if (!std::isfinite(distance)) refuse("the offset must be a number, not {}", distance);
    if (!paths::has_strokes(glyph)) return offset_by(glyph, {distance, distance}, em, options, false);
    const double half = design::working_tolerance(options.tolerance, em, bounds(glyph).longer_side()) / 2;
    const auto [ink, bound] = expand_strokes(glyph, em, {half});
    BoundedGlyph result = offset_by(ink, {distance, distance}, em, {options.joins, half}, false);
    result.error_bound += bound;
    return result;
}

BoundedGlyph design::elliptical_offset(const Glyph& glyph, Point half_axes, double em, double tolerance) {
    return offset_by(glyph, half_axes, em, {Joins::mitre, tolerance}, true);
}

BoundedGlyph design::contour_offsets(const Glyph& glyph, Point half_axes, double em, double tolerance) {
    const double area = signed_area(glyph);
    std::vector<Contour> contours;
    double error_bound = 0;
    for (const Contour& contour : glyph.contours) {
        const bool is_counter = signed_area(contour) * area < 0;
        BoundedGlyph one =
            elliptical_offset({.contours = {contour}}, is_counter ? -half_axes : half_axes, em, tolerance);
        std::ranges::move(one.glyph.contours, std::back_inserter(contours));
        error_bound = std::max(error_bound, one.error_bound);
    }
    return {with_contours(glyph, std::move(contours)), error_bound};
}

BoundedGlyph stroke(const Glyph& glyph, const Nib& nib, double em, const StrokeOptions& options) {
    return design::styled_stroke(glyph, nib, {.cap = LineCap::round, .join = LineJoin::round}, em, options);
}

BoundedGlyph design::styled_stroke(const Glyph& glyph, const Nib& nib, StrokeStyle style, double em,
                                   const StrokeOptions& options) {
    check_static(glyph, "a stroke");
    constexpr double flattest_pen = 1000;
    const double diameter = std::max(nib.width, nib.height);
    const double narrowest = std::min(nib.width, nib.height);
    if (!(nib.width > 0 && nib.height > 0 && std::isfinite(diameter) && std::isfinite(nib.angle))) {
        refuse("the pen must have a positive width and height, not {} and {}", nib.width, nib.height);
    }
    if (diameter > flattest_pen * narrowest)
        refuse("the pen may be at most {} times as long as it is thick", flattest_pen);
    const double size = bounds(glyph).longer_side() + diameter;
    check_pen_size(narrowest, size);
    const double limit = design::working_tolerance(options.tolerance, em, size);
    style.width = diameter;
    paths::check_style(style);
    const bool is_round = style.cap == LineCap::round && style.join == LineJoin::round && style.dashes.empty();

    // The drawing is stretched until the pen is round.
    const double angle = nib.width == nib.height ? 0 : radians(nib.angle);
    const Affine to_round = Affine::scaling(diameter / nib.width, diameter / nib.height) * Affine::rotation(-angle);
    const Affine from_round = Affine::rotation(angle) * Affine::scaling(nib.width / diameter, nib.height / diameter);

    const bool has_lines = std::ranges::any_of(glyph.contours, &Contour::is_center_line);
    const bool clockwise = signed_area(glyph) < 0;
    paths::DashBudget budget{max_fitted_dashes};
    return design::by_clusters(glyph, paths::reach_of(style), limit, [&](const Glyph& cluster) {
        OffsetBuilder builder(diameter / 2, Joins::round, limit, from_round);
        const auto draw = [&](const Contour& line) {
            if (!is_round) return builder.add_stroke(line, style, to_round, budget);
            add_round_stroke(transform(line, to_round), diameter / 2, share_of_gaps * limit, builder);
        };
        for (const Contour& contour : ink_boundary(cluster)) {
            has_lines ? builder.add(transform(contour, to_round)) : draw(contour);
        }
        for (const Contour& contour : cluster.contours) {
            if (contour.is_center_line()) draw(contour);
        }
        return builder.finish(cluster, is_round ? builder.boundary() : builder.solid_boundary(), em, clockwise);
    });
}

BoundedGlyph expand_strokes(const Glyph& glyph, double em, const StrokeOptions& options) {
    if (!paths::has_strokes(glyph)) return {glyph};
    check_static(glyph, "expanding strokes");
    const double size = bounds(glyph).longer_side();
    double tolerance = design::working_tolerance(options.tolerance, em, size);
    Glyph lines{.name = glyph.name};
    for (const Contour& contour : glyph.contours) {
        if (!paths::is_stroked(contour)) continue;
        const StrokeStyle& style = contour.stroke.value();
        paths::check_style(style);
        if (style.width == 0) continue;
        const double extent = bounds(contour).longer_side() + style.width;
        check_pen_size(style.width, extent);
        // A hairline must not be bent by as much as its width.
        tolerance = std::min(design::working_tolerance(tolerance, em, extent),
                             std::max(style.width / 4, 16 * design::finest_share * std::max(size, extent)));
        lines.contours.push_back(contour);
    }
    Glyph rest = decompose(with_contours(glyph, glyph.contours));
    std::erase_if(rest.contours, paths::is_stroked);

    // The fill is merged first, so that all of it winds one way, and the strokes can too.
    const bool has_fill = !std::ranges::all_of(rest.contours, &Contour::is_center_line);
    const double of_merging = has_fill ? tolerance / 8 : 0;
    BoundedGlyph result = remove_overlaps(rest, em, {of_merging});
    BoundedGlyph ink = ink_of_strokes(lines, em, tolerance - of_merging, signed_area(result.glyph) < 0);
    std::ranges::move(ink.glyph.contours, std::back_inserter(result.glyph.contours));
    const double so_far = std::max(result.error_bound, ink.error_bound);
    if (has_fill) result = remove_overlaps(result.glyph, em, {of_merging});
    result.error_bound += so_far;
    return result;
}

}  // namespace glyphspline
