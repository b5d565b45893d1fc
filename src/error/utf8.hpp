#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace glyphspline {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Takes the first character off `text`, which is not empty. Takes one byte and gives nothing if it is not UTF-8.
std::optional<char32_t> take_utf8(std::string_view& text);

[[nodiscard]] bool is_utf8(std::string_view text);

[[nodiscard]] std::string to_utf8(char32_t character);

/// `text` on one line of UTF-8, with its control characters spelled out.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace glyphspline
