#pragma once

#include <string>
#include <vector>

#include "draw/basis_family.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline {

/// More functions than this would each be narrower than two pixels.
inline constexpr std::size_t max_plotted_functions = 400;

struct BasisFigure {
    std::vector<BasisFamily> families;  ///< At least one. Their plots are stacked.
    int derivative = 0;

    /// If there is one for each function of the only family, their B-spline function is plotted on top.
    std::vector<double> ordinates;
};

/// The bytes of the picture. Throws Error if a family has too many functions.
[[nodiscard]] std::string draw_basis(const BasisFigure& figure, PictureFormat format);

}  // namespace glyphspline
