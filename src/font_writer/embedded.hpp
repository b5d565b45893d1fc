#pragma once

#include <string>
#include <vector>

#include "grid/grid.hpp"

namespace glyphspline::font_writer {

/// A font for a PDF, which finds its glyphs by their indices and so needs no names, character map or layout tables.
struct EmbeddedFont {
    struct Glyph {
        std::vector<GridContour> contours;  ///< On the grid.
        int advance = 0;
    };

    std::string name;
    int units_per_em = 1000;
    Curves curves = Curves::cubic;
    std::vector<Glyph> glyphs;

    /// Around every point.
    [[nodiscard]] Box box() const;
};

/// A TrueType file for quadratics, and a bare CID-keyed CFF table for cubics. Throws Error for what they cannot hold.
[[nodiscard]] std::string to_bytes(const EmbeddedFont& font);

}  // namespace glyphspline::font_writer
