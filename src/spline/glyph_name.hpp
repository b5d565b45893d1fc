#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace glyphspline {

/// "A", "uni00E9" or "u1F600": a name from which any program can tell the character.
[[nodiscard]] inline std::string usual_glyph_name(char32_t code) {
    if ((code | 0x20) >= 'a' && (code | 0x20) <= 'z') return {char(code)};
    return fmt::format("{}{:04X}", code > 0xFFFF ? "u" : "uni", std::uint32_t(code));
}

}  // namespace glyphspline
