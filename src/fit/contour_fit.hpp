#pragma once

#include "glyphspline/fit.hpp"

namespace glyphspline::fitting {

/// The glyph within a positive `tolerance`, whatever the options say of tolerance and budget.
Glyph fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options);

}  // namespace glyphspline::fitting
