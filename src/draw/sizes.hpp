#pragma once

#include <optional>
#include <string_view>

#include "glyphspline/point.hpp"

// Sizes as people type them, for every front end.

namespace glyphspline {

enum class PictureFormat;

/// A length in a picture or on paper.
struct Size {
    enum class Unit { none, pixels, millimetres };

    double value = 0;
    Unit unit = Unit::none;

    /// There are 96 to the inch, but a PDF takes a pixel as a point.
    [[nodiscard]] double pixels(PictureFormat format) const;
};

inline constexpr std::string_view size_form = "a size such as 20mm, 2cm, 0.5in, 72pt or 100px";
inline constexpr std::string_view page_size_form = "A3, A4, A5, A6, B5, letter, legal, or a size such as 15cm,20cm";

/// A number, with or without one of the suffixes px, mm, cm, in and pt.
[[nodiscard]] std::optional<Size> parse_size(std::string_view text);

/// In points: a paper's name, or a width and a height above 0.
[[nodiscard]] std::optional<Point> parse_page_size(std::string_view text);

}  // namespace glyphspline
