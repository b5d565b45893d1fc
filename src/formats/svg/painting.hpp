#pragma once

#include <vector>

#include "formats/remarks.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::svg {

/// One element's contours, and how they are filled.
struct Painted {
    std::vector<Contour> contours;
    bool even_odd = false;
    bool white = false;
    bool stroked = false;
    bool white_stroke = false;
};

/// Contours whose non-zero fill is what the shapes cover together. As few are turned or cut as that allows.
[[nodiscard]] std::vector<Contour> combine(std::vector<Painted> shapes, Remarks& remarks);

}  // namespace glyphspline::svg
