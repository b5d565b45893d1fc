#pragma once

#include <span>
#include <vector>

#include "glyphspline/image.hpp"
#include "glyphspline/raster.hpp"

namespace glyphspline {

/// The masks of many glyphs in one grey image, where 255 is ink; or their distance fields.
struct Atlas {
    struct Entry {
        PixelBox place;  ///< In the image. It has no pixels if the glyph has no ink.
        int left = 0;    ///< The pixels from the glyph's origin right to the mask's left edge,
        int top = 0;     ///< and up to its top edge.
    };

    Image image;
    std::vector<Entry> entries;  ///< One for each glyph.
};

/// Packs masks at `scale` pixels to the font unit into a nearly square image, with `padding` clear pixels around each.
/// Throws Error, before any memory is taken for it, if the image would be too large.
[[nodiscard]] Atlas make_atlas(std::span<const Glyph> glyphs, double scale, int padding = 1);

}  // namespace glyphspline
