#include <algorithm>
#include <numeric>

#include "font/bytes.hpp"
#include "font_writer/cff.hpp"

namespace glyphspline::font_writer {
namespace {

/// Takes an INDEX off the front of `bytes`.
Index take_index(std::string_view& bytes) {
    const std::size_t count = read16(bytes, 0);
    Index items;
    if (count == 0) return bytes.remove_prefix(2), items;
    const std::size_t width = read8(bytes, 2);
    const auto start = [&](std::size_t i) { return 2 + (count + 1) * width + read(bytes, 3 + i * width, width); };
    for (std::size_t i = 0; i < count; ++i) items.emplace_back(slice(bytes, start(i), start(i + 1) - start(i)));
    bytes.remove_prefix(start(count));
    return items;
}

std::string_view from_offset(std::string_view bytes, double offset) {
    if (offset < 0) refuse_damaged();
    return from(bytes, std::size_t(offset));
}

Index index_at(std::string_view bytes, double offset) {
    std::string_view rest = from_offset(bytes, offset);
    return take_index(rest);
}

std::vector<int> parse_charset(std::string_view table, double offset, std::size_t count) {
    std::vector<int> ids(offset == 0 ? count : 1);
    std::iota(ids.begin(), ids.end(), 0);
    if (offset == 1 || offset == 2) return {};
    const std::string_view bytes = from_offset(table, offset);
    const std::size_t run_size = read8(bytes, 0);
    for (std::size_t at = 1; ids.size() < count; at += 2 + run_size) {
        for (std::uint32_t i = 0; i <= read(bytes, at + 2, run_size) && ids.size() < count; ++i) {
            ids.push_back(read16(bytes, at) + int(i));
        }
    }
    return ids;
}

std::string parse_encoding(std::string_view table, double offset) {
    if (offset <= 1) return {};
    const std::string_view bytes = from_offset(table, offset);
    constexpr int has_supplement = 0x80;
    const int format = read8(bytes, 0);
    std::size_t size = 2 + read8(bytes, 1) * (format % 2 + 1);
    if (format & has_supplement) size += 1 + 3 * read8(bytes, size);
    return std::string(slice(bytes, 0, size));
}

std::vector<int> parse_selection(std::string_view bytes, std::size_t count) {
    std::vector<int> selection;
    for (std::size_t id = 0, range = 3; id < count; ++id) {
        const bool has_ranges = read8(bytes, 0) != 0;
        while (has_ranges && read(bytes, range + 3, 2) <= id) range += 3;
        selection.push_back(read8(bytes, has_ranges ? range + 2 : 1 + id));
    }
    return selection;
}

Subfont parse_subfont(std::string_view table, const Dict& owner) {
    const double start = owner.number(Key::private_dict, 1);
    const double size = std::max(owner.number(Key::private_dict), 0.0);
    Subfont subfont{owner, Dict(slice(from_offset(table, start), 0, std::size_t(size)))};
    if (const double offset = subfont.hints.number(Key::subroutines); offset != 0) {
        subfont.subroutines = index_at(table, start + offset);
    }
    return subfont;
}

}  // namespace

Cff parse_cff(std::string_view bytes) {
    std::string_view rest = from(bytes, read8(bytes, 2));
    const Index names = take_index(rest);
    const Index tops = take_index(rest);
    if (names.empty() || tops.empty()) refuse_damaged();
    Cff cff{names[0], Dict(tops[0]), take_index(rest), take_index(rest)};
    cff.charstrings = index_at(bytes, cff.top.number(Key::charstrings));
    cff.charset = parse_charset(bytes, cff.top.number(Key::charset), cff.charstrings.size());
    if (cff.top.numbers(Key::character_collection).empty()) {
        cff.encoding = parse_encoding(bytes, cff.top.number(Key::encoding));
        cff.subfonts = {parse_subfont(bytes, cff.top)};
        cff.subfonts[0].font = {};
        return cff;
    }
    for (const std::string& dict : index_at(bytes, cff.top.number(Key::font_dicts))) {
        cff.subfonts.push_back(parse_subfont(bytes, Dict(dict)));
    }
    cff.selection = parse_selection(from_offset(bytes, cff.top.number(Key::font_dict_select)), cff.charstrings.size());
    if (cff.selection.empty() || std::ranges::max(cff.selection) >= std::ssize(cff.subfonts)) refuse_damaged();
    return cff;
}

bool draws_in_font_units(const Cff& cff, double units_per_em) {
    return std::ranges::all_of(cff.subfonts, [&](const Subfont& subfont) {
        std::optional<double> scale;
        for (const Dict* dict : {&cff.top, &subfont.font}) {
            const std::vector<double> m = dict->numbers(Key::font_matrix);
            if (m.empty()) continue;
            if (m != std::vector<double>{m[0], 0, 0, m[0], 0, 0}) return false;
            scale = scale.value_or(1) * m[0];
        }
        return !scale || std::abs(*scale * units_per_em - 1) < 1e-3;
    });
}

}  // namespace glyphspline::font_writer
