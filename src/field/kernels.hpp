#pragma once

#include <array>
#include <span>

#include "field/parity.hpp"

// The vector code.

namespace glyphspline::field {

/// What is known of the nearest chord to each texel of some rows, in a plane for each colour.
struct Band {
    static constexpr int alignment = 16;  ///< Rows are padded to whole vectors of this many floats.

    int width = 0;
    int top = 0;
    int rows = 0;
    std::size_t stride = 0;
    std::size_t plane = 0;  ///< From one colour to the next.

    float* squares = nullptr;  ///< Of the distance.
    float* offsets = nullptr;  ///< To the left of the chord's line. If null, there is one colour and no need of them.
};

/// Records each chord in the texels within `reach` for which it is nearer than what they hold.
void measure_chords(std::span<const Chord> chords, double reach, const Band& band);

/// For each channel, the values at a cell's corners (0, 0), (1, 0), (0, 1) and (1, 1), positive in the ink.
using CellCorners = std::array<std::array<float, 4>, 3>;

/// The samples that a shader takes for ink: those where the median of the interpolated channels is positive.
[[nodiscard]] CellSamples reconstruct(const CellCorners& corners);

}  // namespace glyphspline::field
