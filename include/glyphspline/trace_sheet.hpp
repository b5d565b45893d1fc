#pragma once

#include <functional>
#include <string>
#include <vector>

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"
#include "glyphspline/trace.hpp"

namespace glyphspline {

/// Those that TraceOptions has too mean the same.
struct TraceSheetOptions {
    std::optional<Ink> ink;
    double units_per_em = 1000;

    /// By default such that capitals are 0.7 em tall.
    std::optional<double> units_per_pixel;

    /// By default each side's follows from its shape.
    std::optional<double> side_bearing;

    std::optional<double> speck;
    std::optional<double> tolerance;
    int degree = 3;

    /// Called with an SVG picture of the rows and letters that were found, before a mismatch with the text is refused.
    std::function<void(const std::string& svg)> show_found;
};

struct TracedSheet {
    /// A glyph for each character, in the order of the text.
    Document document;

    std::vector<std::string> rows;  ///< The characters of each, from the top.
    double skew = 0;                ///< How far the scan was turned, in degrees anticlockwise.
    double units_per_pixel = 1;
    double tolerance = 0;

    /// In font units, proved: how far the curves lie from the edges that were found.
    double error_bound = 0;
};

/// The letters of a picture, read in rows from left to right, as a font. `text` is UTF-8 and has their characters in
/// that order; its blanks count for nothing. `report` is told what was left out.
/// Throws Error as `trace` does, and with the row in which the picture and the text differ.
[[nodiscard]] TracedSheet trace_sheet(const Image& image, std::string_view text, const TraceSheetOptions& options,
                                      Report& report, const Execution& execution = {});

}  // namespace glyphspline
