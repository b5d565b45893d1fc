#pragma once

#include <deque>
#include <vector>

#include "fit/source/linked_piece.hpp"

namespace glyphspline::fitting {

/// Splines for one or more pieces, all periodic or none, that have the same knots and pass linked points at about the
/// same parameter. They are lines if all the pieces are straight, and otherwise have the goal's degree, from 2 to 7.
/// What the search for knots cannot take whole comes in several parts, end to end.
std::vector<SharedFit> fit_on_shared_knots(std::vector<LinkedPiece> pieces, const Goal& goal);

/// The same for one set of pieces after another. Copies of an earlier set, moved or mirrored, get the image of its fit.
class SharedFitter {
public:
    std::vector<SharedFit> fit(std::vector<LinkedPiece> pieces, const Goal& goal);

private:
    std::deque<std::pair<std::vector<LinkedPiece>, std::vector<SharedFit>>> known_;
};

}  // namespace glyphspline::fitting
