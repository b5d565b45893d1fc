#pragma once

#include <optional>
#include <span>

#include "fit/solve/constraints.hpp"
#include "fit/source/target.hpp"

namespace glyphspline::fitting {

/// The search takes time quadratic in the spans, so longer pieces go in parts, which keeps the whole linear.
inline constexpr double most_spans_at_once = 32;

/// So many segments that a search which fails with them had better be given up.
int ample_segments(std::span<const Target> targets, const Goal& goal);

/// A spline for each target, on the fewest shared knots that the search can find, if `most_segments` are enough.
/// For degrees from 2. Several targets must come from `linked_targets`.
std::optional<SharedFit> search_knots(std::span<const Target> targets, const Goal& goal, int most_segments,
                                      const LinearConstraints& constraints = {});

}  // namespace glyphspline::fitting
