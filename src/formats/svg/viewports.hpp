#pragma once

#include "formats/svg/tree.hpp"

namespace glyphspline::svg {

/// What the outermost `svg` says.
struct Page {
    std::optional<Box> box;  ///< In the glyph's coordinates.
    double pixels_per_unit = 1;
    std::optional<double> millimetres_per_unit;
};

/// The outermost viewBox says how large a unit is, but changes no coordinate unless it stretches.
Page enter_page(Tree& tree, Context& context);

/// For an inner `svg` or a `symbol`, to which `user` may lead. Returns its window.
Glyph enter_viewport(Tree& tree, xml_node element, xml_node user, Context& context);

[[nodiscard]] Glyph rectangular_region(Point corner, Point size, const Affine& map);

}  // namespace glyphspline::svg
