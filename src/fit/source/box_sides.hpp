#pragma once

#include <span>
#include <vector>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// A side of a piece's bounding box. If every piece keeps its own box, their contour keeps its box too.
struct BoxSide {
    Point outward;
    double height = 0;        ///< Along `outward`.
    bool must_reach = false;  ///< The piece touches it between its ends. No fit may pass it in any case.
};

/// None, if the goal's tolerance is all that holds them.
std::vector<BoxSide> sides_to_keep(const Piece& piece, const Goal& goal);

/// Whether a fit with these segments leaves the sides where they are, within the goal's tolerance for that.
bool keeps_sides(std::span<const Bezier> fit, std::span<const BoxSide> sides, const Goal& goal);

}  // namespace glyphspline::fitting
