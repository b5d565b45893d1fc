#pragma once

#include "text/shaper.hpp"

namespace glyphspline {

/// The text between its hard line ends, which are left out. One at the very end starts no further paragraph.
std::vector<Range> paragraphs_of(std::u32string_view text);

/// Characters of one script and direction.
struct Item {
    Range range;
    hb_script_t script;
    int level;  ///< Of embedding: odd from right to left.
};

/// What Unicode says of a paragraph, whatever the typeface: directions, scripts, and where lines may end.
class Paragraph {
public:
    Paragraph(std::u32string_view text, Range range, const ShapeOptions& options);

    [[nodiscard]] Range range() const { return range_; }
    [[nodiscard]] bool is_right_to_left() const { return right_to_left_; }

    /// Whether a line may start at this character, which is not the paragraph's first.
    [[nodiscard]] bool may_break_before(std::size_t index) const;

    /// The items of a line, from left to right.
    [[nodiscard]] std::vector<Item> items(Range line) const;

private:
    Range range_;
    bool right_to_left_ = false;
    std::vector<signed char> levels_;
    std::vector<hb_script_t> scripts_;
    std::string breaks_;
};

}  // namespace glyphspline
