#pragma once

#include <optional>
#include <span>

#include "glyphspline/measure.hpp"

// Where the parts of a glyph go when each has grown.

namespace glyphspline::design {

/// A letter, an accent or a dot.
struct Block {
    Box before;
    Box after;
    std::vector<Polyline> outline;  ///< As it was before. Only `keep_side_bearings` needs it.
    Point move;                     ///< From `after` to where it belongs.

    [[nodiscard]] bool is_empty() const { return before.empty() || after.empty(); }
};

/// Moves blocks up or down, away from the tallest or from a mark's `base`, until they have kept most of their gaps.
/// One that stands on an end of `band`, like the dot of "!" on the baseline, stays. To stay within `line`, one
/// makes do with half of its gap.
void keep_accents_clear(std::span<Block> blocks, std::optional<Interval> base, Interval band, Interval line);

/// Moves blocks sideways. Those that stand side by side keep their gaps and the glyph its side bearings, and an accent
/// keeps its place over the middle of its letter. Returns how much the advance grows, which `growth` may prescribe.
double keep_side_bearings(std::span<Block> blocks, std::optional<double> growth);

}  // namespace glyphspline::design
