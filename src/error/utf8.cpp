#include "error/utf8.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <cstdint>

namespace glyphspline {

std::optional<char32_t> take_utf8(std::string_view& text) {
    constexpr std::size_t longest = 4;
    const char* next = text.data();
    const char* const end = next + std::min(text.size(), longest);
    const bool is_valid = std::uint8_t(*next) < 0x80 || utf8::find_invalid(next, end) != next;
    const std::optional<char32_t> character =
        is_valid ? std::optional<char32_t>(utf8::unchecked::next(next)) : std::nullopt;
    text.remove_prefix(is_valid ? next - text.data() : 1);
    return character;
}

bool is_utf8(std::string_view text) {
    return utf8::is_valid(text.begin(), text.end());
}

std::string to_utf8(char32_t character) {
    std::string bytes;
    utf8::unchecked::append(character, std::back_inserter(bytes));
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
