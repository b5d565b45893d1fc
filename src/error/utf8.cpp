#include "error/utf8.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cstdint>

namespace glyphspline {

std::optional<char32_t> take_utf8(std::string_view& text) {
    const auto lead = std::uint8_t(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    const std::size_t following = std::countl_one(lead) - 1;
    if (following < 1 || following > 3 || following > text.size()) return std::nullopt;
    char32_t character = lead & (0x3F >> following);
    for (const unsigned char byte : text.substr(0, following)) {
        if (byte >> 6 != 2) return std::nullopt;
        character = character << 6 | (byte & 0x3F);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (character < least[following] || character > 0x10FFFF || is_surrogate(character)) return std::nullopt;
    text.remove_prefix(following);
    return character;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        if (!take_utf8(text)) return false;
    }
    return true;
}

std::string to_utf8(char32_t character) {
    if (character < 0x80) return std::string(1, char(character));
    const int following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    std::string bytes(1, char(0xFF80 >> following | character >> 6 * following));
    for (int i = following - 1; i >= 0; --i) bytes += char(0x80 | (character >> 6 * i & 0x3F));
    return bytes;
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(replacement_character);
        const bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
        shown += is_control ? fmt::format("\\x{:02x}", unsigned(character)) : to_utf8(character);
    }
    return shown;
}

}  // namespace glyphspline
