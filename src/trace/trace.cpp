// From pixels to coverage, to edges, to corners, lines and curves, to splines. All is in pixels, y up, until the glyph
// is placed.

#include "glyphspline/trace.hpp"

#include <algorithm>

#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "trace/decode.hpp"
#include "trace/outline.hpp"
#include "trace/pale_shapes.hpp"

namespace glyphspline {
namespace {

using namespace tracing;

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
    check_options(options);
    check_scan_size(image.width(), image.height());
    const Coverage coverage = find_coverage(with_pale_shapes_deepened(tones(image, options.ink)));
    const auto [loops, optics, specks] = find_edges(coverage, options.speck);

    Box ink;
    for (const Loop& loop : loops) {
        for (const Point point : loop.points) ink.include(point);
    }
    const double scale = options.units_per_pixel.value_or(options.default_height / ink.height());
    const double tolerance = tolerance_for(options.tolerance, optics, scale);

    Trace result = fit_loops(loops, coverage, optics, tolerance / scale, options.degree);
    result.specks = specks;
    result.ink = coverage.ink;
    result.units_per_pixel = scale;
    result.tolerance = tolerance;
    result.blur = std::sqrt(std::max(0.0, optics.blur * optics.blur - coverage.smoothing * coverage.smoothing));
    result.edge_noise = optics.noise;
    place_on_baseline(result, image, options);
    return result;
}

}  // namespace glyphspline
