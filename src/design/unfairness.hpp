#pragma once

#include "design/pliant.hpp"
#include "fit/piece.hpp"

namespace glyphspline::design {

/// What fairing minimises, in units of the tolerance.
class Unfairness {
public:
    /// For curves on the knots of `curve`, whose targets are samples of the piece.
    Unfairness(const fitting::Piece& piece, const Pliant& curve, const fitting::Goal& goal);

    /// The change of curvature along the curve, and any bend against the source's.
    void add_variation(const Pliant& curve, Cost& cost) const;

    /// The misses of the source's extremes, if the goal keeps them.
    void add_extremes(const Pliant& curve, Cost& cost) const;

private:
    struct Span {
        double weight = 0;     ///< Turns curvature into a length, in tolerances.
        double steepness = 0;  ///< Turns a step's change into its share of the integral.
        double bend = 0;       ///< The source's sign of curvature, where it has just one.
    };

    /// A place where the curve must pass `point`, at right angles to `across`.
    struct Extreme {
        Place place;
        Point point;
        Point across;
    };

    void note_scales(const Pliant& curve);
    void note_bends(const Pliant& curve);

    double tolerance_;
    std::vector<Span> spans_;
    std::vector<Extreme> extremes_;
};

}  // namespace glyphspline::design
