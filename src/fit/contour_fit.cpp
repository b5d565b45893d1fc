// A contour is cut into pieces that are fitted one by one. Ripples and collapse show only in the whole, which is then
// fitted again with less freedom.

#include "fit/contour_fit.hpp"

#include "error/refuse.hpp"
#include "fit/source/cut_glyph.hpp"
#include "fit/source/turning.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/refine.hpp"

namespace glyphspline::fitting {
namespace {

struct RunFit {
    std::vector<Spline> splines;
    double error_bound = 0;
    double added_turning = 0;
};

RunFit chained(std::span<const Piece> pieces, std::span<PieceFits> fits) {
    RunFit fit;
    SplineChain splines;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (pieces[i].is_line()) splines.add_lines(pieces[i].segments.front().points());
        for (PieceFit& part : fits[i]) {
            fit.error_bound = std::max(fit.error_bound, part.error_bound);
            fit.added_turning += part.added_turning;
            splines.add(std::move(part.spline));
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
RunFit mended(RunFit fit, const Run& run, std::span<const Piece> pieces, Goal goal) {
    constexpr int most_retries = 4;
    for (int retry = 0; retry < most_retries; ++retry) {
        const std::optional<double> width = collapsed_width(fit, run, goal.no_length);
        if (!width && !ripples(fit, run, goal)) break;
        goal.angle_tolerance /= 3;
        goal.strict = true;
        if (width && retry > 0) {
            const double finer = retry + 1 < most_retries ? goal.tolerance / 4 : *width / 2;
            goal.tolerance = std::min(goal.tolerance, std::max(finer, finest_tolerance(run.segments)));
        }
        std::vector<PieceFits> fits = fit_alike(pieces, goal, fit_piece);
        fit = chained(pieces, fits);
    }
    return fit;
}

/// A spline of no length on either side of a break.
Spline gap_between(Point end, Point start) {
    return Spline::open(1, {end, end, start, start}, {0, 0, 1, 1, 2, 2});
}

/// Replaces the contour's splines by the fits of its pieces, and returns its bound.
double assemble(Contour& contour, const CutContour& cut, std::span<const Piece> pieces, std::span<PieceFits> fits,
                const Goal& goal) {
    const std::vector<Run>& runs = cut.runs;
    std::vector<Spline> splines;
    double error_bound = 0;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const std::size_t first = cut.first_pieces[i];
        const auto own = pieces.subspan(first, cut.first_pieces[i + 1] - first);
        RunFit fit = mended(chained(own, fits.subspan(first)), runs[i], own, goal);
        if (!splines.empty())
            splines.push_back(gap_between(end_point(splines.back()), runs[i].segments.front().start()));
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
    return error_bound + cut.moved;
}

const Spline* first_spline_above(const Glyph& glyph, int degree) {
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) {
            if (degree != automatic_degree && spline.degree() > degree) return &spline;
        }
    }
    return nullptr;
}

}  // namespace

GlyphFit fit_within(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                    std::optional<std::size_t> budget, const PieceFitter& fit) {
    Goal goal{.degree = options.degree,
              .tolerance = tolerance,
              .no_length = no_length_for(em),
              .sampled = options.sampled,
              .budget = budget,
              .keep_extrema = options.keep_extrema,
              .fast = options.fast};
    if (!options.fewest) goal = for_editing(goal, em);
    const CutGlyph cut = cut_glyph(glyph, promised_rules(options.corner_angle, em), goal);
    goal.tolerance = cut.tolerance_left;
    std::vector<PieceFits> fits = fit_alike(cut.pieces, goal, fit);

    const auto is_noise = [](const PieceFits& of_a_piece) { return of_a_piece.size() > max_degree; };
    GlyphFit result{glyph, {.is_below_the_noise = options.sampled && std::ranges::any_of(fits, is_noise)}};
    double error_bound = 0;
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        error_bound =
            std::max(error_bound, assemble(result.glyph.contours[i], cut.contours[i], cut.pieces, fits, goal));
    }
    result.glyph.error_bound = error_bound;
    return result;
}

bool has_exact_form(const Glyph& glyph, int degree) {
    return first_spline_above(glyph, degree) == nullptr;
}

Glyph exact_form(Glyph glyph, int degree) {
    if (const Spline* spline = first_spline_above(glyph, degree)) {
        refuse_unsupported(
            "degree {} cannot hold its curves of degree {} exactly: give a tolerance above 0, or "
            "a higher degree",
            degree, spline->degree());
    }
    for (Contour& contour : glyph.contours) {
        for (Spline& spline : contour.splines) {
            if (spline.degree() > 1 && spline.degree() < degree)
                spline = raise_degree(spline, degree - spline.degree());
        }
    }
    glyph.error_bound = 0;
    return glyph;
}

}  // namespace glyphspline::fitting
