#pragma once

#include "glyphspline/check.hpp"

namespace glyphspline {

/// What a glyph is judged by beside its own outline.
struct CheckContext {
    double em = 0;
    std::optional<bool> is_clockwise;   ///< Of outer contours. If it is not known, as most of the glyph runs.
    bool is_italic = false;             ///< Such a font need have no points at its left and right extremes.
    std::vector<bool> is_base_checked;  ///< For each component.
    std::vector<Point> stray_points;    ///< Those that the glyph's file has, and the glyph lacks.
};

[[nodiscard]] std::vector<Finding> check_glyph(const Glyph& glyph, const CheckContext& context);

}  // namespace glyphspline
