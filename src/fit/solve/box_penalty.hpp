#pragma once

#include <vector>

#include "fit/solve/terms.hpp"
#include "fit/source/box_sides.hpp"

namespace glyphspline::fitting {

/// The squared distances by which each curve's extremes pass the sides of its bounding box, or fall short of those that
/// it must reach. The extremes are free to slide along the sides, and need no knot.
class BoxPenalty final : public Term {
public:
    double evaluate(const FitState& state, Model* model) const override;

    /// The largest of those distances.
    [[nodiscard]] double largest_miss(const FitState& state) const;

    std::vector<std::vector<BoxSide>> sides;  ///< For each curve.
    double weight = 1;
};

}  // namespace glyphspline::fitting
