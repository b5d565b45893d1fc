#pragma once

#include <span>
#include <vector>

#include "glyphspline/morph.hpp"

namespace glyphspline::design {

struct MatchedGlyphs {
    std::vector<Glyph> glyphs;
    double error_bound = 0;  ///< Of each from its own source.
};

/// As `match`, for any number of glyphs. Each is paired with the first.
[[nodiscard]] MatchedGlyphs match_glyphs(std::span<const Glyph> glyphs, double em, const MatchOptions& options);

struct CompatibleGlyphs : MatchedGlyphs {
    bool lost_overlaps = false;
};

/// The same, but glyphs that cannot match as they are get another try without their overlaps. Nothing if that fails
/// too.
[[nodiscard]] std::optional<CompatibleGlyphs> make_compatible(std::vector<Glyph> glyphs, double em, double tolerance);

}  // namespace glyphspline::design
