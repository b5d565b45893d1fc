#pragma once

#include "glyphspline/distance.hpp"

namespace glyphspline {

struct FillDistance {
    double lower = 0;
    double upper = 0;
    Point at;  ///< Ink of one that lies about so far from the other's.
};

/// Bounds, at most `accuracy` apart, on the Hausdorff distance between the glyphs' non-zero fills as sets of points.
/// A centre line is ink without width. A filled part that is thinner than `accuracy` may be taken for none.
/// Where only one glyph has ink, both bounds are the diagonal of its box.
[[nodiscard]] FillDistance fill_distance(const Glyph& first, const Glyph& second, double accuracy);

}  // namespace glyphspline
