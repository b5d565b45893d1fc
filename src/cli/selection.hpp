#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "cli/arguments.hpp"
#include "formats/input.hpp"

// Which glyphs --text, --unicodes, --glyphs and --glyph-ids choose.

namespace glyphspline::cli {

/// --text, --unicodes, --glyphs, --glyph-ids, --face and --variations.
[[nodiscard]] OptionGroup selection_group();

/// The first few, for a message.
[[nodiscard]] std::string describe_characters(const std::set<char32_t>& characters);

/// Whether any option chooses glyphs.
[[nodiscard]] bool selects_glyphs(const Arguments& arguments);

/// The chosen glyphs of a font (ids) or a document (indices), each once, in the order asked for; all if none is.
/// Warns of characters that are missing, and throws Error if nothing is left or a name or id is unknown.
[[nodiscard]] std::vector<std::uint32_t> selected_glyphs(const Arguments& arguments, const Input& input);

}  // namespace glyphspline::cli
