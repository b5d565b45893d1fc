#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "field/outline.hpp"

// Which points lie in the ink, by the parity of the chords to one side of them.

namespace glyphspline::field {

/// 1 for each texel in the ink and 0 for the others, row by row.
[[nodiscard]] std::vector<std::uint8_t> ink_at_texels(std::span<const Chord> chords, int width, int height);

/// A cell is the square between four texels, and is sampled at the centres of this many parts a side.
inline constexpr int samples_per_side = 8;

/// A bit for each sample of a cell, row by row.
using CellSamples = std::uint64_t;

/// The cell that starts at each texel, row by row.
[[nodiscard]] std::vector<CellSamples> ink_in_cells(std::span<const Chord> chords, int width, int height);

}  // namespace glyphspline::field
