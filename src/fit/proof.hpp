#pragma once

#include <span>
#include <vector>

#include "fit/design_space.hpp"
#include "fit/source/target.hpp"

namespace glyphspline::fitting {

/// A parameter `t` of the source, and the parameter `u` of the fit that is paired with it.
struct Pairing {
    double t;
    double u;
};

struct ProvedBound {
    /// On the two-sided Hausdorff distance, rounding included.
    double error_bound = 0;

    /// The worst parameter of the source in each stretch on which the tolerance is not proved.
    std::vector<double> violations;
};

/// Bounds the distance between the target and the fit whose segments run between `breaks`. The bound is sound for any
/// `pairings` that never go backwards and run from end to end of both curves, or once round a periodic fit.
/// If they are near the foot points, then it comes within `slack` of the true distance.
ProvedBound prove(const Target& target, std::span<const Bezier> fit, std::span<const double> breaks,
                  std::span<const Pairing> pairings, double tolerance, double slack);

/// A source curve at the default and at each master, with the same segments but for their points.
struct VariableCurve {
    const DesignSpace& space;
    std::vector<SourceCurve> masters;
    bool periodic = false;
    double rounding_allowance = 0;

    void add(const SourceCurve& master, double its_allowance) {
        masters.push_back(master);
        rounding_allowance = std::max(rounding_allowance, space.gain() * its_allowance);
    }

    [[nodiscard]] double last_t() const { return masters.front().last_t(); }
};

/// The same at every location, for one fit of each master. The pairings serve them all.
ProvedBound prove(const VariableCurve& source, std::span<const Spline> fits, std::span<const double> breaks,
                  std::span<const Pairing> pairings, double tolerance, double slack);

}  // namespace glyphspline::fitting
