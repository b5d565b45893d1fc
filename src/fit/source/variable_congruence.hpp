#pragma once

#include <optional>
#include <vector>

#include "fit/source/congruence.hpp"
#include "fit/source/variable_piece.hpp"

// A copy holds between the masters only if all of them pair the same control points under the same reflection.

namespace glyphspline::fitting {

/// One for each master. They differ only in their translations, and their mismatch holds at every location.
using MasterCongruences = std::vector<Congruence>;

std::optional<MasterCongruences> find_congruence(const VariablePiece& from, const VariablePiece& to, const Goal& goal);

/// A reflection that lays a piece on itself in every master.
struct MasterMirror {
    std::vector<Mirror> in_masters;  ///< Each has an axis of its own.
    std::size_t joint_sum = 0;       ///< It swaps the joints j and this less j, which in a loop wrap round.
};

/// An open piece has one at most.
std::vector<MasterMirror> find_mirrors(const VariablePiece& piece, const Goal& goal);

/// The joint and its images, as ascending parameters t.
std::vector<double> images_of_joint(const VariablePiece& piece, std::size_t joint,
                                    const std::vector<MasterMirror>& mirrors);

/// The piece as a search takes it: its masters know their mirrors, and a loop starts on the axis of the first.
VariablePiece with_mirrors(VariablePiece piece, const std::vector<MasterMirror>& mirrors, double no_length);

}  // namespace glyphspline::fitting
