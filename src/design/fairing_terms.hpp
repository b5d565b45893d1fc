#pragma once

#include <array>
#include <vector>

#include "fit/solve/terms.hpp"

// What fairing adds to the solver. Each term is for one cubic of a state, whose simple knots stay as they are.

namespace glyphspline::design {

/// The values of a span's four basis functions, or of one of their derivatives.
using CubicBasis = std::array<double, 4>;

/// The squared change of curvature along the curve, and any bend against the source's.
class FairingEnergy final : public fitting::Term {
public:
    /// Of the curve that has this index in its state.
    explicit FairingEnergy(const fitting::CurveState& curve, int index = 0);

    double evaluate(const fitting::FitState& state, fitting::Model* model) const override;

    double weight = 1;

private:
    struct Span {
        std::array<CubicBasis, 3> derivatives{};  ///< The first to the third, at its start.
        double scale = 0;                         ///< The mean length of the spans around it.
        double length = 0;
        double bend = 0;  ///< The source's sign of curvature, where it has just one.
    };

    [[nodiscard]] fitting::Residual curvature(const fitting::MutableSpline& cubic, int segment, double s) const;
    void find_lengths(const fitting::MutableSpline& cubic);
    void find_bends(const fitting::CurveState& curve);

    int index_;
    std::vector<Span> spans_;
};

/// How far the curve misses the source's horizontal and vertical extremes, in position and in direction.
class ExtremaPenalty final : public fitting::Term {
public:
    /// Has no effect unless the goal keeps extrema.
    ExtremaPenalty(const fitting::Piece& piece, const fitting::CurveState& curve, const fitting::Goal& goal);

    double evaluate(const fitting::FitState& state, fitting::Model* model) const override;

    double weight = 1;

private:
    /// The blend of a span's points by `basis` should be `target` along `direction`.
    struct Condition {
        int segment;
        CubicBasis basis;
        Point target;
        Point direction;
    };

    std::vector<Condition> conditions_;
};

}  // namespace glyphspline::design
