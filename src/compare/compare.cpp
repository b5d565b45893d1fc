#include "glyphspline/compare.hpp"

#include "compare/glyph_trip.hpp"
#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t worst_count = 6;
constexpr double max_compared_size = 4096;

CompareOptions completed(CompareOptions options, double em) {
    if (options.degrees.empty() || std::ranges::min(options.degrees) < automatic_degree ||
        std::ranges::max(options.degrees) > max_degree) {
        refuse("a comparison needs degrees from 1 to 7, or the automatic one");
    }
    if (!(options.font_size > 0 && options.font_size <= max_compared_size)) {
        refuse("pixels are compared at a size above 0 and up to {}, not {}", max_compared_size, options.font_size);
    }
    const double usual = default_tolerance_for(em);
    if (!options.fit.tolerance && !options.fit.point_budget) options.fit.tolerance = usual;
    const double tolerance = options.fit.tolerance.value_or(0);
    if (!options.curve_tolerance) options.curve_tolerance = (tolerance > 0 ? tolerance : usual) / 10;
    return options;
}

/// `tallies` has one for each glyph.
RoundTrip summed(int degree, const Document& document, std::span<const Tally> tallies) {
    Tally total{{.degree = degree}};
    std::vector<GlyphError> errors;
    for (std::size_t glyph = 0; glyph < tallies.size(); ++glyph) {
        total.add(tallies[glyph]);
        if (!document.glyphs[glyph].contours.empty()) errors.push_back({glyph, tallies[glyph].trip.total_error_bound});
    }
    std::ranges::sort(errors, {}, [](GlyphError error) { return std::pair(-error.total_error_bound, error.glyph); });
    errors.resize(std::min(errors.size(), worst_count));
    total.trip.worst = std::move(errors);
    return total.result();
}

}  // namespace

Comparison compare(const Document& document, CompareOptions options, const Execution& execution) {
    const double em = em_size(document);
    Comparison comparison{completed(std::move(options), em), em};
    for (const Glyph& glyph : document.glyphs) {
        comparison.source_points += control_point_count(glyph);
        comparison.source_segments += span_count(glyph);
    }
    const std::vector<int>& degrees = comparison.options.degrees;
    const std::size_t count = document.glyphs.size();
    std::vector<Tally> tallies(degrees.size() * count);
    for_each_index(tallies.size(), execution, [&](std::size_t i) {
        tallies[i] = round_trip(document.glyphs[i % count], degrees[i / count], em, comparison.options);
    });
    for (std::size_t row = 0; row < degrees.size(); ++row) {
        comparison.rows.push_back(summed(degrees[row], document, std::span(tallies).subspan(row * count, count)));
    }
    return comparison;
}

}  // namespace glyphspline
