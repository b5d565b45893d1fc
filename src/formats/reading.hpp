#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "error/refuse.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "glyphspline/glyph.hpp"

// What the readers of all formats share.

namespace glyphspline {

/// Whether `next` starts where `spline` ends, but for the rounding of typed decimals.
[[nodiscard]] bool meets_as_typed(const Spline& spline, const Spline& next);

}  // namespace glyphspline
