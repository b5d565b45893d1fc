#pragma once

#include <span>
#include <vector>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// One of several pieces that are fitted together. All have as many links, and the i-th links of all correspond.
struct LinkedPiece {
    Piece piece;

    /// Parameters t that never decrease, from 0 to the number of segments. Between them, t corresponds linearly.
    std::vector<double> links;
};

/// The segments between two parameters t, of which the second may be in a loop's next period.
std::vector<Bezier> segments_between(std::span<const Bezier> segments, double from, double to);

/// The part of the segments from the first of these parameters t to the last, held to its own directions at both ends.
/// Parameters past the last segment go round again.
LinkedPiece cut_out(std::span<const Bezier> segments, std::span<const double> links, double no_length);

}  // namespace glyphspline::fitting
