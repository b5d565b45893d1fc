#include "editor/refit.hpp"

#include <algorithm>

#include "glyphspline/components.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/measure.hpp"
#include "reshape/masters.hpp"

namespace glyphspline::editor {
namespace {

/// A bound alone does not say that: it may be from an outline that another command had moved.
bool is_fit_of(const Glyph& glyph, const Glyph& source, double em) {
    if (!glyph.error_bound || glyph.reshaped) return false;
    const double accuracy = 1e-5 * em;
    return std::ranges::equal(glyph.contours, source.contours, [&](const Contour& ours, const Contour& theirs) {
        return ours.closed == theirs.closed && ours.filled == theirs.filled &&
               signed_area(ours) * signed_area(theirs) >= 0 &&
               hausdorff_distance(ours, theirs, accuracy).lower <= *glyph.error_bound;
    });
}

}  // namespace

std::shared_ptr<const Glyph> fit_basis(const Collection& collection, std::size_t index, const Version& version) {
    if (version.fit) return version.fit->basis;
    const Glyph& glyph = version.glyph;
    Glyph source = collection.source_glyph(index);
    if (is_fit_of(glyph, source, collection.em())) {
        for (std::size_t i = 0; i < source.contours.size(); ++i) {
            Contour own = glyph.contours[i];  // With its name and keys.
            own.splines = std::move(source.contours[i].splines);
            own.unknown_spline_keys.clear();
            source.contours[i] = std::move(own);
        }
        return std::make_shared<Glyph>(std::move(source));
    }
    Glyph own = glyph;
    own.reshaped = !same_outlines(own, source) || source.reshaped;
    return std::make_shared<Glyph>(std::move(own));
}

Version refit(const Version& version, const Version::Fit& settings, double em) {
    const Glyph& basis = *settings.basis;
    Glyph fitted = fit(basis, em, {.degree = settings.degree, .tolerance = settings.tolerance});
    *fitted.error_bound += basis.error_bound.value_or(0);
    Glyph glyph = with_outline_of(decompose(version.glyph), fitted);
    glyph.reshaped = basis.reshaped;
    return {std::move(glyph), {}, settings};
}

}  // namespace glyphspline::editor
