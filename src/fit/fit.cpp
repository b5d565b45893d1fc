#include "glyphspline/fit.hpp"

#include <fmt/format.h>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "fit/budget.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "fit/variable_fit.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/measure.hpp"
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

fitting::GlyphFit fit_glyph(const Glyph& glyph, double em, const FitOptions& options) {
    check(options);
    check_em(em);
    return within_glyph(glyph, [&]() -> fitting::GlyphFit {
        const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
        if (options.point_budget) return fitting::fit_budget(glyph, em, *options.point_budget, options);
        if (!glyph.masters.empty()) return fitting::fit_masters(glyph, em, tolerance, options);
        if (tolerance == 0) return {fitting::exact_form(glyph, options.degree)};
        return fitting::fit_within(glyph, em, tolerance, options);
    });
}

/// Fits the glyphs of a document, from any threads, and remembers which need a note.
class NotingFitter {
public:
    explicit NotingFitter(const Document& document) : em_(em_size(document)), remarks_(document.glyphs.size()) {}

    Glyph operator()(std::size_t index, const Glyph& glyph, const FitOptions& options) {
        fitting::GlyphFit fit = fit_glyph(glyph, em_, options);
        remarks_[index] = fit.remarks;
        return std::move(fit.glyph);
    }

    void add_notes(const Document& document, Report& report) const {
        const auto note = [&](bool fitting::Remarks::* remark, std::string_view text) {
            std::vector<std::string> names;
            for (std::size_t i = 0; i < remarks_.size(); ++i) {
                if (remarks_[i].*remark) names.push_back(label(document.glyphs[i]));
            }
            if (names.empty()) return;
            report.notes.push_back(remarks_.size() == 1 ? std::string(text)
                                                        : fmt::format("{}, in {}", text, glyph_list(names)));
        };
        note(&fitting::Remarks::is_below_the_noise,
             "the tolerance is below the noise or the spacing of the samples, so they stay a polygon where a curve "
             "would take more points");
        note(&fitting::Remarks::is_fewest,
             "the budget is too small to keep editable polygons, symmetry and heights, so they are waived");
        note(&fitting::Remarks::has_too_many_masters,
             "the masters are too many to search for fewer knots, so the source's segments stay");
    }

private:
    double em_;
    std::vector<fitting::Remarks> remarks_;
};

}  // namespace

Glyph fit(const Glyph& glyph, double em, const FitOptions& options) {
    if (!glyph.components.empty()) return fit(decompose(glyph), em, options);
    return fit_glyph(glyph, em, options).glyph;
}

Document fit(Document document, const FitOptions& options, const Execution& execution) {
    Report unread;
    return fit(std::move(document), options, unread, execution);
}

Document fit(Document document, const FitOptions& options, Report& report, const Execution& execution) {
    check(options);
    if (execution.threads < 0) refuse("the number of threads cannot be {}", execution.threads);
    NotingFitter fitter(document);
    const double tolerance = options.tolerance.value_or(default_tolerance_for(em_size(document)));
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
            glyphs[i] = fitter(i, glyphs[i], closer);
        } else {
            composites[i] = std::move(glyphs[i]);
            glyphs[i] = with_own_part(composites[i], fitter(i, part_of(composites[i], std::nullopt), closer));
        }
    });
    for (const std::vector<std::size_t>& level : graph.levels()) {
        for_each_index(level.size(), {execution.threads}, [&](std::size_t k) {
            Glyph& glyph = glyphs[level[k]];
            if (glyph.components.empty()) return;
            rebuild_copies(glyph, graph.bases(level[k], glyphs));
            if (options.point_budget ? control_point_count(glyph) > *options.point_budget
                                     : glyph.error_bound > tolerance) {
                glyph = fitter(level[k], decompose(std::move(composites[level[k]])), options);
            }
        });
    }
    fitter.add_notes(document, report);
    return document;
}

}  // namespace glyphspline
