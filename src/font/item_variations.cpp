#include "font/item_variations.hpp"

#include "font/bytes.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {

double Deltas::at(const Location& location) const {
    double sum = 0;
    for (std::size_t r = 0; r < regions.size(); ++r) sum += scalar(regions[r], location) * values[r];
    return sum;
}

double read_coordinate(std::string_view bytes, std::size_t at) {
    return sfnt::read_signed16(bytes, at) / 16384.0;
}

Support valid_support(Support support) {
    const auto [start, peak, end] = support;
    return peak == 0 || start > peak || peak > end || (start < 0 && end > 0) ? Support() : support;
}

ItemVariations::ItemVariations(std::string_view store, std::size_t axis_count) : store_(store) {
    using namespace sfnt;
    const std::string_view list = from(store, read(store, 2, 4));
    const std::size_t stored_axes = read16(list, 0);
    for (int r = 0; r < read16(list, 2); ++r) {
        Region& region = regions_.emplace_back(axis_count);
        for (std::size_t a = 0; a < std::min(axis_count, stored_axes); ++a) {
            const auto field = [&](std::size_t n) { return read_coordinate(list, 4 + 6 * (r * stored_axes + a) + n); };
            region[a] = valid_support({field(0), field(2), field(4)});
        }
    }
}

ItemVariations ItemVariations::of_gdef(std::string_view gdef, std::size_t axis_count) {
    using namespace sfnt;
    constexpr std::size_t store_field = 14;
    if (axis_count == 0 || gdef.empty() || read16(gdef, 2) < 3 || read(gdef, store_field, 4) == 0) return {};
    return {from(gdef, read(gdef, store_field, 4)), axis_count};
}

Deltas ItemVariations::deltas(std::size_t outer, std::size_t inner) const {
    using namespace sfnt;
    constexpr int long_words = 0x8000;
    if (regions_.empty() || outer >= std::size_t(read16(store_, 6))) return {};
    const std::string_view data = from(store_, read(store_, 8 + 4 * outer, 4));
    if (inner >= std::size_t(read16(data, 0))) return {};
    const std::size_t small = read16(data, 2) & long_words ? 2 : 1;
    const std::size_t words = read16(data, 2) & ~long_words;
    const std::size_t count = read16(data, 4);
    std::size_t at = 6 + 2 * count + inner * small * (count + words);
    Deltas found;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t size = i < words ? 2 * small : small;
        const std::size_t unused_bits = 32 - 8 * size;
        const std::size_t region = read16(data, 6 + 2 * i);
        if (region >= regions_.size()) refuse_damaged();
        if (const std::int32_t value = std::int32_t(read(data, at, size) << unused_bits) >> unused_bits) {
            found.regions.push_back(regions_[region]);
            found.values.push_back(value);
        }
        at += size;
    }
    return found;
}

std::vector<double> ItemVariations::scalars(std::size_t outer, const Location& location) const {
    using namespace sfnt;
    if (outer >= std::size_t(read16(store_, 6))) refuse_damaged();
    const std::string_view data = from(store_, read(store_, 8 + 4 * outer, 4));
    std::vector<double> found(read16(data, 4));
    for (std::size_t i = 0; i < found.size(); ++i) {
        const std::size_t region = read16(data, 6 + 2 * i);
        if (region >= regions_.size()) refuse_damaged();
        found[i] = scalar(regions_[region], location);
    }
    return found;
}

Deltas ItemVariations::deltas(std::string_view device) const {
    constexpr int variation_index = 0x8000;
    if (regions_.empty() || sfnt::read16(device, 4) != variation_index) return {};
    return deltas(sfnt::read16(device, 0), sfnt::read16(device, 2));
}

}  // namespace glyphspline
