#pragma once

#include "glyphspline/document.hpp"

namespace glyphspline {

/// The document with components for the accented letters that have none, as in a CFF font. Where a character's Unicode
/// decomposition or a glyph's name gives a base, and some of its contours are a moved copy of that base's, they become
/// a component; so do those of its marks. Shape alone is not enough: l is not I. Outlines stay, but for rounding.
[[nodiscard]] Document link_accents(Document document);

}  // namespace glyphspline
