#pragma once

#include <hb.h>

#include "font/freetype.hpp"

// FreeType floors the coordinates of CFF and Type 1 outlines, and rounds the offsets of variable composites.
// These readers keep the fractions. They know nothing of font matrices, so check them against FreeType's outline.

namespace glyphspline {

[[nodiscard]] Outline harfbuzz_outline(hb_font_t* font, std::uint32_t id);

/// Empty if the glyph's program is damaged, or blends several masters.
[[nodiscard]] Outline type1_outline(const Face& face, std::uint32_t id);

}  // namespace glyphspline
