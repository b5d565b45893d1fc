#pragma once

#include <optional>
#include <string>
#include <string_view>

// The words of a style's name, such as "Condensed SemiBold Italic".

namespace glyphspline {

inline constexpr int regular_weight = 400;
inline constexpr int bold_weight = 700;

/// The weight class that one of its words names.
[[nodiscard]] std::optional<int> weight_of_style(std::string_view style);

/// Whether it says "Italic" or "Oblique".
[[nodiscard]] bool is_italic_style(std::string_view style);

/// Each may be empty.
[[nodiscard]] std::string without_weight(std::string_view style);
[[nodiscard]] std::string without_slope(std::string_view style);

/// The name with the word for that weight class in place of its own, and italic or not. At least "Regular".
[[nodiscard]] std::string style_with(std::string_view style, std::optional<int> weight, bool italic);

/// With a space between them, unless one is empty.
[[nodiscard]] std::string join_words(const std::string& first, const std::string& second);

}  // namespace glyphspline
