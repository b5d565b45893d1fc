#pragma once

#include <span>

#include "glyphspline/document.hpp"

// A designspace has only its masters' locations, and their regions follow from those. So each glyph is placed anew.

namespace glyphspline::designspace {

/// Where whole UFOs stand: at the default, the document's masters, and those that all varying glyphs have.
[[nodiscard]] std::vector<Location> full_locations(const Document& document);

struct PlacedGlyph {
    Glyph glyph;  ///< Its first masters are at the full locations. Any others need sparse layers.

    /// The most that a control point, an offset, an anchor or the advance now differs anywhere in the space.
    double deviation = 0;
};

[[nodiscard]] PlacedGlyph place_masters(const Glyph& glyph, std::span<const Location> full);

}  // namespace glyphspline::designspace
