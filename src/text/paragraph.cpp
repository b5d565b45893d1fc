#include "text/paragraph.hpp"

#include <linebreak.h>

#include <algorithm>
#include <mutex>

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
        const bool is_flag_letter = character >= 0x1F1E6 && character <= 0x1F1FF;
        starts_flag = is_flag_letter && !starts_flag;
        if (is_flag_letter) character = starts_flag ? ideograph : mark;
        if (character == 0xFFFF) character = 0xFFFD;
    }
    return characters;
}

/// What may follow each character (UAX #14).
std::string breaks_of(std::u32string_view text, const std::string& language) {
    static std::once_flag tables_built;
    std::call_once(tables_built, init_linebreak);
    std::string breaks(text.size(), LINEBREAK_NOBREAK);
    if (text.empty()) return breaks;
    const std::vector<utf32_t> characters = breakable_characters(text);
    set_linebreaks_utf32(characters.data(), characters.size(), language.c_str(), breaks.data());
    return breaks;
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

std::vector<Range> paragraphs_of(std::u32string_view text) {
    std::vector<Range> paragraphs;
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find_first_of(U"\n\r\v\f\u0085\u2028\u2029", begin), text.size());
        paragraphs.push_back({begin, end});
        begin = end + (text.substr(end).starts_with(U"\r\n") ? 2 : 1);
    }
    return paragraphs;
}

Paragraph::Paragraph(std::u32string_view text, Range range, const ShapeOptions& options)
    : range_(range), levels_(range.size()) {
    text = text.substr(range.begin, range.size());
    right_to_left_ = resolve_levels(text, options.direction, levels_);
    scripts_ = scripts_of(text);
    breaks_ = breaks_of(text, options.language);
}

bool Paragraph::may_break_before(std::size_t index) const {
    return breaks_[index - range_.begin - 1] <= LINEBREAK_ALLOWBREAK;
}

std::vector<Item> Paragraph::items(Range line) const {
    std::vector<Item> items;
    for (std::size_t index = line.begin; index < line.end; ++index) {
        const hb_script_t script = scripts_[index - range_.begin];
        const int level = levels_[index - range_.begin];
        if (items.empty() || items.back().script != script || items.back().level != level) {
            items.push_back({{index, index}, script, level});
        }
        ++items.back().range.end;
    }
    reorder(items);
    return items;
}

}  // namespace glyphspline
