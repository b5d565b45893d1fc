#pragma once

#include <hb.h>

#include "glyphspline/font.hpp"

namespace glyphspline {

/// The font for HarfBuzz, at its variations and scaled to font units, whatever its format. It is immutable, so any
/// thread may shape with it or make a sub-font of it, and it lives as long as `font` or a copy does.
[[nodiscard]] hb_font_t* harfbuzz_font(const Font& font);

}  // namespace glyphspline
