#pragma once

#include <optional>

#include "cli/arguments.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline::cli {

/// The font that `--font` names, or else the document's source if that is at hand and has not changed.
/// Otherwise nothing, and `why_not` says what is wrong.
[[nodiscard]] std::optional<Font> source_font(const Arguments& arguments, const Document& document,
                                              std::string& why_not);

}  // namespace glyphspline::cli
