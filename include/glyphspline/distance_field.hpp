#pragma once

#include <span>

#include "glyphspline/atlas.hpp"

// Distance fields: small textures from which a GPU draws a glyph at any size.

namespace glyphspline {

enum class FieldKind {
    sdf,   ///< A byte for each pixel: the signed distance from its centre to the outline, within one step.
    msdf,  ///< Three, red first, whose median after interpolation is the distance with its corners kept sharp.
};

inline constexpr int max_field_side = 4096;  ///< In pixels, as are the next two.
inline constexpr double min_field_range = 1;
inline constexpr double max_field_range = 1024;

struct FieldOptions {
    FieldKind kind = FieldKind::sdf;

    /// In pixels. A byte is 255 (0.5 + distance / range), clamped, where the distance is positive in the ink.
    double range = 8;
};

[[nodiscard]] constexpr PixelFormat pixel_format(FieldKind kind) {
    return kind == FieldKind::sdf ? PixelFormat::gray : PixelFormat::rgb;
}

/// The pixels of the mapped ink and of half the range around it; none for a glyph without ink.
/// Throws Error if the range or the box is past the limits, or if the map is not finite.
[[nodiscard]] PixelBox field_box(const Glyph& glyph, const Affine& to_pixels, const FieldOptions& options = {});

/// Sets every pixel of `field` from the boundary of the glyph's non-zero fill and strokes. Edges that overlaps hide do
/// not count. The view's width counts pixels and its stride bytes. Throws Error as `field_box` does, if the view's
/// sizes make no sense, and if the outline is too intricate to finish in a few seconds.
void draw_field(const Glyph& glyph, const Affine& to_pixels, const MaskView& field, const FieldOptions& options = {});

/// As `make_atlas`, with a field in place of each mask. The image is RGB for a multi-channel one.
[[nodiscard]] Atlas make_field_atlas(std::span<const Glyph> glyphs, double scale, const FieldOptions& options = {},
                                     int padding = 1);

}  // namespace glyphspline
