#include "font/character_map.hpp"

#include <algorithm>
#include <numeric>

namespace glyphspline {

CharacterMap::CharacterMap(const Face& face) {
    constexpr char32_t last_code_point = 0x10FFFF;
    add(face, FT_ENCODING_UNICODE, 0, last_code_point);
    if (!glyph('A') && !glyph('a')) {
        add(face, FT_ENCODING_MS_SYMBOL, 0, last_code_point);
        add(face, FT_ENCODING_MS_SYMBOL, 0xF000, 0xF0FF);
        if (!FT_IS_SFNT(face)) add(face, FT_ENCODING_ADOBE_CUSTOM, 0, 0xFF);
    }
    if (by_character_.empty()) add(face, FT_ENCODING_APPLE_ROMAN, 0, 0x7F);  // So far it is ASCII.

    // A counting sort: comparing would take as long as drawing a few words does.
    std::vector<std::uint32_t> starts(std::size_t(face->num_glyphs) + 1);
    for (const Entry entry : by_character_) ++starts[entry.glyph + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    by_glyph_.resize(by_character_.size());
    for (const Entry entry : by_character_) by_glyph_[starts[entry.glyph]++] = entry;
}

void CharacterMap::add(const Face& face, FT_Encoding encoding, char32_t first, char32_t last) {
    if (FT_Select_Charmap(face.get(), encoding) != 0) return;
    const bool is_first_map = by_character_.empty();
    std::vector<Entry> added;
    FT_UInt id = 0;
    for (FT_ULong code = FT_Get_First_Char(face.get(), &id); id != 0 && code <= last;
         code = FT_Get_Next_Char(face.get(), code, &id)) {
        if (code < first || id >= FT_UInt(face->num_glyphs)) continue;
        if (is_first_map || !glyph(code - first)) added.push_back({char32_t(code - first), id});
    }
    by_character_.insert(by_character_.end(), added.begin(), added.end());
    if (!is_first_map) std::ranges::sort(by_character_, {}, &Entry::character);  // FreeType lists each map in order.
}

std::optional<std::uint32_t> CharacterMap::glyph(char32_t character) const {
    const auto found = std::ranges::equal_range(by_character_, character, {}, &Entry::character);
    return found.empty() ? std::nullopt : std::optional(found.front().glyph);
}

std::vector<char32_t> CharacterMap::characters(std::uint32_t glyph) const {
    std::vector<char32_t> found;
    for (const Entry& entry : std::ranges::equal_range(by_glyph_, glyph, {}, &Entry::glyph)) {
        found.push_back(entry.character);
    }
    return found;
}

}  // namespace glyphspline
