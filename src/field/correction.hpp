#pragma once

#include <algorithm>

#include "field/outline.hpp"
#include "glyphspline/raster.hpp"

namespace glyphspline::field {

template <class Value>
constexpr Value median(Value a, Value b, Value c) {
    return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

inline std::span<std::uint8_t, 3> texel_at(const MaskView& field, int x, int y) {
    return std::span<std::uint8_t, 3>(field.pixels + y * field.stride + std::ptrdiff_t{3} * x, 3);
}

/// Removes the artefacts that interpolation would make of a multi-channel field. `distances` is the signed field.
void correct_errors(const MaskView& field, std::span<const std::uint8_t> distances, std::span<const Chord> chords,
                    double range);

/// Moves texels beside the outline by a step or two, so that the interpolated edge lies closer to it.
void round_towards_outline(const MaskView& field, std::span<const Chord> chords);

}  // namespace glyphspline::field
