#include <algorithm>
#include <numeric>

#include "font/bytes.hpp"
#include "font_writer/cff.hpp"

namespace glyphspline::font_writer {
namespace {

Index copy_of(const CffIndex& index) {
    Index items;
    for (std::size_t i = 0; i < index.size(); ++i) items.emplace_back(index[i]);
    return items;
}

/// Takes an INDEX off the front of `bytes`.
Index take_index(std::string_view& bytes) {
    const CffIndex index(bytes);
    bytes = index.rest();
    return copy_of(index);
}

Index index_at(std::string_view bytes, double offset) {
    return copy_of(CffIndex(from_offset(bytes, offset)));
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
    for (std::size_t id = 0; id < count; ++id) selection.push_back(int(select_font_dict(bytes, id)));
    return selection;
}

Subfont parse_subfont(std::string_view table, const Dict& owner) {
    const PrivateDict own(table, owner);
    return {owner, own.dict, copy_of(own.subroutines)};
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
    return std::ranges::all_of(
        cff.subfonts, [&](const Subfont& subfont) { return keeps_font_units(cff.top, subfont.font, units_per_em); });
}

}  // namespace glyphspline::font_writer
