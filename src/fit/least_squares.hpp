#pragma once

#include "fit/attempt.hpp"
#include "fit/handles.hpp"

namespace glyphspline::fitting {

/// Lowers the weighted squared distances of an attempt, plus a light penalty on the bends of its control polygon.
/// Its buffers last from piece to piece, so that steps allocate nothing. A thread may use only one at a time.
class LeastSquares {
public:
    LeastSquares(const Track& track, const Goal& goal);

    /// Finds the points for the draft's knots and the feet's parameters, by one linear solve.
    /// False if the ends cannot have their directions.
    bool fit_points(Attempt& attempt);

    /// Brings the feet and the error up to date.
    void measure(Attempt& attempt);

    /// Prepares for steps on this draft.
    void begin(const Draft& draft);

    /// Makes the penalty heavier, until the next `begin`.
    void stiffen();

    /// One Levenberg-Marquardt step on points and knots together. Returns the share of the cost that it saved, which
    /// is 0 if it found no way down.
    double step(Attempt& attempt);

private:
    struct Buffers {
        Unknowns unknowns;
        NormalEquations equations;
        Draft trial;
        Feet trial_feet;
        Column scratch;
        Column diagonal;
        Column step;
    };
    static Buffers& buffers_of_this_thread();

    void prepare(const Draft& draft, bool free_knots);
    void add_penalty(const Draft& draft);
    [[nodiscard]] double cost(const Draft& draft, const Samples& samples, const Feet& feet) const;
    bool solve_damped(const Draft& draft);
    bool apply_step(Draft& draft) const;

    const Track& track_;
    double tolerance_;

    /// How far from square a foot may stay. It misjudges its distance by half the curvature times the square of this.
    double slip_;

    Handles handles_;

    double damping_ = 0;
    double stiffness_ = 0;
    Buffers& buffers_ = buffers_of_this_thread();
};

}  // namespace glyphspline::fitting
