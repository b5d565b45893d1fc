#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// Makes the document stand without its source font. It takes that font's pair kerning, unless it has some of its own;
/// all else that the font had is `dropped`, and a warning says if the font cannot be asked.
[[nodiscard]] Report detach_from_source(Document& document, int threads);

}  // namespace glyphspline
