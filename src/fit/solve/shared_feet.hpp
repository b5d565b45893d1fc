#pragma once

#include "fit/design_space.hpp"
#include "fit/solve/terms.hpp"

// The masters of a variable glyph have their samples at the same parameters t, and each sample has one foot for all.

namespace glyphspline::fitting {

/// As `measure`. A curve's errors are whole distances, and the state's is the largest at any location.
void measure_shared_feet(FitState& state, const DesignSpace& space, double foot_tolerance);

/// The weighted mean of each curve's squared distances from the shared feet. The curves may slide, but only together.
class SharedDistance final : public Term {
public:
    /// `tangential` is as in SquaredDistance.
    explicit SharedDistance(double tangential = 1e-6) : tangential_(tangential) {}

    double evaluate(const FitState& state, Model* model) const override;

private:
    double tangential_;
};

}  // namespace glyphspline::fitting
