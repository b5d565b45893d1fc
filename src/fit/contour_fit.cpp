// A contour is cut into pieces that are fitted one by one. Ripples and collapse show only in the whole, which is then
// fitted again with less freedom.

#include "fit/contour_fit.hpp"

#include "fit/curve_fit.hpp"
#include "fit/source/runs.hpp"
#include "fit/source/turning.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::fitting {
namespace {

struct RunFit {
    std::vector<Spline> splines;
    double error_bound = 0;
    double added_turning = 0;
};

RunFit fit_pieces(const std::vector<Piece>& pieces, const Goal& goal) {
    RunFit fit;
    SplineChain splines;
    for (const Piece& piece : pieces) {
        if (piece.is_line()) {
            splines.add_lines(piece.segments.front().points());
            continue;
        }
        for (auto& [spline, error_bound, added_turning] : fit_piece(piece, goal)) {
            fit.error_bound = std::max(fit.error_bound, error_bound);
            fit.added_turning += added_turning;
            splines.add(std::move(spline));
        }
    }
    fit.splines = std::move(splines).finish();
    return fit;
}

/// Whether the pieces, each of which may swing a little wide, add up to a ripple.
bool ripples(const RunFit& fit, const Run& run, const Goal& goal) {
    constexpr double allowed = radians(150);  // Less than any loop or hairpin would add.
    if (fit.added_turning <= allowed) return false;
    const double turning = total_turning(to_beziers(Contour{fit.splines}), run.closed, goal);
    return turning > total_turning(run.segments, run.closed, goal) + allowed;
}

/// The width of a loop that is thinner than the tolerance, if it has folded up or turned inside out.
std::optional<double> collapsed_width(const RunFit& fit, const Run& run, double no_length) {
    if (!run.closed) return std::nullopt;
    double perimeter = 0;
    for (const Bezier& segment : run.segments) perimeter += polygon_length(segment);
    const double area = signed_area(run.segments);
    const double width = std::abs(area) / perimeter;
    const bool is_thin = no_length < width && width < 4 * fit.error_bound;
    return is_thin && signed_area(Contour{fit.splines}) / area < 0.25 ? std::optional(width) : std::nullopt;
}

/// Fits again with less freedom for as long as the whole has a fault that no piece shows.
RunFit fit_run(const Run& run, const CutRules& rules, Goal goal) {
    constexpr int most_retries = 4;
    const std::vector<Piece> pieces = goal.sampled ? cut_samples(run, rules, goal) : cut(run, rules, goal);
    for (int retry = 0;; ++retry) {
        RunFit fit = fit_pieces(pieces, goal);
        const std::optional<double> width = collapsed_width(fit, run, goal.no_length);
        if (retry == most_retries || !(width || ripples(fit, run, goal))) return fit;
        goal.angle_tolerance /= 3;
        goal.strict = true;
        if (width && retry > 0) {
            const double finer = retry + 1 < most_retries ? goal.tolerance / 4 : *width / 2;
            goal.tolerance = std::min(goal.tolerance, std::max(finer, finest_tolerance(run.segments)));
        }
    }
}

/// A spline of no length on either side of a break.
Spline gap_between(Point end, Point start) {
    return Spline::open(1, {end, end, start, start}, {0, 0, 1, 1, 2, 2});
}

/// Replaces the contour's splines by their fit, and returns its bound.
double fit_contour(Contour& contour, const CutRules& rules, Goal goal) {
    const double tolerance = goal.tolerance;
    std::vector<Bezier> segments = to_beziers(contour);
    check_provable(segments, tolerance);
    const auto [runs, moved] =
        unbroken_runs(std::move(segments), contour.closed, std::min(goal.no_length, tolerance / 16));
    goal.tolerance = std::max(tolerance - moved, tolerance / 2);
    std::vector<Spline> splines;
    double error_bound = 0;
    for (const Run& run : runs) {
        RunFit fit = fit_run(run, rules, goal);
        if (!splines.empty()) splines.push_back(gap_between(end_point(splines.back()), run.segments.front().start()));
        splines.insert(splines.end(), std::move_iterator(fit.splines.begin()), std::move_iterator(fit.splines.end()));
        error_bound = std::max(error_bound, fit.error_bound);
    }
    if (runs.empty() && !contour.splines.empty()) {
        const Point dot = start_point(contour.splines.front());
        splines.push_back(Spline::open(1, {dot, dot}));
    } else if (contour.closed && !runs.empty() && !runs.front().closed) {
        splines.push_back(gap_between(runs.back().segments.back().end(), runs.front().segments.front().start()));
    }
    contour.splines = std::move(splines);
    contour.unknown_spline_keys.clear();
    return error_bound + moved;
}

}  // namespace

Glyph fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                 std::optional<std::size_t> budget) {
    const CutRules rules = promised_rules(options.corner_angle, em);
    const Goal goal{.degree = options.degree,
                    .tolerance = tolerance,
                    .no_length = no_length_for(em),
                    .sampled = options.sampled,
                    .budget = budget,
                    .keep_extrema = options.keep_extrema,
                    .fast = options.fast};
    Glyph result = glyph;
    result.error_bound = 0;
    for (Contour& contour : result.contours) {
        result.error_bound = std::max(*result.error_bound, fit_contour(contour, rules, goal));
    }
    return result;
}

}  // namespace glyphspline::fitting
