#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

namespace glyphspline {

/// The em in pixels for a picture that asks for none. It is smaller if the glyphs are many or the lines narrow, and
/// larger in a drawing or a figure, whose details need room.
[[nodiscard]] inline double usual_font_size(std::size_t glyph_count, bool has_em, bool is_figure,
                                            std::optional<double> line_width) {
    constexpr double ems_in_a_line = 30;
    const double largest = !has_em ? 640 : is_figure ? 1000 : 256;
    const double size = line_width ? *line_width / ems_in_a_line : 3000 / std::sqrt(double(glyph_count));
    return std::round(std::clamp(size, 16.0, largest));
}

}  // namespace glyphspline
