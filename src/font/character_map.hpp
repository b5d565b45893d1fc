#pragma once

#include <optional>
#include <vector>

#include "font/freetype.hpp"

namespace glyphspline {

/// Code points and glyphs, both ways. A symbol font also answers to the keys that type its symbols.
class CharacterMap {
public:
    explicit CharacterMap(const Face& face);

    [[nodiscard]] std::optional<std::uint32_t> glyph(char32_t character) const;
    [[nodiscard]] std::vector<char32_t> characters(std::uint32_t glyph) const;

private:
    struct Entry {
        char32_t character;
        std::uint32_t glyph;
    };

    /// Adds the codes from `first` to `last` of the face's map for `encoding`, if any, as characters from 0.
    /// A character that has a glyph already keeps it.
    void add(const Face& face, FT_Encoding encoding, char32_t first, char32_t last);

    std::vector<Entry> by_character_;
    std::vector<Entry> by_glyph_;
};

}  // namespace glyphspline
