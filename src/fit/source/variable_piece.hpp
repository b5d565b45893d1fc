#pragma once

#include <span>
#include <vector>

#include "fit/design_space.hpp"
#include "fit/source/cuts.hpp"

namespace glyphspline::fitting {

/// One piece in the default and in each master. All have as many segments, of the same degrees and weights.
struct VariablePiece {
    std::vector<Piece> masters;

    [[nodiscard]] std::size_t segment_count() const { return masters.front().segments.size(); }
    [[nodiscard]] bool is_periodic() const { return masters.front().periodic; }
};

struct VariablePieces {
    std::vector<VariablePiece> pieces;  ///< None, if the contour is a mere point in every master.

    /// The most that the contour was moved, at any location, to make its segments meet exactly.
    double moved = 0;
};

/// The contour cut wherever any master has a corner, or the end of a long line. An end that is no corner is held to
/// its own direction. Throws Error if the contour is broken.
VariablePieces cut_masters(std::span<const Contour* const> masters, const DesignSpace& space, const CutRules& rules,
                           const Goal& goal);

/// The parts between these ascending parameters t, of which a loop needs one at least. The new ends are held to their
/// own directions.
std::vector<VariablePiece> cut_at(const VariablePiece& piece, std::vector<double> cuts, double no_length);

/// In radians: how far the masters, as one curve in twice as many dimensions, turn at the start of a segment. It is 0
/// if the joint is smooth and its handles have the same ratio in all of them.
double joint_turn(const VariablePiece& piece, std::size_t joint);

/// Whether the control points lie in order on the chord, to within `no_length`.
bool is_straight(const Bezier& segment, double no_length);

}  // namespace glyphspline::fitting
