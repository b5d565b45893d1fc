// Grapheme clusters after UAX #29, which libunibreak 1.1 lacks. Any symbol stands for Extended_Pictographic.

#include "text/clusters.hpp"

#include <hb.h>

#include <algorithm>

#include "font/installed.hpp"

namespace glyphspline {
namespace {

constexpr char32_t zero_width_non_joiner = 0x200C;
constexpr char32_t zero_width_joiner = 0x200D;
constexpr char32_t narrow_no_break_space = 0x202F;
constexpr char32_t mongolian_vowel_separator = 0x180E;
constexpr char32_t text_selector = 0xFE0E;
constexpr char32_t emoji_selector = 0xFE0F;

hb_unicode_general_category_t category_of(char32_t character) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
}

hb_script_t script_of_character(char32_t character) {
    return hb_unicode_script(hb_unicode_funcs_get_default(), character);
}

bool is_skin_tone(char32_t character) {
    return character >= 0x1F3FB && character <= 0x1F3FF;
}

bool is_pictograph(char32_t character) {
    return category_of(character) == HB_UNICODE_GENERAL_CATEGORY_OTHER_SYMBOL ||
           (character >= 0x1F000 && character <= 0x1FFFF);
}

bool extends_cluster(char32_t character) {
    const hb_unicode_general_category_t category = category_of(character);
    const bool is_vowel_or_final_jamo = character >= 0x1160 && character <= 0x11FF;
    return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK || is_ignorable(character) ||
           is_skin_tone(character) || is_vowel_or_final_jamo;
}

}  // namespace

bool is_ignorable(char32_t character) {
    return character == zero_width_non_joiner || character == zero_width_joiner ||
           character == mongolian_vowel_separator || (character >= 0xFE00 && character <= emoji_selector) ||
           (character >= 0xE0020 && character <= 0xE01EF);
}

std::u32string_view first_cluster(std::u32string_view text) {
    std::size_t end = text.size() > 1 && is_regional_indicator(text[0]) && is_regional_indicator(text[1]) ? 2 : 1;
    const auto is_joined = [&] {
        // Before a Mongolian suffix, that space takes part in shaping.
        if (text[end] == narrow_no_break_space) return script_of_character(text[0]) == HB_SCRIPT_MONGOLIAN;
        return text[end - 1] == zero_width_joiner && is_pictograph(text[0]) && is_pictograph(text[end]);
    };
    while (end < text.size() && (extends_cluster(text[end]) || is_joined())) ++end;
    return text.substr(0, end);
}

bool is_emoji_sequence(std::u32string_view cluster) {
    return std::ranges::any_of(cluster.substr(1), [](char32_t c) { return c == emoji_selector || is_pictograph(c); });
}

bool is_emoji(std::u32string_view cluster) {
    // Fontconfig's list ends with Unicode 6.0. The emoji since then are all in these blocks.
    const bool is_in_emoji_block = cluster.front() >= 0x1F300 && cluster.front() <= 0x1FAFF;
    return is_emoji_sequence(cluster) ||
           (cluster.back() != text_selector && (is_in_emoji_block || has_emoji_presentation(cluster.front())));
}

bool is_common_to_scripts(std::u32string_view cluster) {
    return script_of_character(cluster.front()) == HB_SCRIPT_COMMON;
}

}  // namespace glyphspline
