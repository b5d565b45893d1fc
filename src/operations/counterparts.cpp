#include "operations/counterparts.hpp"

#include <map>

#include "font/counterpart.hpp"

namespace glyphspline {

Document counterparts(const Document& document, const Font& other) {
    Document found = to_document(other, {}, 1);
    for (const Glyph& glyph : document.glyphs) {
        const std::optional<std::uint32_t> id = counterpart(glyph, document.source, other);
        found.glyphs.push_back(id ? other.glyph(*id) : Glyph{});
    }
    return found;
}

Document counterparts(const Document& document, Document other) {
    if (document.glyphs.size() == 1 && other.glyphs.size() == 1) return other;
    std::map<std::string, const Glyph*> by_name;
    std::map<char32_t, const Glyph*> by_character;
    for (const Glyph& glyph : other.glyphs) {
        by_name.emplace(label(glyph), &glyph);
        for (const char32_t character : glyph.unicodes) by_character.emplace(character, &glyph);
    }
    std::vector<Glyph> found;
    for (const Glyph& glyph : document.glyphs) {
        const Glyph* partner = glyph.unicodes.empty() ? nullptr : by_character[glyph.unicodes.front()];
        if (!partner) partner = by_name[label(glyph)];
        found.push_back(partner ? *partner : Glyph{});
    }
    other.glyphs = std::move(found);
    return other;
}

}  // namespace glyphspline
