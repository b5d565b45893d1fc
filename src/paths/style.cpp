#include "paths/style.hpp"

#include <algorithm>
#include <numbers>

#include "error/refuse.hpp"

namespace glyphspline::paths {

void check_style(const StrokeStyle& style) {
    constexpr double longest = 1e30;  // As for coordinates.
    const auto check = [&](std::string_view name, double value, double least) {
        if (!(std::abs(value) <= longest)) refuse("{} must be finite, and within ±{:g}, not {}", name, longest, value);
        if (value < least) refuse("{} must be {} or more, not {}", name, least, value);
    };
    check("a stroke's width", style.width, 0);
    check("the mitre limit", style.miter_limit, 1);
    check("the dash offset", style.dash_offset, -longest);
    for (const double length : style.dashes) check("a dash or a gap", length, 0);
}

double reach_of(const StrokeStyle& style) {
    return style.width / 2 *
           std::max(style.join == LineJoin::miter ? style.miter_limit : 1,
                    style.cap == LineCap::square ? std::numbers::sqrt2 : 1);
}

bool has_strokes(const Glyph& glyph) {
    return std::ranges::any_of(glyph.contours, is_stroked);
}

}  // namespace glyphspline::paths
