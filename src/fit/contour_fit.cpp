#include "fit/contour_fit.hpp"

#include "fit/curve_fit.hpp"
#include "fit/runs.hpp"
#include "fit/spline_chain.hpp"
#include "fit/turning.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::fitting {
namespace {

struct Chain {
    std::vector<Spline> splines;
    double error_bound = 0;
    double swing = 0;
};

Chain fit_pieces(const std::vector<Piece>& pieces, const Goal& goal) {
    Chain chain;
    SplineChain splines;
    for (const Piece& piece : pieces) {
        if (piece.segments.size() == 1 && piece.segments.front().degree() == 1) {
            splines.add_lines(piece.segments.front().points());
            continue;
        }
        for (auto& [spline, error_bound, swing] : fit_piece(piece, goal)) {
            chain.error_bound = std::max(chain.error_bound, error_bound);
            chain.swing += swing;
            splines.add(std::move(spline));
        }
    }
    chain.splines = std::move(splines).finish();
    return chain;
}

/// Whether the chain's pieces, each of which may swing a little wide, add up to a ripple.
bool ripples(const Chain& chain, const Run& run, const Goal& goal) {
    constexpr double allowed = radians(150);  // Less than any loop or hairpin would add.
    if (chain.swing <= allowed) return false;
    const double turning = total_turning(to_beziers(Contour{chain.splines}), run.closed, goal);
    return turning > total_turning(run.segments, run.closed, goal) + allowed;
}

/// The width of a loop that is thinner than the tolerance, if it has folded up or turned inside out.
std::optional<double> collapsed_width(const Chain& chain, const Run& run, double no_length) {
    if (!run.closed) return std::nullopt;
    double perimeter = 0;
    for (const Bezier& segment : run.segments) perimeter += polygon_length(segment);
    const double area = signed_area(run.segments);
    const double width = std::abs(area) / perimeter;
    const bool is_thin = no_length < width && width < 4 * chain.error_bound;
    return is_thin && signed_area(Contour{chain.splines}) / area < 0.25 ? std::optional(width) : std::nullopt;
}

/// Fits again with less freedom for as long as the whole has a fault that no piece shows.
Chain fit_run(const Run& run, const CutRules& rules, Goal goal) {
    constexpr int most_retries = 4;
    const std::vector<Piece> pieces = goal.sampled ? cut_samples(run, rules, goal) : cut(run, rules, goal);
    for (int retry = 0;; ++retry) {
        Chain chain = fit_pieces(pieces, goal);
        const std::optional<double> width = collapsed_width(chain, run, goal.no_length);
        if (retry == most_retries || !(width || ripples(chain, run, goal))) return chain;
        goal.leeway /= 3;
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

}  // namespace

Glyph fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                 std::optional<std::size_t> budget) {
    const CutRules rules = promised_rules(options.corner_angle, em);
    Goal goal{.degree = options.degree,
              .no_length = no_length_for(em),
              .sampled = options.sampled,
              .budget = budget,
              .keep_extrema = options.keep_extrema,
              .fast = options.fast};
    Glyph result{glyph.name, glyph.id, glyph.unicodes, glyph.advance, 0.0, {}, glyph.unknown_keys};
    for (const Contour& contour : glyph.contours) {
        std::vector<Bezier> segments = to_beziers(contour);
        check_provable(segments, tolerance);
        const auto [runs, moved] =
            unbroken_runs(std::move(segments), contour.closed, std::min(goal.no_length, tolerance / 16));
        Contour& fitted =
            result.contours.emplace_back(Contour{{}, contour.closed, contour.filled, contour.unknown_keys});
        goal.tolerance = std::max(tolerance - moved, tolerance / 2);
        for (const Run& run : runs) {
            Chain chain = fit_run(run, rules, goal);
            if (!fitted.splines.empty()) {
                fitted.splines.push_back(gap_between(end_point(fitted.splines.back()), run.segments.front().start()));
            }
            fitted.splines.insert(fitted.splines.end(), std::move_iterator(chain.splines.begin()),
                                  std::move_iterator(chain.splines.end()));
            result.error_bound = std::max(*result.error_bound, chain.error_bound + moved);
        }
        if (runs.empty() && !contour.splines.empty()) {
            const Point dot = start_point(contour.splines.front());
            fitted.splines.push_back(Spline::open(1, {dot, dot}));
            result.error_bound = std::max(*result.error_bound, moved);
        } else if (contour.closed && !runs.empty() && !runs.front().closed) {
            fitted.splines.push_back(
                gap_between(runs.back().segments.back().end(), runs.front().segments.front().start()));
        }
    }
    return result;
}

}  // namespace glyphspline::fitting
