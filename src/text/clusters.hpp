#pragma once

#include <string_view>

namespace glyphspline {

/// The grapheme cluster that `text`, which is not empty, starts with: what has to be set in one font.
[[nodiscard]] std::u32string_view first_cluster(std::u32string_view text);

/// Whether the cluster can be meant only as an emoji: a flag, or one with U+FE0F, a skin tone or a joined part.
[[nodiscard]] bool is_emoji_sequence(std::u32string_view cluster);

/// Whether the cluster is such a sequence, or a character that is shown as an emoji by default.
[[nodiscard]] bool is_emoji(std::u32string_view cluster);

/// Whether the cluster belongs to no one script, as punctuation and digits do.
[[nodiscard]] bool is_common_to_scripts(std::u32string_view cluster);

/// Whether it is a joiner, a variation selector or a tag, which a font need not have.
[[nodiscard]] bool is_ignorable(char32_t character);

/// Whether it is one of the letters whose pairs are flags.
[[nodiscard]] inline bool is_regional_indicator(char32_t character) {
    return character >= 0x1F1E6 && character <= 0x1F1FF;
}

}  // namespace glyphspline
