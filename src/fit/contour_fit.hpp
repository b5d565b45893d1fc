#pragma once

#include "fit/curve_fit.hpp"
#include "fit/equal_pieces.hpp"
#include "glyphspline/fit.hpp"

namespace glyphspline::fitting {

/// What a user should be told of a fit.
struct Remarks {
    /// Samples have stayed a polygon, since a curve through their noise would take more points than they are.
    bool is_below_the_noise = false;

    /// A budget was too small for the promises that `fewest` waives.
    bool is_fewest = false;

    /// The masters were too many to search for knots.
    bool has_too_many_masters = false;
};

struct GlyphFit {
    Glyph glyph;
    Remarks remarks;
};

/// The glyph within a positive `tolerance`, whatever the options say of tolerance and budget.
/// Little care is spent on a fit once it is seen to pass `budget`.
GlyphFit fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                    std::optional<std::size_t> budget = {}, const PieceFitter& fit = fit_piece);

/// The same curves, raised to `degree`. Throws Error if one is above it.
Glyph exact_form(Glyph glyph, int degree);

[[nodiscard]] bool has_exact_form(const Glyph& glyph, int degree);

}  // namespace glyphspline::fitting
