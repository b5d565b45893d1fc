// Grapheme clusters after UAX #29, which libunibreak 1.1 lacks. Any symbol stands for Extended_Pictographic.

#include "text/clusters.hpp"

#include <hb.h>

#include <algorithm>

namespace glyphspline {
namespace {

constexpr char32_t zero_width_non_joiner = 0x200C;
constexpr char32_t zero_width_joiner = 0x200D;
constexpr char32_t emoji_selector = 0xFE0F;

hb_unicode_general_category_t category_of(char32_t character) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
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
           (character >= 0xFE00 && character <= emoji_selector) || (character >= 0xE0020 && character <= 0xE01EF);
}

std::u32string_view first_cluster(std::u32string_view text) {
    std::size_t end = text.size() > 1 && is_regional_indicator(text[0]) && is_regional_indicator(text[1]) ? 2 : 1;
    const auto is_joined = [&] {
        return text[end - 1] == zero_width_joiner && is_pictograph(text[0]) && is_pictograph(text[end]);
    };
    while (end < text.size() && (extends_cluster(text[end]) || is_joined())) ++end;
    return text.substr(0, end);
}

bool is_emoji_sequence(std::u32string_view cluster) {
    return std::ranges::any_of(cluster.substr(1), [](char32_t c) { return c == emoji_selector || is_pictograph(c); });
}

}  // namespace glyphspline
