#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// The font's pair kerning among the document's glyphs, in its units. Throws Error past 4096 kerned glyphs.
[[nodiscard]] std::vector<KerningPair> kerning_from(const Font& font, const Document& document, int threads);

/// Whether the glyph of these characters is set from right to left. Digits never are.
[[nodiscard]] bool runs_right_to_left(std::span<const char32_t> characters);

}  // namespace glyphspline
