// A contour is cut as for a fit, at its corners and long lines, and each curve between them is faired alone.

#include "glyphspline/fair.hpp"

#include <algorithm>

#include "design/fair_curve.hpp"
#include "design/fair_masters.hpp"
#include "design/limits.hpp"
#include "fit/curve_fit.hpp"
#include "fit/equal_pieces.hpp"
#include "fit/source/cut_glyph.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/measure.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

using fitting::CutRules;
using fitting::Goal;
using fitting::PieceFit;
using fitting::PieceFits;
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

bool is_polyline(const fitting::Piece& piece) {
    return std::ranges::all_of(piece.segments, [](const Bezier& segment) { return segment.degree() == 1; });
}

bool is_g2(const fitting::Piece& piece, double em) {
    Contour curves{.closed = piece.periodic};
    for (const Bezier& segment : piece.segments) curves.splines.push_back(to_spline(segment));
    return fairness({.contours = {std::move(curves)}}, em).breaks_between_curves == 0;
}

PieceFits fair_piece(const fitting::Piece& piece, const Goal& goal, double em) {
    if (is_polyline(piece)) {
        PieceFits fits = fit_piece(piece, goal);
        if (std::ranges::all_of(fits, [](const PieceFit& fit) { return fit.spline.degree() == 1; })) return fits;
    }
    return {design::fair_curve(piece, goal, em)};
}

void constrain_contour(const Contour& contour, const fitting::CutContour& cut, std::span<fitting::Piece> pieces,
                       const CutRules& rules, const Goal& goal) {
    if (cut.runs.size() > 1 || (cut.runs.size() == 1 && cut.runs[0].closed != contour.closed)) {
        refuse("a knot of full multiplicity breaks its curve, so it cannot be faired; split it there first");
    }
    for (std::size_t i = contour.closed ? 0 : 1; i < pieces.size(); ++i) {
        constrain_joint(i > 0 ? pieces[i - 1] : pieces.back(), pieces[i], rules, goal);
    }
    const Box frame = bounds(contour);
    for (fitting::Piece& piece : pieces) piece.frame = frame;
}

/// Gives the contour the fits that are fairer than their pieces, and returns their bound. If that would gain nothing,
/// it stays as it is.
std::optional<double> take_fairer(Contour& contour, std::span<const fitting::Piece> pieces, std::span<PieceFits> fits,
                                  double em, double corner_angle) {
    fitting::SplineChain chain;
    std::optional<double> error_bound;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const fitting::Piece& piece = pieces[i];
        if (piece.is_line() || (is_g2(piece, em) && design::is_less_fair(fits[i].front().spline, piece, em))) {
            fits[i] = exact_form(piece, std::ranges::max(piece.segments, {}, &Bezier::degree).degree());
        } else {
            error_bound = std::max(error_bound.value_or(0), error_bound_of(fits[i]));
        }
        for (PieceFit& fit : fits[i]) chain.add(std::move(fit.spline));
    }
    if (!error_bound) return std::nullopt;
    Contour faired = contour;
    std::move(chain).replace_splines_of(faired);
    const Fairness before = fairness({.contours = {contour}}, em, corner_angle);
    const Fairness after = fairness({.contours = {faired}}, em, corner_angle);
    const bool was_g2 = before.breaks_between_curves == 0 && std::ranges::none_of(pieces, design::has_kinks);
    if (was_g2 && after.curvature_variation > before.curvature_variation) return std::nullopt;
    contour = std::move(faired);
    return error_bound;
}

BoundedGlyph fair_variable(const Glyph& glyph, double em, double tolerance, const FairOptions& options) {
    const auto search = [em](const fitting::MasterTargets& masters, const Goal& goal) {
        return design::fair_masters(masters, goal, em);
    };
    const FitOptions cubic{.corner_angle = options.corner_angle, .keep_extrema = options.keep_extrema};
    BoundedGlyph result{fitting::fit_masters(glyph, em, tolerance, cubic, search).glyph};
    result.error_bound = result.glyph.error_bound.value_or(0);
    result.glyph.error_bound = glyph.error_bound.value_or(0) + result.error_bound;
    result.glyph.reshaped = true;
    return result;
}

}  // namespace

BoundedGlyph fair(const Glyph& glyph, double em, const FairOptions& options) {
    const double tolerance = design::working_tolerance(options.tolerance, em, bounds(glyph).longer_side());
    check_corner_angle(options.corner_angle);
    if (!glyph.masters.empty()) return fair_variable(glyph, em, tolerance, options);
    const CutRules rules = fitting::promised_rules(options.corner_angle, em);
    Goal goal = fitting::for_editing(
        {.tolerance = tolerance, .no_length = fitting::no_length_for(em), .keep_extrema = options.keep_extrema}, em);
    fitting::CutGlyph cut = cut_glyph(glyph, rules, goal);
    goal.tolerance = cut.tolerance_left;
    const auto of_contour = [&](std::size_t i, auto& all) {
        const std::vector<std::size_t>& firsts = cut.contours[i].first_pieces;
        return std::span(all).subspan(firsts.front(), firsts.back() - firsts.front());
    };
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        constrain_contour(glyph.contours[i], cut.contours[i], of_contour(i, cut.pieces), rules, goal);
    }
    std::vector<PieceFits> fits = fit_alike(cut.pieces, goal, [&](const fitting::Piece& piece, const Goal& its_goal) {
        return fair_piece(piece, its_goal, em);
    });

    BoundedGlyph result{glyph};
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        const auto bound = take_fairer(result.glyph.contours[i], of_contour(i, cut.pieces), of_contour(i, fits), em,
                                       options.corner_angle);
        if (bound) result.error_bound = std::max(result.error_bound, *bound + cut.contours[i].moved);
    }
    if (result.glyph.error_bound) {
        *result.glyph.error_bound += result.error_bound;
        result.glyph.reshaped = true;
    }
    return result;
}

}  // namespace glyphspline
