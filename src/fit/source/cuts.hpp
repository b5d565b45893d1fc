#pragma once

#include <algorithm>
#include <vector>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// An unbroken chain of segments.
struct Run {
    std::vector<Bezier> segments;
    bool closed = false;
};

/// What a fit must leave in place.
struct CutRules {
    double corner_angle = 0;  ///< In radians.
    double long_line = 0;
};

/// The rules that a fit promises, for a corner angle in degrees.
constexpr CutRules promised_rules(double corner_angle, double em) {
    return {.corner_angle = radians(corner_angle), .long_line = 0.03 * em};
}

/// A thousandth of a font unit, or less in a drawing whose units are coarser than any font's.
constexpr double no_length_for(double em) {
    return std::min(1e-3, 1e-6 * em);
}

/// The run cut at its corners and at the ends of its long lines, each of which is a piece too.
std::vector<Piece> cut(Run run, const CutRules& rules, const Goal& goal);

/// The same for a polyline of samples, whose corners and lines are found at the scale of the tolerance.
std::vector<Piece> cut_samples(const Run& run, const CutRules& rules, const Goal& goal);

/// What is known of the joint at the start of a segment.
struct Joint {
    bool cut = false;
    bool hairpin = false;
    std::optional<TangentCone> arriving;  ///< For the piece that ends here.
    std::optional<TangentCone> leaving;
    bool starts_straight = false;
};

/// The pieces between the joints that are cuts, of which there is one for each segment.
std::vector<Piece> pieces_between(const Run& run, const std::vector<Joint>& joints);

/// The parameters t at which x or y turns back, in order. The ends of an open piece are not among them.
std::vector<double> extreme_parameters(const Piece& piece, const Goal& goal);

/// The piece cut wherever x or y turns back. Every end of a part gets the source's own direction.
std::vector<Piece> cut_at_extrema(const Piece& piece, const Goal& goal);

}  // namespace glyphspline::fitting
