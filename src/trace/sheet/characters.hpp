#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace glyphspline::tracing {

/// Where the ink of a character usually lies, in cap heights. Hands and typefaces differ, so only many together count.
struct Proportions {
    /// How well its bottom shows the baseline, the best first.
    enum class Footing { stands, may_stand, floats };

    double bottom = 0;
    double top = 1;
    double width = 0.7;
    Footing footing = Footing::may_stand;
    bool is_known = false;
    bool has_parts = false;  ///< Such as a dot or an accent.
    bool has_counter = false;

    [[nodiscard]] double height() const { return top - bottom; }
};

inline constexpr double usual_x_height = 0.7;  ///< In cap heights.

/// One character of a sheet's text.
struct Character {
    char32_t code = 0;
    std::size_t line = 0;  ///< Counting only those with characters.
    Proportions usual;
};

/// Without blanks, and with accents composed. Throws Error if `text` is not UTF-8, has no characters or too many.
std::vector<Character> read_characters(std::string_view text);

}  // namespace glyphspline::tracing
