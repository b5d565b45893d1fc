#pragma once

#include <optional>

#include "fit/source/target.hpp"

namespace glyphspline::fitting {

/// The spline with the fewest knots that the search can find, if `most_segments` are enough.
/// For degrees from 2.
std::optional<PieceFit> search_knots(const Target& target, const Goal& goal, int most_segments);

}  // namespace glyphspline::fitting
