// From pixels to coverage, to edges, to corners, lines and curves, to splines. All is in pixels, y up, until the glyph
// is placed.

#include "glyphspline/trace.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/curve_fit.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/checks.hpp"
#include "trace/decode.hpp"
#include "trace/pieces.hpp"

namespace glyphspline {
namespace {

using namespace tracing;

void check_range(std::string_view name, std::optional<double> value, double least, double most) {
    if (value && !(least <= *value && *value <= most)) {
        refuse("{} must be from {:.3g} to {:.3g}, not {:g}", name, least, most, *value);
    }
}

constexpr double largest = 1e6;

void check(const TraceOptions& options) {
    if (options.degree != automatic_degree) check_degree(options.degree);
    check_range("the baseline", options.baseline, -largest, largest);
    check_range("the units per pixel", options.units_per_pixel, 1 / largest, largest);
    check_range("the height", options.default_height, 1 / largest, largest);
    check_range("the side bearing", options.side_bearing, -largest, largest);
    check_range("the width of a speck", options.speck, 0, largest);
}

/// In pixels: clear of the noise that smoothing leaves, and no finer than a designer would work.
double default_tolerance(const Optics& optics) {
    return std::max({0.15, 3 * optics.noise, 0.0012 * optics.size});
}

/// Fits the pieces, adding the contour and its counts to `result`.
void add_contour(Trace& result, const Pieces& cut, const fitting::Goal& goal) {
    fitting::SplineChain chain;
    result.corners += cut.corners;
    for (const fitting::Piece& piece : cut.pieces) {
        if (!piece.straight) {
            fitting::PieceFit fit = fitting::fit_curve(piece, goal);
            result.error_bound = std::max(result.error_bound, fit.error_bound);
            chain.add(std::move(fit.spline));
            continue;
        }
        ++result.lines;
        chain.add_lines(std::array{piece.first_point(), piece.last_point()});
    }
    result.glyph.contours.push_back({std::move(chain).finish()});
}

void place_on_baseline(Trace& result, const Image& image, const TraceOptions& options) {
    const Box ink = bounds(result.glyph);
    const double scale = result.units_per_pixel;
    const double bearing = options.side_bearing.value_or(0);
    const double left = options.side_bearing ? ink.min.x : 0;
    const double bottom = options.baseline ? image.height() - *options.baseline : ink.min.y;
    result.baseline = image.height() - bottom;
    result.glyph = transform(std::move(result.glyph), {scale, 0, 0, scale, bearing - scale * left, -scale * bottom});
    result.glyph.advance = scale * (options.side_bearing ? ink.width() : image.width()) + 2 * bearing;
    result.error_bound *= scale;
}

}  // namespace

Trace trace(const Image& image, const TraceOptions& options) {
    check(options);
    check_scan_size(image.width(), image.height());
    const Coverage coverage = find_coverage(image, options.ink);
    const auto [loops, optics, specks] = find_edges(coverage, options.speck);

    Box ink;
    for (const Loop& loop : loops) {
        for (const Point point : loop.points) ink.include(point);
    }
    const double scale = options.units_per_pixel.value_or(options.default_height / ink.height());
    constexpr double finest = 0.01;  // In pixels.
    check_range("the tolerance, at this picture's scale,", options.tolerance, finest * scale, largest * scale);

    Trace result{.specks = specks,
                 .ink = coverage.ink,
                 .units_per_pixel = scale,
                 .tolerance = options.tolerance.value_or(default_tolerance(optics) * scale),
                 .blur = std::sqrt(std::max(0.0, optics.blur * optics.blur - coverage.smoothing * coverage.smoothing)),
                 .edge_noise = optics.noise};
    for (const Loop& loop : loops) {
        // A dot or a small counter must keep its shape, however loose the tolerance.
        const double perimeter = loop.size() * optics.blur / samples_per_blur;
        const double tolerance = std::min(result.tolerance / scale, perimeter / 50);
        add_contour(
            result, cut_loop(loop, coverage, optics, tolerance),
            {.degree = options.degree, .tolerance = tolerance, .no_length = 1e-6, .sampled = true, .editable = true});
    }
    place_on_baseline(result, image, options);
    return result;
}

}  // namespace glyphspline
