#pragma once

#include "fit/contour_fit.hpp"

namespace glyphspline::fitting {

/// The closest fit that can be found with at most `budget` control points. Throws Error if there is none.
GlyphFit fit_budget(const Glyph& glyph, double em, std::size_t budget, const FitOptions& options);

}  // namespace glyphspline::fitting
