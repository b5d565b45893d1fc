#include "font_writer/composites.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "font_writer/glyph_deltas.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/assembly.hpp"
#include "spline/composites.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr double matrix_steps = 16384;  // Of a number in the format 2.14.

bool can_store(const Affine& placement) {
    const auto [a, b, c, d, e, f] = as_stored(placement);
    return std::ranges::all_of(std::array{a * matrix_steps, b * matrix_steps, c * matrix_steps, d * matrix_steps, e, f},
                               fits_signed16);
}

/// Whether only the source's own bytes say what the slot is made of.
bool follows_in_place(const Plan& plan, const Slot& slot) {
    return plan.in_place && slot.action == GlyphAction::follows && !slot.edited;
}

class CompositeChooser {
public:
    explicit CompositeChooser(Plan& plan) : plan_(plan), depths_(plan.slots.size()) {
        for (std::uint32_t id = 0; id < plan.slots.size(); ++id) {
            if (plan.slots[id].edited) ids_.emplace(label(*plan.slots[id].edited), id);
        }
        for (std::uint32_t id = 0; id < plan.slots.size(); ++id) ids_.emplace(plan.slots[id].name, id);
    }

    /// Returns how deep it nests.
    int choose(std::uint32_t id) {
        constexpr int deepest = 16;  // All that the format allows.
        if (depths_[id]) return *depths_[id];
        depths_[id] = deepest;  // So that a cycle is cut here.
        Slot& slot = plan_.slots[id];
        if (slot.edited) slot.parts = parts_of(*slot.edited);
        int depth = 0;
        for (const Part& part : slot.parts) depth = std::max(depth, choose(part.id) + 1);
        slot.is_composite = depth > 0 && (depth <= deepest || follows_in_place(plan_, slot));
        if (slot.is_composite) order.push_back(id);
        return *(depths_[id] = slot.is_composite ? depth : 0);
    }

    std::vector<std::uint32_t> order;

private:
    [[nodiscard]] std::optional<std::uint32_t> find(const std::string& name) const {
        if (const auto found = ids_.find(name); found != ids_.end()) return found->second;
        return plan_.source ? plan_.source->find_name(name) : std::nullopt;
    }

    /// None unless the glyph is nothing but true copies of glyphs of this font.
    [[nodiscard]] std::vector<Part> parts_of(const Glyph& glyph) const {
        if (has_own_contours(glyph)) return {};
        std::vector<Part> parts;
        for (const Component& component : glyph.components) {
            const std::optional<std::uint32_t> id = find(component.glyph);
            if (!id || !can_store(component.transform)) return {};
            if (!is_copy_everywhere(glyph, parts.size(), outline_of(plan_, *id))) return {};
            parts.push_back({*id, component.transform});
        }
        return parts;
    }

    Plan& plan_;
    std::unordered_map<std::string, std::uint32_t> ids_;
    std::vector<std::optional<int>> depths_;
};

bool has_masters(const Slot& slot) {
    return slot.edited && !slot.edited->masters.empty();
}

/// How far the numbers that are stored move a part.
double placement_error(const Slot& slot, std::size_t part) {
    const Affine& placement = slot.parts[part].placement;
    return has_masters(slot) ? placement_bound(*slot.edited, part) : distance(placement({}), as_stored(placement)({}));
}

/// What the font will draw for a slot.
Glyph stored_outline(const Plan& plan, std::uint32_t id) {
    const Slot& slot = plan.slots[id];
    if (slot.action == GlyphAction::kept) return plain_glyph_of(*plan.source, id);
    Glyph glyph;
    if (slot.outline) {
        for (const GridContour& contour : slot.outline->contours)
            glyph.contours.push_back(to_contour(to_beziers(contour, plan.curves), true));
        return glyph;
    }
    for (const Part& part : slot.parts) {
        for (Contour& contour : stored_outline(plan, part.id).contours) {
            contour.component = glyph.components.size();
            glyph.contours.push_back(transform(std::move(contour), as_stored(part.placement)));
        }
        glyph.components.emplace_back();
    }
    return glyph;
}

/// Outlines are turned to run clockwise one glyph at a time, and TrueType does not turn a mirrored part.
bool keeps_windings(const Glyph& wanted, const Glyph& stored) {
    std::array<Box, 2> boxes;  // Of the parts that were turned, and of those that were not.
    for (std::size_t i = 0; i < stored.components.size(); ++i) {
        const Glyph part = part_of(stored, i);
        boxes.at(signed_area(part) * signed_area(part_of(wanted, i)) > 0).include(bounds(part));
    }
    return !overlap(boxes[0], boxes[1]);
}

}  // namespace

