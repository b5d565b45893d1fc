#pragma once

#include <span>
#include <string_view>

#include "glyphspline/text.hpp"

namespace glyphspline {

/// Fills in a paragraph's embedding levels (UAX #9) over zeros, and says whether it runs from right to left.
/// Throws Error for more brackets or deeper nesting than FriBidi can take.
bool resolve_levels(std::u32string_view text, Direction direction, std::span<signed char> levels);

}  // namespace glyphspline
