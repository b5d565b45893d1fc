#pragma once

#include <array>
#include <vector>

#include "design/fairing_terms.hpp"
#include "fit/solve/box_penalty.hpp"

namespace glyphspline::design {

/// A cubic, and which of its ends have no curvature.
struct Easing {
    Spline cubic;
    std::array<bool, 2> eased{};
};

/// A cubic with simple knots whose control points are being moved, near the piece that it follows.
class Fairing {
public:
    /// A leg of the control polygon that keeps its direction.
    struct Leg {
        int outer;  ///< The point nearer to the end.
        int inner;
        Point first;  ///< From one to the other, at the start.
    };

    Fairing(const Easing& start, const fitting::Piece& piece, const fitting::Goal& goal);

    /// Lowers the largest distances from the piece, and draws the cubic to its extrema if the goal keeps them.
    void minimize_distance();

    /// Lowers the fairing energy as far as the tolerance allows.
    void minimize_energy();

    [[nodiscard]] const fitting::MutableSpline& cubic() const { return state_.curves[0].spline; }

    /// The largest distance at a sample.
    [[nodiscard]] double error() const { return state_.error; }

    [[nodiscard]] bool meets_extrema() const;

private:
    double tolerance_;
    std::vector<Leg> legs_;
    fitting::FitState state_;
    ExtremaPenalty extrema_;
    fitting::BoxPenalty box_;
};

}  // namespace glyphspline::design
