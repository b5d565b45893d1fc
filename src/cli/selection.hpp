#pragma once

#include <cstdint>
#include <vector>

#include "cli/arguments.hpp"
#include "formats/input.hpp"

// Which glyphs --text, --unicodes, --glyphs and --glyph-ids choose.

namespace glyphspline::cli {

inline constexpr Option face_option{"--face", "N", "Which font of a collection, from 0"};
inline constexpr Option variations_option{"--variations", "LIST",
                                          "The instance of a variable font, such as wght=700,slnt=-5"};

inline constexpr Option variable_option{"--variable", "", "Keep every master of a variable font"};

/// --text, --unicodes, --glyphs, --glyph-ids, --face and --variations.
[[nodiscard]] OptionGroup selection_group();

/// Whether any option chooses glyphs.
[[nodiscard]] bool selects_glyphs(const Arguments& arguments);

/// The chosen glyphs of a font (ids) or a document (indices), each once, in the order asked for; all if none is.
/// Warns of characters that are missing, and throws Error if nothing is left or a name or id is unknown.
[[nodiscard]] std::vector<std::uint32_t> selected_glyphs(const Arguments& arguments, const Input& input);

/// The places of the `chosen` glyphs in the order given, with the repeats that `--text` has.
[[nodiscard]] std::vector<std::size_t> typed_order(const Arguments& arguments, std::span<const Glyph> chosen);

}  // namespace glyphspline::cli
