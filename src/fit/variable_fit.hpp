#pragma once

#include <functional>

#include "fit/contour_fit.hpp"
#include "fit/solve/constraints.hpp"
#include "fit/source/target.hpp"
#include "fit/source/variable_piece.hpp"

namespace glyphspline::fitting {

/// A step of the solver takes time cubic in the masters, so with more than this a glyph keeps its own segments.
inline constexpr std::size_t most_masters_searched = 32;

/// A piece as the solver takes it.
struct MasterTargets {
    const VariablePiece& piece;
    std::vector<Target> targets;
    LinearConstraints ties;  ///< They keep its joints as smooth as the source's, at every location.
};

/// Gives one spline for each master, proved at every location, or nothing.
using MasterSearch = std::function<std::optional<SharedFit>(const MasterTargets&, const Goal&)>;

/// A glyph with masters, all on shared knots, and within the tolerance at every location. At 0, its exact form.
/// With a `search`, each curve is what that finds, whatever it costs. The options' tolerance and budget are not read.
/// Throws Error for the options that only a static glyph allows.
GlyphFit fit_masters(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                     const MasterSearch& search = {});

}  // namespace glyphspline::fitting
