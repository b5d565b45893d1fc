#pragma once

#include "glyphspline/glyph.hpp"

// A centre line's key `stroke`. The first release left it to its users, so it follows the rules of font_keys.hpp.

namespace glyphspline {

void read_stroke_key(Contour& contour);

/// Members that this release does not know stay in it.
void write_stroke_key(const Contour& contour, UnknownKeys& keys);

}  // namespace glyphspline
