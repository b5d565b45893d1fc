#pragma once

#include <optional>
#include <string>

#include "formats/json.hpp"
#include "glyphspline/document.hpp"

namespace glyphspline::cli {

/// What some glyphs add up to.
struct Totals {
    std::size_t glyphs = 0;
    std::size_t contours = 0;
    std::size_t splines = 0;
    std::size_t control_points = 0;
    std::optional<double> error_bound;  ///< The largest.
    std::string worst_glyph;            ///< The one that has it.

    void add(const Glyph& glyph);

    [[nodiscard]] Json to_json() const;
};

}  // namespace glyphspline::cli
