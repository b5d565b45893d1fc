#include "fit/contour_fit.hpp"

#include "fit/curve_fit.hpp"
#include "fit/runs.hpp"
#include "fit/turning.hpp"
#include "glyphspline/refine.hpp"

namespace glyphspline::fitting {
namespace {

struct Chain {
    std::vector<Spline> splines;
    double error_bound = 0;
};

Chain fit_pieces(const std::vector<Piece>& pieces, const Goal& goal) {
    Chain chain;
    std::vector<Point> polyline;
    const auto finish_polyline = [&] {
        if (!polyline.empty()) chain.splines.push_back(Spline::open(1, std::exchange(polyline, {})));
    };
    for (const Piece& piece : pieces) {
        for (auto& [spline, error_bound] : fit_piece(piece, goal)) {
            chain.error_bound = std::max(chain.error_bound, error_bound);
            if (spline.degree() == 1 && !spline.is_periodic()) {
                polyline.insert(polyline.end(), spline.points().begin() + (polyline.empty() ? 0 : 1),
                                spline.points().end());
            } else {
                finish_polyline();
                chain.splines.push_back(std::move(spline));
            }
        }
    }
    finish_polyline();
    return chain;
}

/// Of a polygon with a few points on each curve.
double rough_area(const std::vector<Bezier>& segments) {
    const Point origin = segments.front().start();
    Point last;
    double area = 0;
    for (const Bezier& segment : segments) {
        for (int i = 1; i <= segment.degree(); ++i) {
            const Point next =
                (i == segment.degree() ? segment.end() : evaluate(segment, double(i) / segment.degree())) - origin;
            area += cross(std::exchange(last, next), next) / 2;
        }
    }
    return area;
}

/// Each piece may swing a little wide, and may fold up where it is thinner than the tolerance. A run in which those
/// add up to a ripple, or to the loss of its inside, is fitted again with less freedom.
Chain fit_run(const Run& run, const CutRules& rules, Goal goal) {
    constexpr int most_retries = 4;
    const std::vector<Piece> pieces = goal.sampled ? cut_samples(run, rules, goal) : cut(run, rules, goal);
    const double most_turning = total_turning(run.segments, run.closed, goal.no_length) + radians(150);
    const double area = run.closed ? rough_area(run.segments) : 0;
    const bool has_inside = std::abs(area) > rules.long_line * goal.no_length;
    for (int retry = 0;; ++retry) {
        Chain chain = fit_pieces(pieces, goal);
        std::vector<Bezier> segments;
        for (const Spline& spline : chain.splines) std::ranges::copy(to_beziers(spline), std::back_inserter(segments));
        const bool ripples = total_turning(segments, run.closed, goal.no_length) > most_turning;
        const bool collapses = has_inside && rough_area(segments) / area < 0.25;
        if (retry == most_retries || !(ripples || collapses)) return chain;
        goal.leeway /= 3;
        if (collapses && retry > 0)
            goal.tolerance = std::max(goal.tolerance / 4, std::min(goal.tolerance, goal.no_length));
    }
}

/// A spline of no length on either side of a break.
Spline gap_between(Point end, Point start) {
    return Spline::open(1, {end, end, start, start}, {0, 0, 1, 1, 2, 2});
}

}  // namespace

Glyph fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options) {
    const CutRules rules{.corner_angle = radians(options.corner_angle), .long_line = 0.03 * em};
    Goal goal{.degree = options.degree,
              .no_length = std::min(1e-3, 1e-6 * em),
              .sampled = options.sampled,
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
            std::ranges::move(chain.splines, std::back_inserter(fitted.splines));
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
