#include "design/strokes.hpp"

#include <algorithm>

#include "design/limits.hpp"
#include "design/match.hpp"
#include "error/lists.hpp"
#include "fit/parallel.hpp"
#include "glyphspline/measure.hpp"
#include "paths/style.hpp"
#include "spline/checks.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::design {
namespace {

/// The bound holds at the masters.
BoundedGlyph expand_masters(const Glyph& glyph, double em, double tolerance) {
    std::vector<Glyph> masters;
    double bound = 0;
    for (const Glyph& master : split_masters(glyph)) {
        BoundedGlyph ink = expand_strokes(master, em, {tolerance / 2});
        masters.push_back(std::move(ink.glyph));
        bound = std::max(bound, ink.error_bound);
    }
    std::optional<CompatibleGlyphs> matched = make_compatible(std::move(masters), em, tolerance / 2);
    if (!matched) {
        refuse_unsupported("its strokes have other contours in each master; choose one instance with --variations");
    }
    return {join_masters(std::move(matched->glyphs), regions_of(glyph)), bound + matched->error_bound};
}

}  // namespace

void expand_all_strokes(Document& document, std::optional<double> curve_tolerance, const Execution& execution,
                        std::vector<std::string>& dropped) {
    std::vector<Glyph*> stroked;
    std::vector<std::string> names;
    for (Glyph& glyph : document.glyphs) {
        if (!paths::has_strokes(glyph)) continue;
        stroked.push_back(&glyph);
        names.push_back(label(glyph));
    }
    if (stroked.empty()) return;
    const double em = em_size(document);
    const double tolerance = std::max(curve_tolerance.value_or(default_tolerance_for(em)) / 4, 32 * finest_share * em);
    std::vector<double> bounds(stroked.size());
    for_each_index(stroked.size(), {execution.threads}, [&](std::size_t i) {
        Glyph& glyph = *stroked[i];
        BoundedGlyph ink = within_glyph(glyph, [&] {
            return glyph.masters.empty() ? expand_strokes(glyph, em, {tolerance})
                                         : expand_masters(glyph, em, tolerance);
        });
        glyph = std::move(ink.glyph);
        bounds[i] = ink.error_bound;
    });
    dropped.push_back(fmt::format("centre lines: the outlines of their strokes stand for them, within {:.3g}, in {}",
                                  std::ranges::max(bounds), some_of(names)));
}

}  // namespace glyphspline::design
