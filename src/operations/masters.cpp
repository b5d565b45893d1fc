#include "operations/masters.hpp"

#include <algorithm>

#include "design/match.hpp"
#include "error/refuse.hpp"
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

}  // namespace

bool rematches_masters(const Operation& operation) {
    return operation.name == "fair" || operation.name == "embolden";
}

Changed change_masters(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases) {
    const bool rematches = rematches_masters(call.operation());
    if (call.operation().redraws() && !rematches) refuse_masters("it cannot keep a glyph's masters");
    const Call of_one = rematches && !call.keeps_knots ? call.with_tolerance(call.tolerance() / 2) : call;
    const std::vector<Region> regions = regions_of(glyph);
    std::vector<Glyph> masters = split_masters(glyph);
    Changed result;
    for (std::size_t i = 0; i < masters.size(); ++i) {
        const Location location = i == 0 ? Location(regions[0].size()) : peak_of(regions[i - 1]);
        Changed changed = change_master(of_one, masters[i], bases, location);
        masters[i] = std::move(changed.glyph);
        result.error_bound = std::max(result.error_bound, changed.error_bound);
        if (i == 0) result.fairness = changed.fairness;
    }
    if (rematches) {
        const double so_far = result.error_bound.value_or(0);
        const std::optional<double> of_match =
            call.keeps_knots ? 0 : rematch(masters, call.em(), std::max(call.tolerance() - so_far, of_one.tolerance()));
        if (!of_match) {
            if (call.operation().name != "embolden") refuse_masters("its masters come out with different contours");
            Call by_points = call;  // A gap or a counter has closed in some masters only.
            by_points.keeps_knots = true;
            return change_masters(by_points, glyph, bases);
        }
        double bound = so_far + *of_match;
        for (std::size_t i = 0; i < std::min(bases.size(), masters[0].components.size()); ++i) {
            const double of_base = bases[i] ? bases[i]->error_bound.value_or(0) : 0;
            bound = std::max(bound, glyph.components[i].transform.largest_stretch() * of_base);
        }
        if (result.fairness) {  // Of the curves as they were matched, which are less fair.
            result.fairness->second = fairness(part_of(masters[0], std::nullopt), call.em(),
                                               call.number("corner-angle", FairOptions().corner_angle));
        }
        result.error_bound = bound;
        result.missed_tolerance = bound > call.tolerance();
    } else if (result.error_bound > 0) {
        refuse_masters("its bound would not hold between a glyph's masters, which 'fit' can approximate together");
    }
    if (!have_same_form(masters)) refuse_masters("it would give the masters different knots");
    result.glyph = join_masters(std::move(masters), regions);
    for (std::size_t i = 0; i < regions.size(); ++i)
        result.glyph.masters[i].unknown_keys = glyph.masters[i].unknown_keys;
    return result;
}

}  // namespace glyphspline::operations
