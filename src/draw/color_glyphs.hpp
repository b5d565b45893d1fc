#pragma once

#include "draw/canvas.hpp"
#include "draw/frame.hpp"
#include "glyphspline/image.hpp"

namespace glyphspline {

/// Throws Error unless the scene's colours refer to its own glyphs.
void check_colors(const Scene& scene);

[[nodiscard]] Color color_of(const ColorGlyph::Layer& layer, Color foreground);

/// Throws Error if the PNG is damaged.
[[nodiscard]] Image bitmap_of(const ColorGlyph& glyph);

/// Paints each placement that has colours.
void paint_colors(Canvas& canvas, const Scene& scene, const RenderOptions& style, const Frame& frame);

/// For a figure, which shows how outlines are built: each layer is placed as a glyph of its own.
[[nodiscard]] Scene with_layers_placed(Scene scene);

}  // namespace glyphspline
