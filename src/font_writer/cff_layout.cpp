#include "font/bytes.hpp"
#include "font_writer/cff.hpp"

namespace glyphspline::font_writer {
namespace {

std::string index_bytes(const Index& items) {
    std::string bytes = words16({items.size()});
    if (items.empty()) return bytes;
    std::size_t end = 1;
    for (const std::string& item : items) end += item.size();
    std::size_t width = 1;
    while (end >> (8 * width) != 0) ++width;
    append(bytes, width, 1);
    append(bytes, end = 1, width);
    for (const std::string& item : items) append(bytes, end += item.size(), width);
    for (const std::string& item : items) bytes += item;
    return bytes;
}

/// As ranges, or as a plain list if that is shorter.
std::string charset_bytes(const std::vector<int>& ids) {
    std::string list{'\0'};
    std::string ranges{'\2'};
    for (std::size_t i = 1, first = 1; i < ids.size(); ++i) {
        append16(list, {ids[i]});
        if (i + 1 < ids.size() && ids[i + 1] == ids[i] + 1) continue;
        append16(ranges, {ids[first], i - first});
        first = i + 1;
    }
    return ranges.size() < list.size() ? ranges : list;
}

std::string selection_bytes(const std::vector<int>& selection) {
    std::string ranges;
    for (std::size_t id = 0; id < selection.size(); ++id) {
        if (id == 0 || selection[id] != selection[id - 1]) ranges += words16({id}) + char(selection[id]);
    }
    return '\3' + words16({ranges.size() / 3}) + ranges + words16({selection.size()});
}

/// Writes the offsets into the dictionaries as it goes, after the first of them is written.
std::string lay_out(Cff& cff) {
    std::string bytes{1, 0, 4, 4};
    for (const Index& index : {Index{cff.name}, Index{cff.top.bytes()}, cff.strings, cff.global_subroutines}) {
        bytes += index_bytes(index);
    }
    const auto append_part = [&](Key key, const std::string& part) {
        cff.top.set(key, {double(bytes.size())});
        bytes += part;
    };
    if (!cff.charset.empty()) append_part(Key::charset, charset_bytes(cff.charset));
    if (!cff.encoding.empty()) append_part(Key::encoding, cff.encoding);
    append_part(Key::charstrings, index_bytes(cff.charstrings));
    const bool is_cid_keyed = !cff.selection.empty();
    Index font_dicts;
    for (auto& [font, hints, subroutines] : cff.subfonts) {
        subroutines.empty() ? hints.erase(Key::subroutines)
                            : hints.set(Key::subroutines, {double(hints.bytes().size())});
        (is_cid_keyed ? font : cff.top).set(Key::private_dict, {double(hints.bytes().size()), double(bytes.size())});
        bytes += hints.bytes() + (subroutines.empty() ? "" : index_bytes(subroutines));
        font_dicts.push_back(font.bytes());
    }
    if (is_cid_keyed) {
        append_part(Key::font_dict_select, selection_bytes(cff.selection));
        append_part(Key::font_dicts, index_bytes(font_dicts));
    }
    return bytes;
}

}  // namespace

int Cff::add_string(std::string text) {
    constexpr int standard_strings = 391;
    strings.push_back(std::move(text));
    return standard_strings + int(strings.size()) - 1;
}

std::string to_bytes(Cff cff) {
    // The first run settles the sizes of the dictionaries, and the second the offsets in them.
    lay_out(cff);
    lay_out(cff);
    return lay_out(cff);
}

}  // namespace glyphspline::font_writer
