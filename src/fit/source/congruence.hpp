#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "fit/piece.hpp"

// Which pieces are moved or mirrored copies of each other, or of themselves.

namespace glyphspline::fitting {

/// A translation, perhaps after a reflection in either axis or both, that lays one piece on another.
struct Congruence {
    Affine map;
    bool reversed = false;  ///< The image runs against the other piece.
    double mismatch = 0;    ///< A bound on the distance between the two.
};

/// The width and height of an open piece's chord, or of a loop's bounding box. Congruent pieces agree in them.
Point extent_of(const Piece& piece);

std::optional<Congruence> find_congruence(const Piece& from, const Piece& to, double within);

/// Narrows the cones of `piece`, so that the image of its fit can serve `other` too.
/// False if their cones have nothing in common, and then it stays as it was.
bool constrain_for(Piece& piece, const Piece& other, const Congruence& congruence);

/// Finds the piece's mirrors or its centre, and makes its cones symmetric.
void find_symmetry(Piece& piece, const Goal& goal);

/// The parts of a symmetric piece on either side of its first mirror's axis. A loop's first starts on the axis.
std::array<Piece, 2> halves_of(const Piece& piece, const Goal& goal);

/// Whether these control points of a fit, in order and each once, are as symmetric as the piece.
bool are_mirrored(std::span<const Point> points, const Piece& piece, double within);

/// Moves each of such points that are nearly symmetric to the mean of its images. The ends of an open piece stay.
void make_mirrored(std::span<Point> points, const Piece& piece);

}  // namespace glyphspline::fitting
