#include "font_writer/delta_store.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "font_writer/sfnt.hpp"

namespace glyphspline::font_writer {
namespace {

std::string region_record(const Region& region) {
    std::string record;
    for (const auto& [start, peak, end] : region)
        append16(record, {peak == 0 ? 0 : to_f2dot14(start), to_f2dot14(peak), peak == 0 ? 0 : to_f2dot14(end)});
    return record;
}

}  // namespace

int to_f2dot14(double coordinate) {
    return int(std::floor(std::clamp(coordinate, -1.0, 1.0) * 16384 + 0.5));
}

std::string VariedValue::device() const {
    constexpr int variation_index = 0x8000;
    return index ? words16({*index >> 16, *index, variation_index}) : "";
}

DeltaStore::DeltaStore(std::size_t axis_count, std::string_view old) : axis_count_(axis_count) {
    constexpr int long_words = 0x8000;
    const std::string_view list = from(old, read(old, 2, 4));
    for (; region_count_ < std::size_t(read16(list, 2)); ++region_count_) {
        if (std::size_t(read16(list, 0)) != axis_count) refuse_damaged();
        const std::string_view record = slice(list, 4 + 6 * axis_count * region_count_, 6 * axis_count);
        region_indices_.emplace(record, region_count_);
        regions_ += record;
    }
    for (std::size_t i = 0, size = 0; i < std::size_t(read16(old, 6)); ++i) {
        const std::string_view data = from(old, read(old, 8 + 4 * i, 4));
        const std::size_t count = read16(data, 0);
        const std::size_t columns = read16(data, 4);
        const std::size_t row_size =
            (read16(data, 2) & long_words ? 2 : 1) * (columns + (read16(data, 2) & ~long_words));
        subtables_.push_back({.count = count,
                              .columns = std::string(slice(data, 2, 4 + 2 * columns)),
                              .rows = std::string(slice(data, 6 + 2 * columns, count * row_size))});
        // Subtables may be shared, but a font that does so by the thousand would fill the memory.
        if ((size += 2 * columns + count * row_size) > 16 * old.size()) refuse_damaged();
    }
}

std::uint32_t DeltaStore::add(const std::vector<Region>& regions, const std::vector<double>& deltas) {
    const bool is_wide = std::ranges::any_of(deltas, [](double delta) { return std::abs(delta) > INT8_MAX; });
    std::string columns;
    std::string row;
    for (std::size_t r = 0; r < regions.size(); ++r) {
        if (deltas[r] == 0) continue;
        if (!fits_signed16(deltas[r])) refuse_too_large("masters differ by more than 32767, which a font cannot hold");
        const auto [region, is_new] = region_indices_.emplace(region_record(regions[r]), region_count_);
        if (is_new) regions_ += region->first, ++region_count_;
        append16(columns, {region->second});
        append(row, deltas[r], is_wide ? 2 : 1);
    }
    columns = words16({is_wide ? columns.size() / 2 : 0, columns.size() / 2}) + columns;
    std::size_t& outer = open_subtables_.emplace(columns, subtables_.size()).first->second;
    if (outer < subtables_.size() && subtables_[outer].count == UINT16_MAX) outer = subtables_.size();
    if (outer == subtables_.size()) subtables_.push_back({.columns = columns});
    if (subtables_.size() > UINT16_MAX || region_count_ > INT16_MAX) refuse_too_large("too much varies");
    Subtable& subtable = subtables_[outer];
    const auto [inner, is_new] = subtable.indices.emplace(row, subtable.count);
    if (is_new) subtable.rows += row, ++subtable.count;
    return outer << 16 | inner->second;
}

VariedValue DeltaStore::vary(const std::vector<Region>& regions, const std::vector<double>& values) {
    VariedValue varied{clamped16(std::floor(values[0] + 0.5))};
    if (std::ranges::count(values, values[0]) == std::ssize(values)) return varied;
    std::string key;
    for (const Region& region : regions) key += region_record(region);
    std::vector<Point> points;
    for (const double value : values) points.push_back({value, 0});
    points = roundings_.try_emplace(key, regions).first->second.whole_deltas(points);
    std::vector<double> deltas;
    for (const Point delta : std::span(points).subspan(1)) deltas.push_back(delta.x);
    if (std::ranges::count(deltas, 0) < std::ssize(deltas)) varied.index = add(regions, deltas);
    return varied;
}

std::string DeltaStore::bytes() const {
    const std::size_t header_size = 8 + 4 * subtables_.size();
    std::string header = words16({1, header_size >> 16, header_size, subtables_.size()});
    std::string body = words16({axis_count_, region_count_}) + regions_;
    for (const Subtable& subtable : subtables_) {
        append(header, header_size + body.size(), 4);
        body += words16({subtable.count}) + subtable.columns + subtable.rows;
    }
    return header + body;
}

}  // namespace glyphspline::font_writer
