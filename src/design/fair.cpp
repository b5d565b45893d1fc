// A contour is cut as for a fit, at its corners and long lines, and each curve between them is faired alone.

#include "glyphspline/fair.hpp"

#include <algorithm>

#include "design/fair_curve.hpp"
#include "design/limits.hpp"
#include "fit/curve_fit.hpp"
#include "fit/source/runs.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {
namespace {

using fitting::CutRules;
using fitting::Goal;
using fitting::PieceFit;
using fitting::TangentCone;

/// A smaller kink beside a line is an accident of rounding, and is ironed out.
constexpr double slight_kink = radians(3);

/// Irons out slight kinks, and keeps blunt corners from being smoothed into kinks.
void constrain_joint(fitting::Piece& before, fitting::Piece& after, const CutRules& rules, const Goal& goal) {
    if (before.end && after.start) {
        if (before.end->spread < slight_kink) before.end->spread = after.start->spread = 0;
        return;
    }
    const Point arriving = end_direction(before.segments.back(), goal.no_length);
    const Point leaving = start_direction(after.segments.front(), goal.no_length);
    const double to_spare = std::abs(angle_between(arriving, leaving)) - rules.corner_angle;
    if (before.periodic || to_spare <= 0 || to_spare > 2 * goal.angle_tolerance) return;
    before.end = TangentCone{arriving, to_spare / 3};
    after.start = TangentCone{leaving, to_spare / 3};
}

std::vector<PieceFit> fair_piece(const fitting::Piece& piece, const Goal& goal, double em) {
    if (std::ranges::all_of(piece.segments, [](const Bezier& segment) { return segment.degree() == 1; })) {
        if (piece.segments.size() == 1) return {{to_spline(piece.segments.front())}};
        std::vector<PieceFit> fits = fit_piece(piece, goal);
        if (std::ranges::all_of(fits, [](const PieceFit& fit) { return fit.spline.degree() == 1; })) return fits;
    }
    return {design::fair_curve(piece, goal, em)};
}

}  // namespace

BoundedGlyph fair(const Glyph& glyph, double em, const FairOptions& options) {
    const double tolerance = design::working_tolerance(options.tolerance, em, bounds(glyph).longer_side());
    check_corner_angle(options.corner_angle);
    const CutRules rules = fitting::promised_rules(options.corner_angle, em);
    Goal goal{.no_length = fitting::no_length_for(em), .keep_extrema = options.keep_extrema};

    BoundedGlyph result{glyph};
    for (Contour& contour : result.glyph.contours) {
        std::vector<Bezier> segments = to_beziers(contour);
        fitting::check_provable(segments, tolerance);
        const auto [runs, moved] =
            fitting::unbroken_runs(std::move(segments), contour.closed, std::min(goal.no_length, tolerance / 16));
        if (runs.empty()) continue;
        if (runs.size() > 1 || runs[0].closed != contour.closed) {
            refuse("a knot of full multiplicity breaks its curve, so it cannot be faired; split it there first");
        }
        goal.tolerance = std::max(tolerance - moved, tolerance / 2);
        fitting::SplineChain chain;
        std::vector<fitting::Piece> pieces = cut(runs[0], rules, goal);
        for (std::size_t i = contour.closed ? 0 : 1; i < pieces.size(); ++i) {
            constrain_joint(i > 0 ? pieces[i - 1] : pieces.back(), pieces[i], rules, goal);
        }
        for (const fitting::Piece& piece : pieces) {
            for (auto& [spline, error_bound, added_turning] : fair_piece(piece, goal, em)) {
                chain.add(std::move(spline));
                result.error_bound = std::max(result.error_bound, error_bound + moved);
            }
        }
        std::move(chain).replace_splines_of(contour);
    }
    if (result.glyph.error_bound) {
        *result.glyph.error_bound += result.error_bound;
        result.glyph.reshaped = true;
    }
    return result;
}

}  // namespace glyphspline
