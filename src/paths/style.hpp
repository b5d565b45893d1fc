#pragma once

#include <array>
#include <string_view>

#include "glyphspline/glyph.hpp"

namespace glyphspline::paths {

/// SVG's words, in the order of the enumerations.
inline constexpr std::array<std::string_view, 3> cap_names{"butt", "round", "square"};
inline constexpr std::array<std::string_view, 3> join_names{"miter", "round", "bevel"};

/// Throws Error unless all its numbers are finite, the mitre limit is 1 or more and no length is negative.
void check_style(const StrokeStyle& style);

/// A bound on the distance of the ink from its centre line.
[[nodiscard]] double reach_of(const StrokeStyle& style);

/// Whether it is a centre line with a `stroke`. That of a filled contour means nothing.
[[nodiscard]] inline bool is_stroked(const Contour& contour) {
    return contour.stroke && contour.is_center_line();
}

[[nodiscard]] bool has_strokes(const Glyph& glyph);

}  // namespace glyphspline::paths
