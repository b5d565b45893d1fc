#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "promises/promises.hpp"

namespace glyphspline::test {

/// Glyphs of an installed font, by character.
Document installed_glyphs(const std::string& font, std::string_view characters);

/// One closed contour of these segments.
Glyph outline(const std::vector<Bezier>& segments);

/// The fit. The test fails unless its bound holds.
Glyph fit_and_check_bound(const Glyph& source, double em, const FitOptions& options);

/// The fit. The test fails unless every promise is kept.
Glyph fit_and_check(const Glyph& source, double em, const FitOptions& options);

}  // namespace glyphspline::test
