#pragma once

#include <span>
#include <vector>

#include "glyphspline/box.hpp"
#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

// From shapes that a viewer paints one by one to the contours of a glyph, for the readers of SVG and DXF.

namespace glyphspline {

/// What is painted in one go: filled contours, or centre lines.
struct Figure {
    std::vector<Contour> contours;
    FillRule rule = FillRule::non_zero;
};

/// `lines` with `style`, under `map`. They stay centre lines unless the map distorts the pen: then they become its ink.
[[nodiscard]] Figure stroked(std::vector<Contour> lines, const StrokeStyle& style, const Affine& map);

/// It holds all the ink, and is tight round a fill. Centre lines without a stroke have none.
[[nodiscard]] Box ink_box(const Figure& figure);

/// Filled contours that wind once round the ink.
[[nodiscard]] Glyph ink_of(const Figure& figure);

/// For each box, whether it may overlap another.
[[nodiscard]] std::vector<bool> may_overlap(std::span<const Box> boxes);

/// Contours whose non-zero fill is what the figures cover together, and their centre lines. As few are turned or cut as
/// that allows.
[[nodiscard]] std::vector<Contour> overlay(std::vector<Figure> figures);

}  // namespace glyphspline
