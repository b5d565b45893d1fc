#include "text/paragraph.hpp"

#include <linebreak.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "text/clusters.hpp"
#include "text/levels.hpp"

namespace glyphspline {
namespace {

/// Spaces, punctuation and marks take the script before them or, at the start, the first that follows.
std::vector<hb_script_t> scripts_of(std::u32string_view text) {
    std::vector<hb_script_t> scripts;
    hb_script_t current = HB_SCRIPT_INVALID;
    for (const char32_t character : text) {
        const hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), character);
        if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED && own != HB_SCRIPT_UNKNOWN) {
            if (current == HB_SCRIPT_INVALID) std::ranges::fill(scripts, own);
            current = own;
        }
        scripts.push_back(current);
    }
    return scripts;
}

/// libunibreak 1.1 aborts on U+FFFF and on the letters whose pairs are flags, so it is given others that break alike.
std::vector<utf32_t> breakable_characters(std::u32string_view text) {
    constexpr utf32_t ideograph = 0x4E00;
    constexpr utf32_t mark = 0x301;
    std::vector<utf32_t> characters(text.begin(), text.end());
    bool starts_flag = false;
    for (utf32_t& character : characters) {
        const bool is_flag_letter = is_regional_indicator(character);
        starts_flag = is_flag_letter && !starts_flag;
        if (is_flag_letter) character = starts_flag ? ideograph : mark;
        if (character == 0xFFFF) character = 0xFFFD;
    }
    return characters;
}

/// Rule L2 of UAX #9: from the highest level down, each stretch at that level or above is reversed.
void reorder(std::vector<Item>& items) {
    for (int level = items.empty() ? 0 : std::ranges::max(items, {}, &Item::level).level; level > 0; --level) {
        const auto is_embedded = [&](const Item& item) { return item.level >= level; };
        for (auto end = items.begin(); end != items.end();) {
            const auto begin = std::find_if(end, items.end(), is_embedded);
            end = std::find_if_not(begin, items.end(), is_embedded);
            std::reverse(begin, end);
        }
    }
}

}  // namespace

std::vector<bool> break_opportunities(std::u32string_view text, const std::string& language) {
    static std::once_flag tables_built;
    std::call_once(tables_built, init_linebreak);
    if (text.empty()) return {};
    std::string breaks(text.size(), LINEBREAK_NOBREAK);
    const std::vector<utf32_t> characters = breakable_characters(text);
    set_linebreaks_utf32(characters.data(), characters.size(), language.c_str(), breaks.data());
    std::vector<bool> allowed;
    for (const char kind : breaks) allowed.push_back(kind <= LINEBREAK_ALLOWBREAK);
    return allowed;
}

bool is_set_sideways(hb_script_t script) {
    constexpr std::array sideways{HB_SCRIPT_MONGOLIAN,
                                  HB_SCRIPT_PHAGS_PA,
                                  HB_SCRIPT_OGHAM,
                                  HB_SCRIPT_SOGDIAN,
                                  HB_SCRIPT_OLD_UYGHUR,
                                  HB_SCRIPT_ARABIC,
                                  HB_SCRIPT_SYRIAC,
                                  HB_SCRIPT_NKO,
                                  HB_SCRIPT_MANDAIC,
                                  HB_SCRIPT_MANICHAEAN,
                                  HB_SCRIPT_PSALTER_PAHLAVI,
                                  HB_SCRIPT_HANIFI_ROHINGYA,
                                  HB_SCRIPT_ADLAM,
                                  HB_SCRIPT_CHORASMIAN,
                                  HB_SCRIPT_THAANA,
                                  HB_SCRIPT_DEVANAGARI,
                                  HB_SCRIPT_BENGALI,
                                  HB_SCRIPT_GURMUKHI,
                                  HB_SCRIPT_GUJARATI,
                                  HB_SCRIPT_ORIYA,
                                  HB_SCRIPT_TAMIL,
                                  HB_SCRIPT_TELUGU,
                                  HB_SCRIPT_KANNADA,
                                  HB_SCRIPT_MALAYALAM,
                                  HB_SCRIPT_SINHALA,
                                  HB_SCRIPT_TIBETAN,
                                  HB_SCRIPT_THAI,
                                  HB_SCRIPT_LAO,
                                  HB_SCRIPT_KHMER,
                                  HB_SCRIPT_MYANMAR,
                                  HB_SCRIPT_BALINESE,
                                  HB_SCRIPT_JAVANESE};
    return std::ranges::find(sideways, script) != sideways.end();
}

std::vector<Range> paragraphs_of(std::u32string_view text) {
    std::vector<Range> paragraphs;
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find_first_of(U"\n\r\v\f\u0085\u2028\u2029", begin), text.size());
        paragraphs.push_back({begin, end});
        begin = end + (text.substr(end).starts_with(U"\r\n") ? 2 : 1);
    }
    return paragraphs;
}

Paragraph::Paragraph(std::u32string_view text, Range range, Direction direction)
    : range_(range), levels_(range.size()) {
    text = text.substr(range.begin, range.size());
    scripts_ = scripts_of(text);
    if (direction != Direction::top_to_bottom) {
        right_to_left_ = resolve_levels(text, direction, levels_);
    } else if (std::ranges::any_of(scripts_, is_set_sideways)) {
        // Upright letters all run down the column. Turned ones keep their own direction.
        resolve_levels(text, Direction::left_to_right, levels_);
        for (std::size_t i = 0; i < text.size(); ++i) {
            if (!is_set_sideways(scripts_[i])) levels_[i] = 0;
        }
    }
}

std::vector<Item> Paragraph::items(Range line, std::span<const std::size_t> typefaces) const {
    std::vector<Item> items;
    for (std::size_t index = line.begin; index < line.end; ++index) {
        const hb_script_t script = scripts_[index - range_.begin];
        const int level = levels_[index - range_.begin];
        const std::size_t typeface = typefaces.empty() ? 0 : typefaces[index - range_.begin];
        if (items.empty() || items.back().script != script || items.back().level != level ||
            items.back().typeface != typeface) {
            items.push_back({{index, index}, script, level, typeface});
        }
        ++items.back().range.end;
    }
    reorder(items);
    return items;
}

}  // namespace glyphspline
