#pragma once

#include <span>

#include "fit/source/source_curve.hpp"

namespace glyphspline::grid {

/// Two or more samples of a source curve in a row. A fit may be split at any of them.
using Stretch = std::span<const fitting::Sample>;

/// The segments with samples whose chords lie within about `flatness` of them. The parameter u rises with both length
/// and turning, as that of a good fit does.
[[nodiscard]] fitting::SourceCurve parametrize(std::span<const Bezier> segments, double flatness);

/// Gives the samples that parameter, from their unit `directions`. False if they have no length.
bool set_pace(std::span<fitting::Sample> samples, std::span<const Point> directions);

/// The unit tangent, even where a handle has no length.
[[nodiscard]] Point direction_at(const fitting::SourceCurve& source, double t);

}  // namespace glyphspline::grid
