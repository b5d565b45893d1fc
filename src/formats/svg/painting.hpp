#pragma once

#include <string>
#include <vector>

#include "formats/remarks.hpp"
#include "glyphspline/color.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::svg {

/// A fill or a stroke.
struct Paint {
    std::string name;  ///< Of what is no plain colour, such as a gradient. That counts as black.
    Color color;
    double opacity = 1;

    [[nodiscard]] double alpha() const { return color.alpha * opacity; }
    [[nodiscard]] bool shows() const { return alpha() > 0; }

    /// Whether it could pass for the paper: white, nearly white, or nearly transparent.
    [[nodiscard]] bool is_pale() const;
};

/// One element's contours, and how they are painted.
struct Painted {
    std::vector<Contour> contours;
    bool even_odd = false;
    Paint fill;
    Paint stroke;
};

/// Contours whose non-zero fill is what the shapes cover together. As few are turned or cut as that allows.
/// `remarks` are told where a viewer would show something else.
[[nodiscard]] std::vector<Contour> combine(std::vector<Painted> shapes, Remarks& remarks);

}  // namespace glyphspline::svg
