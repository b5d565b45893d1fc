#pragma once

#include "glyphspline/fit.hpp"

namespace glyphspline::fitting {

/// The glyph within a positive `tolerance`, whatever the options say of tolerance and budget.
/// Little care is spent on a fit once it is seen to pass `budget`.
Glyph fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                 std::optional<std::size_t> budget = {});

}  // namespace glyphspline::fitting
