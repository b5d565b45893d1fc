#pragma once

#include <vector>

#include "fit/piece.hpp"
#include "trace/edges.hpp"

namespace glyphspline::tracing {

/// A loop as the outline that it was before the blur and the noise, cut for the fitter.
struct Pieces {
    /// Each is a polyline: a single segment if it is `straight`.
    std::vector<fitting::Piece> pieces;
    std::size_t corners = 0;
};

Pieces cut_loop(const Loop& loop, const Coverage& coverage, const Optics& optics, double tolerance);

}  // namespace glyphspline::tracing
