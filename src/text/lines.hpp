#pragma once

#include "text/fallback.hpp"
#include "text/paragraph.hpp"

namespace glyphspline {

struct ShapedRun {
    Item item;
    std::vector<ShapedGlyph> glyphs;  ///< Their clusters count characters. Lengths are in the first typeface's units.
    bool sideways = false;
};

struct ShapedLine {
    Range range;
    std::vector<ShapedRun> runs;  ///< From left to right.
    double length = 0;
    bool right_to_left = false;
    bool ends_paragraph = false;
};

/// Scales a typeface to the em of a layout, and turns it clockwise if it is set sideways.
Affine run_transform(const Typeface& typeface, double units_per_em, bool sideways);

/// Every paragraph of `text`, cut into lines no longer than the options' width, each shaped on its own.
/// A line is longer only if one cluster is.
std::vector<ShapedLine> shape_lines(TypefaceChooser& chooser, std::u32string_view text, const LayoutOptions& options);

}  // namespace glyphspline
