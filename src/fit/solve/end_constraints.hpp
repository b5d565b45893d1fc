#pragma once

#include "fit/solve/normal_equations.hpp"
#include "fit/source/target.hpp"

namespace glyphspline::fitting {

/// Keeps an open spline's two end handles inside their cones, and long enough for their directions to be seen.
class EndConstraints {
public:
    EndConstraints(const Target& target, const Goal& goal);

    /// Moves each handle to the nearest place that is allowed. False if there is none.
    bool confine(MutableSpline& spline) const;

    /// Holds each handle against whichever limits it touches and the gradient presses it into.
    void brace(const MutableSpline& spline, const Unknowns& unknowns, NormalEquations& equations) const;

private:
    /// A cone that opens from an end into the curve.
    struct Fan {
        Fan(Point axis, double spread);
        [[nodiscard]] Point nearest_direction(Point handle) const;

        Point right;
        Point left;
        bool rigid;
    };

    [[nodiscard]] double shortest(const MutableSpline& spline, bool at_end) const;

    Fan start_;
    Fan end_;
    double length_;
    double least_visible_;
};

}  // namespace glyphspline::fitting
