#include "reshape/masters.hpp"

#include <algorithm>

#include "spline/variation_model.hpp"

namespace glyphspline {

bool is_same_location(const Location& a, const Location& b) {
    constexpr double precision = 0x1p-14;
    for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
        if (std::abs((i < a.size() ? a[i] : 0) - (i < b.size() ? b[i] : 0)) > precision / 2) return false;
    }
    return true;
}

Glyph edit_masters(const Glyph& glyph, const MasterEdit& edit, std::span<const Region> more) {
    std::vector<Region> regions = regions_of(glyph);
    if (!more.empty()) {
        regions.insert(regions.end(), more.begin(), more.end());
        regions = common_regions(regions);
    }
    if (regions.empty()) return edit(glyph, {});

    std::vector<Glyph> masters = split_masters(glyph, regions);
    std::optional<double> bound = 0.0;
    bool reshaped = false;
    for (std::size_t m = 0; m < masters.size(); ++m) {
        masters[m] = edit(std::move(masters[m]), m == 0 ? Location(regions[0].size()) : peak_of(regions[m - 1]));
        bound = bound && masters[m].error_bound ? std::max(bound, masters[m].error_bound) : std::nullopt;
        reshaped = reshaped || masters[m].reshaped;
    }
    Glyph edited = join_masters(std::move(masters), regions);
    edited.error_bound = bound;
    edited.reshaped = reshaped && bound;
    for (Master& master : edited.masters) {
        const auto old = std::ranges::find(glyph.masters, master.region, &Master::region);
        if (old != glyph.masters.end()) master.unknown_keys = old->unknown_keys;
    }
    return edited;
}

Glyph with_outline_of(const Glyph& glyph, const Glyph& other) {
    const auto exchange = [&](Glyph one, const Location& location) {
        return with_contours(std::move(one), instantiate(other, location).contours, other.error_bound);
    };
    return edit_masters(glyph, exchange, regions_of(other));
}

bool same_outlines(const Glyph& a, const Glyph& b) {
    return a.contours == b.contours &&
           std::ranges::equal(a.masters, b.masters, {}, &Master::contours, &Master::contours);
}

}  // namespace glyphspline
