#include "trace/outline.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/curve_fit.hpp"
#include "fit/spline_chain.hpp"
#include "spline/checks.hpp"
#include "trace/pieces.hpp"

namespace glyphspline::tracing {
namespace {

void check_range(std::string_view name, std::optional<double> value, double least, double most) {
    if (value && !(least <= *value && *value <= most)) {
        refuse("{} must be from {:.3g} to {:.3g}, not {:g}", name, least, most, *value);
    }
}

constexpr double largest = 1e6;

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

}  // namespace

void check_options(const TraceOptions& options) {
    if (options.degree != automatic_degree) check_degree(options.degree);
    check_range("the baseline", options.baseline, -largest, largest);
    check_range("the units per pixel", options.units_per_pixel, 1 / largest, largest);
    check_range("the height", options.default_height, 1 / largest, largest);
    check_range("the side bearing", options.side_bearing, -largest, largest);
    check_range("the width of a speck", options.speck, 0, largest);
}

double tolerance_for(std::optional<double> asked, const Optics& optics, double units_per_pixel) {
    constexpr double finest = 0.01;  // In pixels.
    check_range("the tolerance, at this picture's scale,", asked, finest * units_per_pixel, largest * units_per_pixel);
    return asked.value_or(default_tolerance(optics) * units_per_pixel);
}

Trace fit_loops(std::span<const Loop> loops, const Coverage& coverage, const Optics& optics, double tolerance,
                int degree) {
    Trace result;
    for (const Loop& loop : loops) {
        // A dot or a small counter must keep its shape, however loose the tolerance.
        const double perimeter = loop.size() * optics.blur / samples_per_blur;
        const double own = std::min(tolerance, perimeter / 50);
        add_contour(result, cut_loop(loop, coverage, optics, own),
                    {.degree = degree, .tolerance = own, .no_length = 1e-6, .sampled = true, .editable = true});
    }
    return result;
}

}  // namespace glyphspline::tracing
