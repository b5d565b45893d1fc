#pragma once

#include "fit/solve/end_constraints.hpp"
#include "fit/solve/fit_state.hpp"

namespace glyphspline::fitting {

/// Lowers the weighted squared distances of a state, plus a light penalty on the bends of its control polygon.
/// Its buffers last from piece to piece, so that steps allocate nothing. A thread may use only one at a time.
class Solver {
public:
    Solver(const Target& target, const Goal& goal);

    /// Finds the points for the spline's knots and the feet's parameters, by one linear solve.
    /// False if the ends cannot have their directions.
    bool fit_points(FitState& state);

    /// Brings the feet and the error up to date.
    void measure(FitState& state);

    /// Prepares for steps on this spline.
    void begin(const MutableSpline& spline);

    /// Makes the penalty heavier, until the next `begin`.
    void stiffen();

    /// One Levenberg-Marquardt step on points and knots together. Returns the share of the cost that it saved, which
    /// is 0 if it found no way down.
    double step(FitState& state);

private:
    struct Buffers {
        Unknowns unknowns;
        NormalEquations equations;
        MutableSpline trial;
        FootPoints trial_feet;
        Column scratch;
        Column diagonal;
        Column step;
    };
    static Buffers& buffers_of_this_thread();

    void prepare(const MutableSpline& spline, bool free_knots);
    void add_penalty(const MutableSpline& spline);
    [[nodiscard]] double cost(const MutableSpline& spline, const Samples& samples, const FootPoints& feet) const;
    bool solve_damped(const MutableSpline& spline);
    bool apply_step(MutableSpline& spline) const;

    const Target& target_;
    double tolerance_;

    /// How far from square a foot may stay. It misjudges its distance by half the curvature times the square of this.
    double foot_tolerance_;

    EndConstraints handles_;

    double damping_ = 0;
    double stiffness_ = 0;
    Buffers& buffers_ = buffers_of_this_thread();
};

}  // namespace glyphspline::fitting
