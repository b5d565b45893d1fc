#pragma once

#include <vector>

#include "glyphspline/font.hpp"

namespace glyphspline {

/// One glyph within a composite of a font.
struct Subglyph {
    std::uint32_t id = 0;
    Affine placement;
    bool gives_advance = false;
    bool matches_points = false;  ///< Rather than having an offset.
    bool scales_offset = false;
};

/// Of a TrueType composite, or of an accented letter (seac) of Type 1. Offsets are as they are stored: matched points,
/// variations and side bearings move a part further. A damaged glyph has none.
[[nodiscard]] std::vector<Subglyph> subglyphs(const Font& font, std::uint32_t id);

/// `Font::glyph` without the time that components and anchors take.
[[nodiscard]] Glyph plain_glyph_of(const Font& font, std::uint32_t id);

/// The glyph's name, id and characters.
[[nodiscard]] Glyph identity_of(const Font& font, std::uint32_t id);

/// A glyph from `plain_glyph_of`, with its components if it is a TrueType composite.
[[nodiscard]] Glyph with_components(Glyph glyph, const Font& font);

}  // namespace glyphspline
