#pragma once

#include "fit/normal_equations.hpp"
#include "fit/track.hpp"

namespace glyphspline::fitting {

/// Keeps an open draft's two end handles inside their wedges, and long enough for their directions to be seen.
class Handles {
public:
    Handles(const Track& track, const Goal& goal);

    /// Moves each handle to the nearest place that is allowed. False if there is none.
    bool confine(Draft& draft) const;

    /// Holds each handle against whichever limits it touches and the gradient presses it into.
    void brace(const Draft& draft, const Unknowns& unknowns, NormalEquations& equations) const;

private:
    /// A wedge that opens from an end into the curve.
    struct Fan {
        Fan(Point axis, double spread);
        [[nodiscard]] Point nearest_direction(Point handle) const;

        Point right;
        Point left;
        bool rigid;
    };

    [[nodiscard]] double shortest(const Draft& draft, bool at_end) const;

    Fan start_;
    Fan end_;
    double length_;
    double least_visible_;
};

}  // namespace glyphspline::fitting
