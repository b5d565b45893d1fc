#pragma once

#include <map>

#include "reshape/reshape.hpp"

// Contours whose control points are their own mirror image, and edits that keep them so.

namespace glyphspline {

/// A horizontal or vertical axis of one contour.
struct MirrorAxis {
    std::size_t contour = 0;
    bool is_vertical = false;
    Point start;  ///< The axis runs from here to `end`, across the control points.
    Point end;
    std::map<std::size_t, std::size_t> images;  ///< Of each of the contour's nodes. One on the axis is its own.

    [[nodiscard]] Point reflect_vector(Point v) const { return is_vertical ? Point{-v.x, v.y} : Point{v.x, -v.y}; }
    [[nodiscard]] Point reflect(Point point) const { return start + reflect_vector(point - start); }
};

/// To a thousandth of each contour's size, which forgives a font's rounding.
[[nodiscard]] std::vector<MirrorAxis> mirror_axes(const Glyph& glyph);

/// The nodes and all their images.
[[nodiscard]] NodeSet with_images(NodeSet chosen, std::span<const MirrorAxis> axes);

/// The image of a node that moves does as it does, in the mirror. Where both move, or the node is on the axis, they
/// keep what their moves have in common. A contour that moves whole is left to do so.
[[nodiscard]] NodeMoves with_images(NodeMoves moves, std::span<const MirrorAxis> axes);

/// The places on the curves and all their images.
[[nodiscard]] std::vector<CurvePlace> with_images(std::vector<CurvePlace> places, const Glyph& glyph);

}  // namespace glyphspline
