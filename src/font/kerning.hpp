#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// The font's pair kerning among the document's glyphs, in its units. Throws Error past 4096 kerned glyphs.
[[nodiscard]] std::vector<KerningPair> kerning_from(const Font& font, const Document& document, int threads);

}  // namespace glyphspline
