#pragma once

#include "glyphspline/raster.hpp"
#include "raster/curve_table.hpp"

namespace glyphspline {

/// The boundary of a fill. Beside the table it has the same in doubles, for masks too large for floats: as a path if
/// one can hold it, and otherwise as chains. A font has no more digits than the table, and needs neither.
struct PreparedGlyph::Outline {
    Outline(const Path& boundary, const Box& box) : bounds(box), table(boundary, box) {}
    Outline(BezierLoops boundary, const Box& box) : bounds(box), table(boundary, box), chains(std::move(boundary)) {}

    Box bounds;
    CurveTable table;
    Path path;
    BezierLoops chains;

    [[nodiscard]] BezierLoops to_chains() const;

    /// About how much of the heap it takes.
    [[nodiscard]] std::size_t bytes() const;
};

/// The non-zero fill of a path whose coordinates single precision holds well enough, in a third of the memory.
[[nodiscard]] PreparedGlyph prepare_in_single_precision(const Path& path);

/// Throws Error if one of them is out of range.
void check_mask_options(const MaskOptions& options);

/// The box that holds `box` after `map`.
[[nodiscard]] inline Box image_of(const Box& box, const Affine& map) {
    const Point center = map(box.center());
    const Point half{(std::abs(map.a) * box.width() + std::abs(map.c) * box.height()) / 2,
                     (std::abs(map.b) * box.width() + std::abs(map.d) * box.height()) / 2};
    return {center - half, center + half};
}

/// False too if it is not finite.
[[nodiscard]] inline bool is_within(const Box& box, double reach) {
    return -reach <= box.min.x && box.max.x <= reach && -reach <= box.min.y && box.max.y <= reach;
}

}  // namespace glyphspline
