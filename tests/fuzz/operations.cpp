// Arbitrary outlines through refinement and the design operations, which must give a sound glyph or refuse.

#include "arbitrary/choices.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/fair.hpp"
#include "glyphspline/morph.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

constexpr double em = 1000;
constexpr double tolerance = 4;

Spline refined(const Spline& spline, int operation, double share) {
    const double u = std::lerp(spline.domain().start, spline.domain().end, share);
    switch (operation) {
        case 0:
            return insert_knot(spline, u);
        case 1:
            return raise_degree(spline);
        case 2:
            return reduce_degree(spline, 1, tolerance).spline;
        case 3:
            return remove_knots(subdivide(spline), tolerance).spline;
        case 4:
            return to_bezier_form(spline);
        default:
            return drag(spline, u, {30, -40});
    }
}

Glyph changed(const Glyph& glyph, int operation, double share) {
    switch (operation) {
        case 6:
            return to_periodic(join(glyph));
        case 7:
            return remove_overlaps(glyph, em, {tolerance}).glyph;
        case 8:
            return fair(glyph, em, {.tolerance = tolerance, .keep_extrema = share > 0.7}).glyph;
        case 9:
            return offset(glyph, 100 * share - 50, em, {Joins::mitre, tolerance}).glyph;
        case 10:
            return offset(glyph, 100 * share - 50, em, {Joins::round, tolerance}).glyph;
        case 11:
            return stroke(glyph, {.width = 50, .height = 1 + 49 * share, .angle = 30}, em, {tolerance}).glyph;
        case 12:
            return blend(match(glyph, transform(reverse(glyph), Affine::rotation(share)), em, {tolerance}), 0.5);
        default:
            return replace_splines(glyph, [&](const Spline& spline) { return refined(spline, operation, share); });
    }
}

}  // namespace

void run(std::string_view bytes) {
    Choices choices(bytes);
    const int operation = choices.below(13);
    const double share = choices.below(256) / 255.0;
    require_sound({.glyphs = {changed(choices.glyph(), operation, share)}});
}

}  // namespace glyphspline::fuzz
