#include "font/counterpart.hpp"

#include "font/data.hpp"

namespace glyphspline {

bool same_instance(const std::optional<Source>& a, const std::optional<Source>& b) {
    if (!a || !b) return !a && !b;
    return a->sha256 == b->sha256 && a->face == b->face && a->variations == b->variations;
}

bool is_font_of(const std::optional<Source>& source, const Font& font) {
    return source && source->face == font.info().face && source->sha256 == font.data().sha256();
}

std::optional<std::uint32_t> counterpart(const Glyph& glyph, const std::optional<Source>& source, const Font& font) {
    const bool has_id = glyph.id && *glyph.id < font.info().glyph_count;
    if (has_id && is_font_of(source, font)) return glyph.id;
    for (const char32_t character : glyph.unicodes) {
        if (const auto id = font.find_character(character)) return id;
    }
    const bool has_name = !glyph.name.empty() && glyph.name != label({.id = glyph.id});
    if (has_name) return font.find_name(glyph.name);
    return has_id && glyph.unicodes.empty() ? glyph.id : std::nullopt;
}

}  // namespace glyphspline
