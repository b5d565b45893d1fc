#pragma once

#include "glyphspline/atlas.hpp"

// What atlases of masks and of distance fields share.

namespace glyphspline {

/// A black image with an entry for each glyph, whose box has `margin` pixels round the ink. Throws as `make_atlas`.
[[nodiscard]] Atlas blank_atlas(std::span<const Glyph> glyphs, double scale, int padding, double margin,
                                PixelFormat format);

/// The pixels of an entry, and the map to them from font units.
[[nodiscard]] MaskView view_of(Atlas& atlas, std::size_t index);
[[nodiscard]] Affine map_of(const Atlas::Entry& entry, double scale);

}  // namespace glyphspline
