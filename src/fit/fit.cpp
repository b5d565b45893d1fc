#include "glyphspline/fit.hpp"

#include <fmt/format.h>

#include "error/refuse.hpp"
#include "fit/contour_fit.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "fit/source/runs.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

void check(const FitOptions& options) {
    if (options.degree != automatic_degree) check_degree(options.degree);
    if (options.tolerance && !(std::isfinite(*options.tolerance) && *options.tolerance >= 0)) {
        refuse("the tolerance must be a number from 0 up, not {}", *options.tolerance);
    }
    check_corner_angle(options.corner_angle);
}

const Spline* first_spline_above(const Glyph& glyph, int degree) {
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) {
            if (degree != automatic_degree && spline.degree() > degree) return &spline;
        }
    }
    return nullptr;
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

struct Descent {
    double start;  ///< As a share of the glyph's size.
    double stride;
    int least_tries;
    double overshoot;  ///< It ends at a fit of more than so many times the budget.
};

constexpr Descent descent_for_curves{.start = 1.0 / 2, .stride = 3, .least_tries = 3, .overshoot = 1};

/// Corners of samples are found at the scale of the tolerance. A coarse one takes tight bends for corners, so a finer
/// one may need fewer points.
constexpr Descent descent_for_samples{.start = 1.0 / 16, .stride = 1.5, .least_tries = 6, .overshoot = 4};

/// Searches the tolerance: down in strides until the budget is passed, then by bisection.
Glyph fit_budget(const Glyph& glyph, double em, std::size_t budget, const FitOptions& options) {
    const double size = bounds(glyph).longer_side();
    std::optional<Glyph> best;
    std::size_t fewest = std::numeric_limits<std::size_t>::max();
    const auto consider = [&](Glyph candidate) {
        const std::size_t count = control_point_count(candidate);
        fewest = std::min(fewest, count);
        if (count <= budget && (!best || *candidate.error_bound < *best->error_bound)) best = std::move(candidate);
        return count;
    };
    if (!options.sampled && !first_spline_above(glyph, options.degree) &&
        consider(exact_form(glyph, options.degree)) <= budget) {
        return *best;
    }
    double finest = 1e-6 * std::max(size, em / 1000);
    for (const Contour& contour : glyph.contours) {
        finest = std::max(finest, 2 * fitting::finest_tolerance(to_beziers(contour)));
    }
    const auto count_at = [&](double tolerance) {
        // Following every sample takes far longer than following a curve, and is of no use past the budget.
        const auto enough = options.sampled && best ? std::optional(budget) : std::nullopt;
        return consider(fitting::fit_within(glyph, em, tolerance, options, enough));
    };
    const auto [start, stride, least_tries, overshoot] = options.sampled ? descent_for_samples : descent_for_curves;
    double failed = std::max(start * size, finest);
    for (int tries = 1;
         (double(count_at(failed)) <= overshoot * double(budget) || tries < least_tries) && failed > finest; ++tries) {
        failed = std::max(failed / stride, finest);
    }
    if (!best) {
        refuse_unsupported("{} control points are too few for its corners and lines; the least is {}", budget, fewest);
    }
    failed = std::max(std::min(failed, *best->error_bound / stride), finest);
    while (*best->error_bound > (options.fast ? 1.1 : 1.01) * failed) {
        const double tolerance = std::sqrt(*best->error_bound * failed);
        if (count_at(tolerance) > budget) failed = tolerance;
    }
    return *best;
}

}  // namespace

Glyph fit(const Glyph& glyph, double em, const FitOptions& options) {
    check(options);
    check_em(em);
    if (!glyph.components.empty()) return fit(decompose(glyph), em, options);
    return within_glyph(glyph, [&] {
        if (options.point_budget) return fit_budget(glyph, em, *options.point_budget, options);
        const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
        return tolerance == 0 ? exact_form(glyph, options.degree) : fitting::fit_within(glyph, em, tolerance, options);
    });
}

Document fit(Document document, const FitOptions& options, const Execution& execution) {
    check(options);
    if (execution.threads < 0) refuse("the number of threads cannot be {}", execution.threads);
    const double em = em_size(document);
    const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
    std::vector<Glyph>& glyphs = document.glyphs;
    drop_stale_components(glyphs);
    const ComponentGraph graph(glyphs);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (std::ranges::count(graph.bases(i), std::optional<std::size_t>()) > 0)
            glyphs[i] = decompose(std::move(glyphs[i]));
    }

    // A base that a composite enlarges is fitted more closely, within reason.
    constexpr double most_enlargement = 4;
    const std::vector<double> enlargements = graph.enlargements(glyphs);
    std::vector<Glyph> composites(graph.levels().empty() ? 0 : glyphs.size());
    for_each_index(glyphs.size(), execution, [&](std::size_t i) {
        FitOptions closer = options;
        closer.tolerance = tolerance / std::min(enlargements[i], most_enlargement);
        if (glyphs[i].components.empty()) {
            glyphs[i] = fit(glyphs[i], em, closer);
        } else {
            composites[i] = std::move(glyphs[i]);
            glyphs[i] = with_own_part(composites[i], fit(part_of(composites[i], std::nullopt), em, closer));
        }
    });
    for (const std::vector<std::size_t>& level : graph.levels()) {
        for_each_index(level.size(), {execution.threads}, [&](std::size_t k) {
            Glyph& glyph = glyphs[level[k]];
            if (glyph.components.empty()) return;
            rebuild_copies(glyph, graph.bases(level[k], glyphs));
            if (options.point_budget ? control_point_count(glyph) > *options.point_budget
                                     : glyph.error_bound > tolerance) {
                glyph = fit(decompose(std::move(composites[level[k]])), em, options);
            }
        });
    }
    return document;
}

}  // namespace glyphspline
