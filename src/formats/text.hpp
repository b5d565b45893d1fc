#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "error/utf8.hpp"

// Text and numbers as people type them, whatever the locale.

namespace glyphspline {

inline constexpr std::string_view blanks = " \t\r\n\f\v";

[[nodiscard]] std::string_view trimmed(std::string_view text);

/// Only ASCII letters change.
[[nodiscard]] std::string lower_case(std::string_view text);

/// The parts between any of `separators`, trimmed, without the empty ones.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Takes the first of those parts off `text`, if there is one.
std::optional<std::string_view> take_part(std::string_view& text, std::string_view separators);

[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// "1 glyph", "2 glyphs".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// The start of `text` in single quotes, for a message.
[[nodiscard]] std::string excerpt(std::string_view text);

/// The finite number that is all of `text`. It may have a plus sign, a typographic minus or an exponent.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// Whether it is whole, and small enough to be written with all its digits.
[[nodiscard]] bool is_written_whole(double value);

/// The shortest text that reads back to the same double.
[[nodiscard]] std::string format_number(double value);
void append_number(std::string& text, double value);

/// "U+00E9".
[[nodiscard]] std::string code_point_name(char32_t character);

/// The first few, for a message.
[[nodiscard]] std::string describe_characters(const std::set<char32_t>& characters);

/// A text file's bytes as UTF-8 with LF line ends. They may be UTF-8 or UTF-16, with or without a byte order mark,
/// or Windows-1252. Nothing if they are not text.
[[nodiscard]] std::optional<std::string> decode_text(std::string bytes);

/// Takes one line off `text`, without its line end.
std::string_view take_line(std::string_view& text);

}  // namespace glyphspline
