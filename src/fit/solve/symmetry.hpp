#pragma once

#include <optional>
#include <span>

#include "fit/solve/mutable_spline.hpp"
#include "fit/source/mirror.hpp"

namespace glyphspline::fitting {

/// How a spline with simple knots is its own mirror image. An open one has at most one mirror, which swaps its ends.
/// A periodic one may have two, or a centre, and then its spans come in opposite pairs.
struct Symmetry {
    std::span<const Mirror> mirrors;
    std::optional<Point> centre;  ///< Of a half turn, in place of mirrors.

    /// The first mirror's axis halves a periodic spline's first span, rather than passing through its first knot.
    bool halves_first_span = false;

    /// The parameter at which a periodic spline crosses that axis.
    [[nodiscard]] double crossing(std::span<const double> breaks) const {
        return halves_first_span ? breaks[1] / 2 : 0;
    }

    /// Gives each span the mean length of its images.
    void project(std::vector<double>& breaks) const;

    /// The same, and moves each free control point to the mean of its images.
    void project(MutableSpline& spline) const;
};

}  // namespace glyphspline::fitting
