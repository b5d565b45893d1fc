#pragma once

#include "text/paragraph.hpp"

namespace glyphspline {

struct ShapedRun {
    Item item;
    std::vector<ShapedGlyph> glyphs;  ///< Their clusters count characters.
};

struct ShapedLine {
    Range range;
    std::vector<ShapedRun> runs;  ///< From left to right.
    double length = 0;
    bool right_to_left = false;
    bool ends_paragraph = false;
};

/// Every paragraph of `text`, cut into lines no longer than the options' width, each shaped on its own.
/// A line is longer only if one cluster is.
std::vector<ShapedLine> shape_lines(const Typeface& typeface, std::u32string_view text, const LayoutOptions& options);

}  // namespace glyphspline
