#pragma once

#include <freetype/freetype.h>

#include <vector>

#include "glyphspline/font.hpp"

namespace glyphspline {

/// 1 in FreeType's 16.16 numbers.
inline constexpr double fixed_one = 65536;

/// It is empty for a font that is not variable.
struct DesignSpace {
    std::vector<Axis> axes;
    std::vector<std::vector<double>> named_instances;  ///< Each has a value for every axis.
};

/// Null if there is none. Blanks at the end of a tag do not count.
[[nodiscard]] const Axis* find_axis(const std::vector<Axis>& axes, std::string_view tag);

/// Throws Error if the face is variable but its axes cannot be read.
[[nodiscard]] DesignSpace read_design_space(FT_Face face);

}  // namespace glyphspline
