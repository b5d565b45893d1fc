#pragma once

#include <string>

#include "formats/json.hpp"
#include "glyphspline/glyph.hpp"

// A glyph spline by spline: degree and order, domain, segments, multiplicities, continuity and Greville abscissae.

namespace glyphspline::cli {

[[nodiscard]] std::string details_text(const Glyph& glyph);
[[nodiscard]] Json details_json(const Glyph& glyph);

}  // namespace glyphspline::cli
