#include "operations/composites.hpp"

#include <algorithm>

#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "operations/masters.hpp"
#include "operations/styles.hpp"
#include "overlaps/overlaps.hpp"
#include "paths/style.hpp"
#include "spline/composites.hpp"

namespace glyphspline::operations {
namespace {

struct Fill {
    std::size_t loops = 0;
    double area = 0;
};

Fill fill_of(const Glyph& glyph) {
    const std::vector<Loop> loops = resolve_overlaps(glyph);
    std::vector<Bezier> curves;
    for (const Loop& loop : loops) {
        for (const Piece& piece : loop) curves.push_back(piece.curve);
    }
    return {loops.size(), std::abs(signed_area(curves))};
}

/// Whether the fill is anything but those of the parts, side by side.
bool parts_touch(const Glyph& glyph) {
    constexpr double area_rounding = 1e-6;
    std::vector<Glyph> parts{part_of(glyph, std::nullopt)};
    for (std::size_t i = 0; i < glyph.components.size(); ++i) parts.push_back(part_of(glyph, i));
    std::vector<Box> boxes;
    bool may_touch = false;
    for (const Glyph& part : parts) {
        const Box box = bounds(part);
        may_touch = may_touch || std::ranges::any_of(boxes, [&](const Box& other) { return !are_apart(box, other); });
        boxes.push_back(box);
    }
    if (!may_touch) return false;
    Fill sum;
    for (const Glyph& part : parts) {
        const auto [loops, area] = fill_of(part);
        sum = {sum.loops + loops, sum.area + area};
    }
    const Fill whole = fill_of(glyph);
    return whole.loops != sum.loops || std::abs(whole.area - sum.area) > area_rounding * sum.area;
}

/// Whether the component's transform maps the call's pen onto itself.
bool keeps_pen(const Component& component, const Call& call) {
    constexpr double rounding = 1e-4;  // Of TrueType's matrices.
    const Affine& map = component.transform;
    if (std::abs(map.largest_stretch() - 1) > rounding || std::abs(std::abs(map.determinant()) - 1) > 2 * rounding)
        return false;
    if (call.operation().composites == Composites::arranged) return map.b == 0 && map.c == 0;
    const bool is_round = call.number("pen-height", call.number("width")) == call.number("width");
    return is_round || (map.b == 0 && map.c == 0 && (map.a == map.d || call.number("pen-angle") == 0));
}

bool suits_parts(const Call& call, const Glyph& glyph) {
    const Composites rule = call.operation().composites;
    if (rule == Composites::by_parts) return true;
    if (call.operation().scope == Scope::ink && paths::has_strokes(glyph)) return false;
    if (rule == Composites::by_fills) return !parts_touch(glyph);
    if (!std::ranges::all_of(glyph.components, [&](const Component& each) { return keeps_pen(each, call); }))
        return false;
    if (rule == Composites::arranged) return true;
    // A stroke follows filled contours only in a glyph that has no centre line.
    const auto lines = std::ranges::count_if(glyph.contours, &Contour::is_center_line);
    return (lines == 0 || lines == std::ssize(glyph.contours)) && !parts_touch(glyph);
}

Changed with_new_copies(const Call& call, const Glyph& glyph, std::span<const Glyph* const> bases) {
    if (call.operation().composites == Composites::arranged) return emboldened(glyph, bases, call);
    Changed result = call(part_of(glyph, std::nullopt));
    result.glyph = with_own_part(glyph, std::move(result.glyph));
    rebuild_copies(result.glyph, bases);
    return result;
}

/// Nothing if the parts cannot be changed one by one.
std::optional<Changed> change_parts(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    if (!suits_parts(call, glyph)) return std::nullopt;
    std::vector<const Glyph*> outlines;
    for (const Changed* base : bases) outlines.push_back(&base->glyph);
    Changed result = with_new_copies(call, glyph, outlines);
    for (std::size_t i = 0; i < bases.size(); ++i) {
        if (!bases[i]->error_bound) continue;
        const double bound = glyph.components[i].transform.largest_stretch() * *bases[i]->error_bound;
        if (bound > call.tolerance() && !bases[i]->missed_tolerance) return std::nullopt;
        result.error_bound = std::max(result.error_bound.value_or(0), bound);
        result.missed_tolerance = result.missed_tolerance || bases[i]->missed_tolerance;
    }
    if (call.operation().composites == Composites::by_pen && parts_touch(result.glyph)) return std::nullopt;
    return result;
}

}  // namespace

Changed change_composite(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    if (!glyph.masters.empty() && !call.operation().takes_masters()) return change_masters(call, glyph, bases);
    if (std::ranges::count(bases, nullptr) == 0) {
        if (call.operation().composites == Composites::whole) return call(glyph);
        if (std::optional<Changed> result = change_parts(call, glyph, bases)) return std::move(*result);
    }
    Changed result = call(decompose(glyph));
    if (glyph.masters.empty() && same_outline(result.glyph.contours, glyph.contours)) {
        result.glyph.contours = glyph.contours;
        result.glyph.components = glyph.components;
    }
    return result;
}

}  // namespace glyphspline::operations
