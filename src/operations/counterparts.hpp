#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// `other` with a glyph for each of the document's: the one with its character, or else its name, or else an empty one.
[[nodiscard]] Document counterparts(const Document& document, const Font& other);

/// The same, but two lone glyphs always belong together.
[[nodiscard]] Document counterparts(const Document& document, Document other);

}  // namespace glyphspline
