#pragma once

#include <string>
#include <vector>

namespace glyphspline {

/// The first few of `names` and how many more there are, for a message.
[[nodiscard]] std::string some_of(const std::vector<std::string>& names);

/// "glyph a", or "9 glyphs: a, b, …".
[[nodiscard]] std::string glyph_list(const std::vector<std::string>& names);

}  // namespace glyphspline
