#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace glyphspline {

/// "uni0041" or "u1F600": a name from which any program can tell the character.
[[nodiscard]] inline std::string unicode_glyph_name(char32_t code) {
    return fmt::format("{}{:04X}", code > 0xFFFF ? "u" : "uni", std::uint32_t(code));
}

/// The same, but an ASCII letter is its own name.
[[nodiscard]] inline std::string usual_glyph_name(char32_t code) {
    const bool is_letter = (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
    return is_letter ? std::string{char(code)} : unicode_glyph_name(code);
}

}  // namespace glyphspline
