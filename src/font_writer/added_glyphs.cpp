// Glyphs that follow the source's own. No old id changes, so the layout tables stay true, and only those tables change
// that list every glyph or character.

#include <algorithm>

#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// Programs choose a font for a text by these fields of OS/2.
void announce_characters(Tables& tables, std::span<const char32_t> characters) {
    constexpr std::size_t ranges_field = 42;
    constexpr std::size_t first_character_field = 64;
    if (table(tables, "OS/2").size() < first_character_field + 4) return;
    std::string& os2 = tables["OS/2"];
    const std::string ranges = unicode_range_bits(characters);
    for (std::size_t i = 0; i < ranges.size(); ++i) os2[ranges_field + i] = char(os2[ranges_field + i] | ranges[i]);
    const auto basic = [](char32_t code) { return int(std::min<char32_t>(code, UINT16_MAX)); };
    set16(os2, first_character_field,
          {std::min(read16(os2, first_character_field), basic(characters.front())),
           std::max(read16(os2, first_character_field + 2), basic(characters.back()))});
}

}  // namespace

void register_added_glyphs(Plan& plan) {
    for (const char* tag : {"sbix", "Silf", "Glat", "Gloc", "Feat", "Sill", "morx", "mort", "kerx", "ankr", "prop"})
        drop_table(plan, tag, "it is made for the source's number of glyphs");
    std::vector<char32_t> characters;
    for (const Slot& slot : plan.slots) {
        if (slot.is_added) std::ranges::copy(slot.unicodes, std::back_inserter(characters));
    }
    if (characters.empty()) return;
    std::ranges::sort(characters);
    plan.tables["cmap"] = character_map_table(plan.slots, table(plan.tables, "cmap"));
    announce_characters(plan.tables, characters);
}

}  // namespace glyphspline::font_writer
