#pragma once

#include <hb.h>

#include <span>

namespace glyphspline {

/// The script of a glyph with these characters. Invalid for one that all scripts share, or that has none.
[[nodiscard]] inline hb_script_t script_of_glyph(std::span<const char32_t> characters) {
    for (const char32_t character : characters) {
        const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
        if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN) return script;
    }
    return HB_SCRIPT_INVALID;
}

[[nodiscard]] inline bool has_category(std::span<const char32_t> characters, hb_unicode_general_category_t category) {
    return !characters.empty() &&
           hb_unicode_general_category(hb_unicode_funcs_get_default(), characters[0]) == category;
}

[[nodiscard]] inline bool is_right_to_left(hb_script_t script) {
    return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
}

}  // namespace glyphspline
