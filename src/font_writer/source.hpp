#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// Throws Error if `source` is a variable font that was opened without variations, and so cannot be written into.
void check_static(const Font& source);

}  // namespace glyphspline
