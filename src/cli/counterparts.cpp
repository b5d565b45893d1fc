#include "cli/counterparts.hpp"

#include <map>

#include "cli/input.hpp"
#include "font/counterpart.hpp"

namespace glyphspline::cli {
namespace {

std::vector<Glyph> counterparts(const Document& document, const Font& font) {
    std::vector<Glyph> found;
    for (const Glyph& glyph : document.glyphs) {
        const std::optional<std::uint32_t> id = counterpart(glyph, document.source, font);
        found.push_back(id ? font.glyph(*id) : Glyph{});
    }
    return found;
}

std::vector<Glyph> counterparts(const std::vector<Glyph>& glyphs, const std::vector<Glyph>& others) {
    if (glyphs.size() == 1 && others.size() == 1) return others;
    std::map<std::string, const Glyph*> by_name;
    std::map<char32_t, const Glyph*> by_character;
    for (const Glyph& other : others) {
        by_name.emplace(label(other), &other);
        for (const char32_t character : other.unicodes) by_character.emplace(character, &other);
    }
    std::vector<Glyph> found;
    for (const Glyph& glyph : glyphs) {
        const Glyph* other = glyph.unicodes.empty() ? nullptr : by_character[glyph.unicodes.front()];
        if (!other) other = by_name[label(glyph)];
        found.push_back(other ? *other : Glyph{});
    }
    return found;
}

}  // namespace

Document counterparts_in(const Arguments& arguments, Input input, const Document& document) {
    Document other = input.font       ? to_document(*input.font, {}, 1)
                     : input.document ? std::move(*input.document)
                                      : polygon_document(input, given_polygon_options(arguments));
    other.glyphs = input.font ? counterparts(document, *input.font) : counterparts(document.glyphs, other.glyphs);
    return other;
}

}  // namespace glyphspline::cli
