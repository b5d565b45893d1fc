#include "operations/masters.hpp"

#include <algorithm>

#include "design/match.hpp"
#include "error/refuse.hpp"
#include "fit/design_space.hpp"
#include "operations/composites.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::operations {
namespace {

[[noreturn]] void refuse_masters(std::string_view why) {
    refuse_unsupported("{}; choose one instance with --variations", why);
}

/// The bases' bounds are left out, as they count against the whole tolerance and not the call's share.
Changed change_master(const Call& call, const Glyph& master, std::span<const Changed* const> bases,
                      const Location& location) {
    if (bases.empty()) return call(master);
    std::vector<Changed> instances(bases.size());
    std::vector<const Changed*> pointers(bases.size());
    for (std::size_t i = 0; i < bases.size(); ++i) {
        if (bases[i]) pointers[i] = &(instances[i] = {instantiate(bases[i]->glyph, location)});
    }
    return change_composite(call, master, pointers);
}

/// Refits the masters' own contours on shared knots, and returns the bound, if their contours can be paired.
std::optional<double> rematch(std::vector<Glyph>& masters, double em, double tolerance) {
    const auto has_same_parts = [&](const Glyph& one) { return one.components.size() == masters[0].components.size(); };
    if (!std::ranges::all_of(masters, has_same_parts)) {
        for (Glyph& master : masters) master = decompose(std::move(master));
    }
    std::vector<Glyph> own;
    for (const Glyph& master : masters) own.push_back(part_of(master, std::nullopt));
    std::optional<design::CompatibleGlyphs> matched = design::make_compatible(std::move(own), em, tolerance);
    if (!matched) return std::nullopt;
    for (std::size_t i = 0; i < masters.size(); ++i)
        masters[i] = with_own_part(masters[i], std::move(matched->glyphs[i]));
    return matched->error_bound;
}

bool have_same_form(const std::vector<Glyph>& masters) {
    return std::ranges::none_of(masters,
                                [&](const Glyph& one) { return incompatibility(masters[0], one).has_value(); });
}

struct ChangedMasters {
    std::vector<Glyph> glyphs;  ///< The default first.
    std::optional<double> error_bound;
};

ChangedMasters change_each(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    ChangedMasters result{split_masters(glyph)};
    for (std::size_t i = 0; i < result.glyphs.size(); ++i) {
        const Location location = i == 0 ? Location() : peak_of(glyph.masters[i - 1].region);
        Changed changed = change_master(call, result.glyphs[i], bases, location);
        result.glyphs[i] = std::move(changed.glyph);
        result.error_bound = std::max(result.error_bound, changed.error_bound);
    }
    return result;
}

Glyph joined_like(std::vector<Glyph> masters, const Glyph& old) {
    if (!have_same_form(masters)) refuse_masters("it would give the masters different knots");
    Glyph glyph = join_masters(std::move(masters), regions_of(old));
    for (std::size_t i = 0; i < old.masters.size(); ++i) glyph.masters[i].unknown_keys = old.masters[i].unknown_keys;
    return glyph;
}

/// Keeps the designer's own points, overlaps and correspondence.
std::optional<ChangedMasters> by_control_points(Call call, const Glyph& glyph, std::span<const Changed* const> bases) {
    call.pen_offset = design::polygon_offset;
    ChangedMasters bold = change_each(call, glyph, bases);
    return have_same_form(bold.glyphs) ? std::optional(std::move(bold)) : std::nullopt;
}

/// Nothing if the offsets have different contours, as where a gap closes in some masters only.
std::optional<ChangedMasters> by_matching(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases,
                                          design::PenOffset pen_offset) {
    const double tolerance = call.tolerance();
    Call half = call.with_tolerance(tolerance / 2);
    half.pen_offset = pen_offset;
    ChangedMasters bold = change_each(half, glyph, bases);
    const double so_far = bold.error_bound.value_or(0);
    const auto of_match = rematch(bold.glyphs, call.em(), std::max(tolerance - so_far, tolerance / 2));
    if (!of_match) return std::nullopt;
    return ChangedMasters{std::move(bold.glyphs), so_far + *of_match};
}

/// The first way that keeps the tolerance, or else the closest.
ChangedMasters bold_masters(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    std::optional<ChangedMasters> best;
    const auto suffices = [&](std::optional<ChangedMasters> bold) {
        if (bold && (!best || bold->error_bound < best->error_bound)) best = std::move(bold);
        return best && best->error_bound <= call.tolerance();
    };
    const bool grows = std::ranges::min(call.numbers("gain")) >= 0;  // Shapes that shrink one by one would come apart.
    const bool is_met = suffices(by_control_points(call, glyph, bases)) ||
                        suffices(by_control_points(call, design::with_finer_curves(glyph, 1), bases)) ||
                        suffices(by_matching(call, glyph, bases, design::elliptical_offset)) ||
                        (grows && suffices(by_matching(call, glyph, bases, design::contour_offsets)));
    if (!is_met) suffices(by_matching(call, glyph, bases, design::fine_polygon_offset));
    if (!best) refuse_masters("it would give the masters different contours");
    return std::move(*best);
}

/// The bound is from a blend of the exact bolds of the masters. Errors blend too, which the gain allows for.
Changed embolden_masters(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    const double gain = fitting::DesignSpace(regions_of(glyph)).gain();
    auto [masters, at_masters] = bold_masters(call.with_tolerance(call.tolerance() / gain), glyph, bases);
    Glyph bold = joined_like(std::move(masters), glyph);
    double bound = gain * at_masters.value_or(0);
    for (std::size_t i = 0; i < std::min(bases.size(), bold.components.size()); ++i) {
        const double of_base = bases[i] ? bases[i]->error_bound.value_or(0) : 0;
        bound = std::max(bound, bold.components[i].transform.largest_stretch() * of_base);
    }
    bold.error_bound = bound;
    bold.reshaped = true;
    return {std::move(bold), bound, bound > call.tolerance()};
}

}  // namespace

Changed change_masters(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    if (call.operation().name == "embolden") return embolden_masters(call, glyph, bases);
    if (call.operation().redraws()) refuse_masters("it cannot keep a glyph's masters");
    auto [masters, error_bound] = change_each(call, glyph, bases);
    if (error_bound > 0)
        refuse_masters("its bound would not hold between a glyph's masters, which 'fit' can approximate together");
    return {joined_like(std::move(masters), glyph), error_bound};
}

}  // namespace glyphspline::operations
