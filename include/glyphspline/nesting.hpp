#pragma once

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// The glyph with its filled contours turned so that counters are holes: counter-clockwise where a contour lies within
/// an even number of others, and clockwise within an odd number. Contours that merely overlap are not nested.
[[nodiscard]] Glyph orient_counters(Glyph glyph);

}  // namespace glyphspline
