#pragma once

#include <vector>

#include "compare/page.hpp"
#include "glyphspline/compare.hpp"

namespace glyphspline {

/// Control points against tolerance, for a sample of the glyphs.
struct TradeOff {
    std::size_t glyph_count = 0;
    std::size_t source_points = 0;
    std::vector<double> tolerances;
    std::vector<int> degrees;
    std::vector<std::vector<std::size_t>> points;  ///< For each degree, at each tolerance.
};

/// Up to `count` of the glyphs that have an outline, evenly spread through the document.
[[nodiscard]] std::vector<const Glyph*> spread_sample(const Document& document, std::size_t count);

[[nodiscard]] TradeOff measure_trade_off(const Document& document, const Comparison& comparison,
                                         const Execution& execution);

void draw_trade_off(Canvas& canvas, const Box& room, const TradeOff& trade_off);

}  // namespace glyphspline
