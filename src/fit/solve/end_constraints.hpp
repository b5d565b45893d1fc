#pragma once

#include "fit/piece.hpp"
#include "fit/solve/model.hpp"

namespace glyphspline::fitting {

/// Keeps an open spline's two end handles inside their cones, and long enough for their directions to be seen.
class EndConstraints {
public:
    /// For a curve of about this length, whose handles show no direction if they are as short as `no_length`.
    EndConstraints(TangentCone start, TangentCone end, double length, double no_length);

    /// Moves each handle to the nearest point that is allowed. False if there is none.
    [[nodiscard]] bool project(MutableSpline& spline) const;

    /// Holds each handle against whichever limits it touches and the gradient presses it into.
    void hold_active(const MutableSpline& spline, int curve, Model& model) const;

private:
    /// A cone that opens from an end into the curve.
    struct InwardCone {
        InwardCone(Point axis, double spread);
        [[nodiscard]] Point nearest_direction(Point handle) const;

        Point right;
        Point left;
        bool rigid;
    };

    [[nodiscard]] double shortest(const MutableSpline& spline, bool at_end) const;

    InwardCone start_;
    InwardCone end_;
    double length_;
    double least_visible_;
};

}  // namespace glyphspline::fitting
