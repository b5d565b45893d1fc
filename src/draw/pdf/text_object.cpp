// The pen follows the numbers as they are written, so that their rounding never adds up along a line.

#include "draw/pdf/text_object.hpp"

#include <fmt/format.h>

namespace glyphspline::pdf {

void TextObject::show(std::size_t font, Subset::Code code, double width, Point origin) {
    if (font_ != font) {
        end_array();
        operators_ += fmt::format("/F{} {} Tf\n", font, decimal(font_size_, 6));
        font_ = font;
    }
    move_to(origin);
    if (array_.empty()) array_ = "(";
    for (const char byte : {char(code >> 8), char(code)}) {
        if (byte == '(' || byte == ')' || byte == '\\' || byte == '\r') array_ += '\\';
        array_ += byte == '\r' ? 'r' : byte;
    }
    pen_.x += width / 1000 * font_size_;
}

void TextObject::move_to(Point origin) {
    constexpr double steps_in_a_point = 1000;
    if (std::abs(origin.y - pen_.y) > 1 / steps_in_a_point) {
        const Point step = steps_in_a_point * (origin - line_start_);
        const Point written = Point{std::round(step.x), std::round(step.y)} / steps_in_a_point;
        end_array();
        operators_ += fmt::format("{} {} Td\n", decimal(written.x), decimal(written.y));
        pen_ = line_start_ += written;
        return;
    }
    // Whole thousandths of the em are within a hundredth of a point in text of 20 points.
    const double fineness = font_size_ <= 20 ? 1 : font_size_ <= 200 ? 10 : 1000;
    const double back = std::round((pen_.x - origin.x) / font_size_ * 1000 * fineness) / fineness;
    if (back == 0) return;
    array_ += (array_.empty() ? "" : ")") + decimal(back) + "(";
    pen_.x -= back / 1000 * font_size_;
}

void TextObject::end_array() {
    if (!array_.empty()) operators_ += "[" + array_ + ")]TJ\n";
    array_.clear();
}

void TextObject::begin_actual_text(std::string_view text) {
    end_array();
    operators_ += "/Span<</ActualText<FEFF" + utf16_digits(text) + ">>>BDC\n";
}

void TextObject::end_actual_text() {
    end_array();
    operators_ += "EMC\n";
}

std::string TextObject::finish() && {
    end_array();
    return std::move(operators_) + "ET\n";
}

}  // namespace glyphspline::pdf
