#pragma once

#include "fit/attempt.hpp"
#include "fit/handles.hpp"

namespace glyphspline::fitting {

/// Lowers the weighted squared distances of an attempt, plus a light penalty on the bends of its control polygon.
/// It keeps its buffers, so that its steps allocate nothing.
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
    void prepare(const Draft& draft, bool free_knots);
    void add_penalty(const Draft& draft);
    [[nodiscard]] double cost(const Draft& draft, const Samples& samples, const Feet& feet) const;
    bool solve_damped(const Draft& draft);
    bool apply_step(Draft& draft) const;

    const Track& track_;
    double tolerance_;
    Handles handles_;

    double damping_ = 0;
    double stiffness_ = 0;
    Unknowns unknowns_;
    NormalEquations equations_;
    Draft trial_;
    Feet trial_feet_;
    Column scratch_;
    Column diagonal_;
    Column step_;
};

}  // namespace glyphspline::fitting