Affine as_stored(const Affine& placement) {
    const auto entry = [](double value) { return std::round(value * matrix_steps) / matrix_steps; };
    const auto [a, b, c, d, e, f] = placement;
    return {entry(a), entry(b), entry(c), entry(d), std::round(e), std::round(f)};
}

std::vector<std::uint32_t> choose_composites(Plan& plan) {
    if (plan.curves != Curves::quadratic) return {};
    CompositeChooser chooser(plan);
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) chooser.choose(id);
    return std::move(chooser.order);
}

std::vector<double> part_tolerances(const Plan& plan, const std::vector<std::uint32_t>& composites) {
    const double tolerance = plan.report.curve_tolerance;
    const double finest = std::min(tolerance, std::max(tolerance / 2, 0.6));  // Finer than that costs many points.
    std::vector<double> tolerances(plan.slots.size(), tolerance);
    for (auto id = composites.rbegin(); id != composites.rend(); ++id) {
        for (std::size_t i = 0; i < plan.slots[*id].parts.size(); ++i) {
            const auto& [part, placement, gives_advance, matches_points, scales_offset] = plan.slots[*id].parts[i];
            const double left = tolerances[*id] - placement_error(plan.slots[*id], i);
            const double allowed = left / std::max(1.0, placement.largest_stretch());
            tolerances[part] = std::min(tolerances[part], std::max(allowed, finest));
        }
    }
    return tolerances;
}

double variable_bound(const Plan& plan, std::uint32_t id, bool with_fits) {
    const Slot& slot = plan.slots[id];
    const std::optional<double> fit = with_fits && slot.edited ? slot.edited->error_bound : std::nullopt;
    if (slot.outline) return slot.outline->error_bound + fit.value_or(0);
    double bound = fit.value_or(0);
    for (std::size_t i = 0; i < slot.parts.size(); ++i) {
        const double stretch = as_stored(slot.parts[i].placement).largest_stretch();
        bound = std::max(bound,
                         placement_error(slot, i) + stretch * variable_bound(plan, slot.parts[i].id, fit.has_value()));
    }
    return bound;
}

bool is_faithful(const Plan& plan, std::uint32_t id) {
    const Slot& slot = plan.slots[id];
    if (follows_in_place(plan, slot)) return true;
    const Glyph wanted = outline_of(plan, id);
    const Glyph stored = stored_outline(plan, id);
    if (!keeps_windings(wanted, stored) || wanted.contours.empty() != stored.contours.empty()) return false;
    if (has_masters(slot)) {
        double limit = plan.report.curve_tolerance;  // An outline of its own would do no better than its parts.
        for (const Part& part : slot.parts) limit = std::max(limit, variable_bound(plan, part.id));
        return variable_bound(plan, id) <= limit;
    }
    const auto is_exact = [](const Part& part) {
        return part.placement == as_stored(part.placement) && part.placement.largest_stretch() <= 1;
    };
    if (wanted.contours.empty() || std::ranges::all_of(slot.parts, is_exact)) return true;
    constexpr double freetype_rounding = 1.0 / 32;
    const double limit = plan.report.curve_tolerance - freetype_rounding;
    return limit > 0 && distance_bound(to_beziers(wanted), to_beziers(stored), limit) <= limit;
}

void report_decomposed(Plan& plan) {
    const bool may_have_had = plan.is_own_source && plan.source->info().format == "TrueType";
    std::vector<std::string> names;
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) {
        const Slot& slot = plan.slots[id];
        if (!slot.outline) continue;
        // Accents that were only linked had no composites to lose.
        const bool had_parts = plan.source ? may_have_had && !slot.is_added && !subglyphs(*plan.source, id).empty()
                                           : plan.curves == Curves::quadratic && !slot.edited->components.empty();
        if (had_parts) names.push_back(slot.name);
    }
    if (names.empty()) return;
    plan.report.dropped.push_back(fmt::format("composites: {}outlines stand for {}",
                                              plan.curves == Curves::cubic ? "CFF has none, so " : "", some_of(names)));
}

}  // namespace glyphspline::font_writer
