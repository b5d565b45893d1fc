#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"

// Likely mistakes in outlines. docs/cli.md gives the thresholds.

namespace glyphspline {

enum class FindingKind {
    kink,             ///< A joint that is nearly smooth.
    curvature_break,  ///< A smooth joint of two curves, one of which bends far more than the other.
    missing_extreme,
    overlap,
    wrong_direction,
    stray_point,
    nearly_horizontal,
    nearly_vertical,
};

/// Such as "missing-extreme".
[[nodiscard]] std::string_view to_string(FindingKind kind);

struct Finding {
    std::string glyph;
    FindingKind kind = FindingKind::kink;
    Point at;
    std::string detail;  ///< For people, such as "turns by 3.2°".
};

/// In the order of the glyphs. What lies in a component is told of its base alone, if that is checked too.
[[nodiscard]] std::vector<Finding> check(const Document& document, const Execution& execution = {});

/// The same for glyphs of a font, with the stray points that an import leaves out.
[[nodiscard]] std::vector<Finding> check(const Font& font, std::span<const std::uint32_t> ids,
                                         const Execution& execution = {});

}  // namespace glyphspline
