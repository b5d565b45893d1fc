#pragma once

#include "text/shaper.hpp"

namespace glyphspline {

/// The text between its hard line ends, which are left out. One at the very end starts no further paragraph.
std::vector<Range> paragraphs_of(std::u32string_view text);

/// For each character of a paragraph, whether a line may end after it (UAX #14).
std::vector<bool> break_opportunities(std::u32string_view text, const std::string& language);

/// Whether the script keeps its horizontal forms in a column, and is turned: its letters join or stack.
bool is_set_sideways(hb_script_t script);

/// Characters of one script, direction and typeface.
struct Item {
    Range range;
    hb_script_t script;
    int level;  ///< Of embedding: odd from right to left.
    std::size_t typeface = 0;

    [[nodiscard]] hb_direction_t direction() const { return level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL; }
};

/// What Unicode says of a paragraph, whatever the typeface: its directions and scripts.
class Paragraph {
public:
    Paragraph(std::u32string_view text, Range range, Direction direction);

    [[nodiscard]] Range range() const { return range_; }
    [[nodiscard]] bool is_right_to_left() const { return right_to_left_; }

    /// The items of a line, from left to right. Any `typefaces` has one for each of the paragraph's characters.
    [[nodiscard]] std::vector<Item> items(Range line, std::span<const std::size_t> typefaces = {}) const;

private:
    Range range_;
    bool right_to_left_ = false;
    std::vector<signed char> levels_;
    std::vector<hb_script_t> scripts_;
};

}  // namespace glyphspline
