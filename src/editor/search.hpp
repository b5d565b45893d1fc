#pragma once

#include <string_view>

#include "editor/sample_text.hpp"

// Finding glyphs by what a designer types.

namespace glyphspline::editor {

/// The one character that the text is, or that it names as "U+E9" or "00E9".
[[nodiscard]] std::optional<char32_t> character_in(std::string_view text);

[[nodiscard]] std::optional<std::size_t> find_character(const Session& session, char32_t character);

/// By its name, or else its character.
[[nodiscard]] std::optional<std::size_t> find_glyph(const Session& session, std::string_view text);

/// That glyph; those that shaping makes of the query; those whose names hold it. All, for no query.
/// A word that could be a name is not taken letter by letter.
[[nodiscard]] std::vector<std::size_t> search_glyphs(const Session& session, SampleText& shaper,
                                                     std::string_view query);

}  // namespace glyphspline::editor
