#pragma once

#include <vector>

#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/render.hpp"

// The shapes of the construction's layers, in font units.

namespace glyphspline {

template <class Visitor>
void for_each_spline(const Glyph& glyph, const Visitor& visit) {
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) visit(spline);
    }
}

/// The corners of the control polygon in order. A periodic spline's comes back to its first.
[[nodiscard]] Polyline control_polygon(const Spline& spline);

struct KnotPoint {
    Knot knot;
    Point point;
};

/// Where the distinct knots of the domain lie on the curve. A break has two places, and a seam one.
[[nodiscard]] std::vector<KnotPoint> knot_points(const Spline& spline);

/// For each span that is not empty, the convex hull of the control points that shape it, closed.
[[nodiscard]] std::vector<Polyline> span_hulls(const Spline& spline);

/// Teeth that stand on the outside of each bend.
struct Comb {
    Polyline roots;
    Polyline tips;
};

/// A comb for each curved spline. Teeth are as long as the curvature is high, on one scale for the glyph;
/// those of the very tightest bends are cut short.
[[nodiscard]] std::vector<Comb> curvature_combs(const Glyph& glyph);

/// The stages of de Boor's algorithm. Throws Error if the glyph has no such place.
[[nodiscard]] std::vector<Polyline> de_boor_stages(const Glyph& glyph, const DeBoorPlace& at);

}  // namespace glyphspline
