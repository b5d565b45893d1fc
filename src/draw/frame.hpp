#pragma once

#include <span>

#include "glyphspline/affine.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline {

/// The size of a picture in whole pixels, and where the scene lies in it.
struct Frame {
    Point size;
    Affine to_pixels;

    [[nodiscard]] Affine at(const Placement& placement) const {
        return to_pixels * Affine::translation(placement.origin);
    }
};

/// The box around all placements, given one for each of the scene's glyphs.
[[nodiscard]] Box placed_bounds(const Scene& scene, std::span<const Box> glyph_boxes);

/// Puts the style's margins around `content`, which is in font units. The origin falls on a corner of pixels.
/// Throws Error unless the scale is positive and no margin negative.
[[nodiscard]] Frame frame_around(const Box& content, const RenderOptions& style);

/// For each of the scene's glyphs, the box of what a plain picture paints for it.
[[nodiscard]] std::vector<Box> ink_boxes(const Scene& scene, const RenderOptions& style);

/// The frame of a plain picture: around the scene's extent and all its ink.
[[nodiscard]] Frame frame_of(const Scene& scene, const RenderOptions& style);

}  // namespace glyphspline
