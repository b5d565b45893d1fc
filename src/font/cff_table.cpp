#include "font/cff_table.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace glyphspline::sfnt {

CffIndex::CffIndex(std::string_view bytes, std::size_t count_size)
    : count_(read(bytes, 0, count_size)), data_(from(bytes, count_size)) {
    if (count_ == 0) return;
    width_ = read8(data_, 0);
    if (width_ < 1 || width_ > 4) refuse_damaged();
    offsets_ = slice(data_, 1, (count_ + 1) * width_);
    data_.remove_prefix(1 + offsets_.size());
}

std::string_view CffIndex::operator[](std::size_t i) const {
    if (i >= count_) refuse_damaged();
    const std::size_t start = offset(i);
    return slice(data_, start, offset(i + 1) - start);
}

std::string_view from_offset(std::string_view table, double offset) {
    if (offset < 0) refuse_damaged();
    return from(table, std::size_t(offset));
}

PrivateDict::PrivateDict(std::string_view table, const Dict& owner, std::size_t count_size) {
    const double start = owner.number(Key::private_dict, 1);
    const double size = std::max(owner.number(Key::private_dict), 0.0);
    dict = Dict(slice(from_offset(table, start), 0, std::size_t(size)));
    if (const double offset = dict.number(Key::subroutines); offset != 0) {
        subroutines = CffIndex(from_offset(table, start + offset), count_size);
    }
}

std::size_t select_font_dict(std::string_view bytes, std::size_t id) {
    const int format = read8(bytes, 0);
    if (format == 0) return read8(bytes, 1 + id);
    const std::size_t id_size = format == 4 ? 4 : 2;
    const std::size_t dict_size = id_size / 2;
    const auto range = [&](std::size_t i) { return 1 + id_size + i * (id_size + dict_size); };
    std::size_t low = 0;
    for (std::size_t high = read(bytes, 1, id_size); high - low > 1;) {
        const std::size_t middle = (low + high) / 2;
        (read(bytes, range(middle), id_size) <= id ? low : high) = middle;
    }
    return read(bytes, range(low) + id_size, dict_size);
}

bool keeps_font_units(const Dict& top, const Dict& font, double units_per_em) {
    std::optional<double> scale;
    for (const Dict* dict : {&top, &font}) {
        const std::vector<double> m = dict->numbers(Key::font_matrix);
        if (m.empty()) continue;
        if (m != std::vector<double>{m[0], 0, 0, m[0], 0, 0}) return false;
        scale = scale.value_or(1) * m[0];
    }
    return !scale || std::abs(*scale * units_per_em - 1) < 1e-3;
}

}  // namespace glyphspline::sfnt
