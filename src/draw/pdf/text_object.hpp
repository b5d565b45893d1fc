#pragma once

#include <optional>
#include <string>

#include "draw/pdf/subset.hpp"

namespace glyphspline::pdf {

/// The operators that show the text of one page. Positions are in points, y up.
class TextObject {
public:
    explicit TextObject(double font_size) : font_size_(font_size) {}

    /// Of the font that the page's resources call "F" and this number. `width` is in thousandths of the em.
    void show(std::size_t font, Subset::Code code, double width, Point origin);

    /// Where the last glyph's width ends.
    [[nodiscard]] Point pen() const { return pen_; }

    /// The glyphs between these two stand for `text`, whatever each would alone.
    void begin_actual_text(std::string_view text);
    void end_actual_text();

    [[nodiscard]] std::string finish() &&;

private:
    void move_to(Point origin);
    void end_array();

    double font_size_;
    std::string operators_ = "BT\n";
    std::string array_;  ///< The operand of a TJ so far, with its last string open.
    std::optional<std::size_t> font_;
    Point line_start_;
    Point pen_;
};

}  // namespace glyphspline::pdf
