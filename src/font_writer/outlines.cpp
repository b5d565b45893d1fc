#include "font_writer/outlines.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/bytes.hpp"
#include "font_writer/composites.hpp"
#include "font_writer/glyph_deltas.hpp"
#include "glyphspline/measure.hpp"
#include "overlaps/overlaps.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::size_t most_points = INT16_MAX - 4;  // All that FreeType loads, beside its four phantom points.

std::vector<Bezier> segments_of(const Glyph& glyph) {
    std::vector<Bezier> segments = to_beziers(glyph);
    std::erase_if(segments, [](const Bezier& segment) { return polygon_length(segment) == 0; });
    return segments;
}

std::vector<GridPoint> points_of(const GridOutline& outline) {
    std::vector<GridPoint> points;
    for (const GridContour& contour : outline.contours) std::ranges::copy(contour.points, std::back_inserter(points));
    return points;
}

/// Whether some of the outline lies inside the ink, where a rasterizer that adds up coverage would show a seam.
bool has_overlaps(const Glyph& glyph) {
    std::size_t whole_segments = 0;
    try {
        for (const Loop& loop : resolve_overlaps(glyph)) {
            whole_segments += std::ranges::count_if(loop, [](const Piece& piece) {
                return piece.origin && std::abs(piece.origin->to - piece.origin->from) == 1;
            });
        }
    } catch (const Error&) {
        return true;  // Too tangled to resolve.
    }
    return whole_segments < segments_of(glyph).size();
}

bool has_overlaps_in_any_master(const Glyph& glyph) {
    return glyph.masters.empty() ? has_overlaps(glyph) : std::ranges::any_of(split_masters(glyph), has_overlaps);
}

void check_coordinates(const Box& box) {
    for (const double value : {box.min.x, box.min.y, box.max.x, box.max.y}) {
        if (box.empty() || fits_signed16(std::round(value))) continue;
        refuse_too_large("it reaches to {:g}, and a font holds only ±32767; scale it down", value);
    }
}

/// The glyph's own points, if each contour is on the grid or is the source's own, whose fractions CFF can hold.
std::optional<GridOutline> unchanged_points(const Plan& plan, std::uint32_t id, const Glyph& glyph) {
    std::optional<GridOutline> own = unrounded_outline(glyph, plan.curves);
    if (!own || std::ranges::all_of(own->contours, is_on_grid)) return own;
    if (plan.curves == Curves::quadratic || own->contours.size() != glyph.contours.size()) return std::nullopt;
    const Glyph source = plain_glyph_of(*plan.source, id);
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        const auto is_same = [&](const Contour& old) { return same_outline({&old, 1}, {&glyph.contours[i], 1}, 1e-3); };
        if (!is_on_grid(own->contours[i]) && std::ranges::none_of(source.contours, is_same)) return std::nullopt;
    }
    return own;
}

/// Whether the glyph stands for the source's own, and so may keep its direction.
bool is_like_source(const Plan& plan, const Slot& slot, const Glyph& glyph) {
    const bool is_fit = plan.is_own_source && slot.edited && glyph.error_bound && !glyph.reshaped;
    return plan.in_place && !slot.is_added && (is_fit || (plan.drops_hints && slot.action != GlyphAction::replaced));
}

GridOutline outline_for(const Plan& plan, std::uint32_t id, const Glyph& glyph, double tolerance) {
    if (is_like_source(plan, plan.slots[id], glyph)) {
        if (auto own = unchanged_points(plan, id, glyph)) return std::move(*own);
    }
    return to_grid(with_direction(glyph, plan.curves == Curves::quadratic), tolerance, plan.curves);
}

void draw(Plan& plan, std::uint32_t id, const Glyph& glyph, double tolerance) {
    Slot& slot = plan.slots[id];
    if (std::ranges::any_of(glyph.contours, &Contour::is_center_line)) {
        refuse_unsupported("it has a centre line, and a font holds only filled outlines; use refine --stroke first");
    }
    check_coordinates(bounds(glyph));
    if (glyph.masters.empty()) {
        slot.outline = outline_for(plan, id, glyph, tolerance);
    } else {
        draw_masters(slot, is_like_source(plan, slot, glyph) ? glyph : with_direction(glyph, true), tolerance);
    }
    if (!std::ranges::all_of(slot.outline->contours, &GridContour::closed)) {
        refuse_unsupported("it has a contour with a gap, and a font holds only closed ones");
    }
    const std::vector<GridPoint> points = points_of(*slot.outline);
    if (points.size() > most_points) {
        refuse_too_large("it has {} points, and a font holds {}; fit it first", points.size(), most_points);
    }
    for (const GridPoint& point : points) check_coordinates({point.at, point.at});
    slot.overlaps = plan.curves == Curves::quadratic && has_overlaps_in_any_master(glyph);
}

