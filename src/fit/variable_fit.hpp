#pragma once

#include "fit/contour_fit.hpp"

namespace glyphspline::fitting {

/// A step of the solver takes time cubic in the masters, so with more than this a glyph keeps its own segments.
inline constexpr std::size_t most_masters_searched = 32;

/// A glyph with masters, all on shared knots, and within the tolerance at every location. At 0, its exact form.
/// Throws Error for the options that only a static glyph allows.
GlyphFit fit_masters(const Glyph& glyph, double em, double tolerance, const FitOptions& options);

}  // namespace glyphspline::fitting
