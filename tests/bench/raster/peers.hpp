#pragma once

#include <functional>

#include "glyphspline/path.hpp"
#include "glyphspline/raster.hpp"

namespace glyphspline::bench {

/// Sets every pixel of its mask, with the outline moved by `offset` pixels.
using Draw = std::function<void(Point offset)>;

/// Each puts the mapped path into the peer's own form beforehand. The mask's stride is a multiple of 4.
Draw with_freetype(const Path& path, const Affine& to_pixels, MaskView mask);
Draw with_stb_truetype(const Path& path, const Affine& to_pixels, MaskView mask);
Draw with_agg(const Path& path, const Affine& to_pixels, MaskView mask);
Draw with_cairo(const Path& path, const Affine& to_pixels, MaskView mask);

}  // namespace glyphspline::bench
