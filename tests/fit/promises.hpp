#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/fit.hpp"

namespace glyphspline::test {

/// Glyphs of an installed font, by character.
Document installed_glyphs(const std::string& font, std::string_view characters);

/// One closed contour of these segments.
Glyph outline(const std::vector<Bezier>& segments);

/// The turn in degrees where each segment of a closed contour meets the one before it.
std::vector<std::pair<Point, double>> kinks(const Contour& contour);

/// Fits, and checks the bound against a measure that shares nothing with the proof. Returns the fit.
Glyph fit_and_check_bound(const Glyph& source, double em, const FitOptions& options);

/// Corners and long lines in place, no new kink, the same direction, and only the degree asked for.
void check_shape(const Glyph& source, const Glyph& fitted, double em, int degree);

}  // namespace glyphspline::test
