#pragma once

#include <string>
#include <string_view>

#include "draw/palette.hpp"
#include "glyphspline/point.hpp"

// The labels of figures: one line each, in one typeface.

using cairo_t = struct _cairo;

namespace glyphspline {

enum class Align { left, center, right };

struct Lettering {
    double size = 13;
    Color color = palette::ink;
    Align align = Align::left;
    bool bold = false;
};

/// How far below the middle of a line of digits its baseline lies, in sizes.
inline constexpr double middle_to_baseline = 0.365;

/// `text` with a space for a tab, and U+FFFD for whatever Cairo or XML would refuse.
[[nodiscard]] std::string legible(std::string_view text);

/// `text` made legible, as the content of an XML element.
[[nodiscard]] std::string xml_text(std::string_view text);

/// "#rrggbb".
[[nodiscard]] std::string svg_color(Color color);

[[nodiscard]] double text_width(std::string_view text, const Lettering& lettering);

/// `text`, cut short with an ellipsis if it is wider than `width`.
[[nodiscard]] std::string shortened(std::string_view text, const Lettering& lettering, double width);

/// With at most `digits` significant digits and a true minus sign, and no exponent unless it is very large or small.
[[nodiscard]] std::string number_label(double value, int digits = 4);

/// Draws the text in the current colour, as glyphs that can be searched or else as outlines.
void show_text(cairo_t* context, Point anchor, std::string_view text, const Lettering& lettering, bool searchable);

/// Cairo turns an SVG's text into outlines, so labels are added to its output as elements of their own.
[[nodiscard]] std::string svg_text_element(Point anchor, std::string_view text, const Lettering& lettering);

}  // namespace glyphspline