struct Errors {
    double curves = 0;
    double whole_way = 0;
};

double bound_between(const Glyph& wanted, const Glyph& found, double limit) {
    const std::vector<Bezier> first = segments_of(wanted);
    const std::vector<Bezier> second = segments_of(found);
    if (first.empty() == second.empty()) return distance_bound(first, second, limit);
    const Box only = bounds(first.empty() ? found : wanted);
    return distance(only.min, only.max);
}

/// The outline's own bound holds if FreeType finds the very points that were meant. Otherwise it is measured again.
Errors errors_of(const Plan& plan, const Font& written, std::uint32_t id) {
    const Slot& slot = plan.slots[id];
    const double tolerance = plan.report.curve_tolerance;
    if (!slot.deltas.empty()) {
        if (slot.outline && drawn_points(written, id) != points_of(*slot.outline))
            refuse_glyph(slot.name, ErrorCode::unsupported,
                         "FreeType does not read its points back as they were written");
        return {variable_bound(plan, id), variable_bound(plan, id, true)};
    }
    const double curves = slot.outline && drawn_points(written, id) == points_of(*slot.outline)
                              ? slot.outline->error_bound
                              : bound_between(outline_of(plan, id), plain_glyph_of(written, id), tolerance);
    if (!slot.edited || !slot.edited->error_bound) return {curves, curves};
    const double sum = *slot.edited->error_bound + curves;
    if (!plan.is_own_source || slot.is_added) return {curves, sum};
    // What was simplified is written as it is, and so promises one tolerance, not two.
    const bool is_as_it_was = curves <= tolerance / 10 && *slot.edited->error_bound <= tolerance;
    const double promised = tolerance + (is_as_it_was ? 0 : default_tolerance_for(plan.report.units_per_em));
    return {curves, bound_between(plan.source->glyph(id), plain_glyph_of(written, id), promised)};
}

void count(const Slot& slot, FontReport& report) {
    const bool is_replaced = slot.action == GlyphAction::replaced;
    report.replaced += is_replaced && !slot.is_composite;
    report.converted += slot.action == GlyphAction::converted;
    report.followed += slot.action == GlyphAction::follows || (is_replaced && slot.is_composite);
    if (slot.outline) report.control_points += point_count(*slot.outline);
    if (slot.edited) report.error_bound = std::max(report.error_bound, slot.edited->error_bound.value_or(0));
}

}  // namespace

void draw_outlines(Plan& plan, const Execution& execution) {
    for (Slot& slot : plan.slots) {  // Hints are woven into a charstring, so it is written anew without them.
        if (plan.drops_hints && plan.curves == Curves::cubic && slot.action == GlyphAction::kept)
            slot.action = GlyphAction::converted;
    }
    const std::vector<std::uint32_t> composites = choose_composites(plan);
    const std::vector<double> tolerances = part_tolerances(plan, composites);
    const auto draw_slot = [&](std::size_t id) {
        Slot& slot = plan.slots[id];
        if (slot.action == GlyphAction::kept || slot.is_composite) return;
        const Glyph glyph = outline_of(plan, id);
        try {
            draw(plan, id, glyph, tolerances[id]);
        } catch (const Error& error) {
            refuse_glyph(slot.name, error.code(), error.what());
        }
    };
    for_each_index(plan.slots.size(), execution, draw_slot);
    for (const std::uint32_t id : composites) {
        Slot& slot = plan.slots[id];
        slot.is_composite = is_faithful(plan, id);
        slot.overlaps = slot.edited && has_overlaps_in_any_master(*slot.edited);
        if (slot.is_composite && slot.edited && !slot.edited->masters.empty()) vary_offsets(slot, *slot.edited);
        draw_slot(id);
    }
}

void read_back(Plan& plan, const std::string& file, const Execution& execution) {
    const Font written = Font::from_memory(file);
    std::vector<Errors> errors(plan.slots.size());
    for_each_index(errors.size(), {execution.threads}, [&](std::size_t id) {
        if (plan.slots[id].outline || plan.slots[id].edited) errors[id] = errors_of(plan, written, id);
    });
    FontReport& report = plan.report;
    report.glyphs = plan.slots.size();
    count_stored_points(plan, written, execution);
    for (std::size_t id = 0; id < errors.size(); ++id) {
        count(plan.slots[id], report);
        if (errors[id].curves > report.curve_error_bound) report.worst_glyph = plan.slots[id].name;
        report.curve_error_bound = std::max(report.curve_error_bound, errors[id].curves);
        report.total_error_bound = std::max(report.total_error_bound, errors[id].whole_way);
    }
}

}  // namespace glyphspline::font_writer
