#pragma once

#include <algorithm>

#include "glyphspline/box.hpp"
#include "glyphspline/document.hpp"

// What a document that does not say otherwise is taken to have, alike in set text and in written fonts.

namespace glyphspline {

inline constexpr double usual_units_per_em = 1000;
inline constexpr double usual_side_bearing = 0.05;  ///< In ems.
inline constexpr double usual_space = 0.25;         ///< In ems.

[[nodiscard]] constexpr double usual_advance(const Box& ink, double em) {
    return ink.empty() ? usual_space * em : std::max(ink.max.x + usual_side_bearing * em, 0.0);
}

/// The em, parted at the baseline, and grown to hold the ink of all the glyphs.
[[nodiscard]] inline VerticalMetrics usual_metrics(const Box& ink, double em) {
    return {std::max(0.8 * em, ink.max.y), std::min(-0.2 * em, ink.min.y)};
}

}  // namespace glyphspline
