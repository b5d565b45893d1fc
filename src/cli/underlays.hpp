#pragma once

#include <optional>

#include "cli/arguments.hpp"
#include "formats/input.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline::cli {

/// The font that `--font` names, or else the document's source if that is at hand and has not changed.
/// Otherwise nothing, and `why_not` says what is wrong.
[[nodiscard]] std::optional<Font> source_font(const Arguments& arguments, const Document& document,
                                              std::string& why_not);

/// The document's glyphs as its source font has them. Throws Error if there is no such font.
[[nodiscard]] Underlay source_underlay(const Arguments& arguments, const Document& document);

/// The document's glyphs as the input `name` has them.
[[nodiscard]] Underlay underlay_from(const Arguments& arguments, const std::string& name, const Document& document);

/// The input with a glyph for each of the document's: the one with its character, or else its name, or else an empty
/// one.
[[nodiscard]] Document counterparts_in(const Arguments& arguments, Input input, const Document& document);

}  // namespace glyphspline::cli
