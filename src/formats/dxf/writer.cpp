#include <algorithm>

#include "formats/dxf/dxf.hpp"
#include "formats/dxf/skeleton.hpp"
#include "formats/reading.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/transform.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

using dxf::TagWriter;

constexpr std::size_t max_knots = 32767;  // A SPLINE counts them in 16 bits.

/// A closed one both has the flag and ends with its first point, for the readers that heed only one of the two.
void write_polyline(TagWriter& out, std::string_view layer, const Polyline& points, bool closed) {
    if (points.size() == 2) {
        out.entity("LINE", layer, "AcDbLine").point(10, points[0]).point(11, points[1]);
        return;
    }
    out.entity("LWPOLYLINE", layer, "AcDbPolyline").tag(90, double(points.size())).tag(70, closed ? 1 : 0);
    for (const Point point : points) out.tag(10, point.x).tag(20, point.y);
}

void write_spline(TagWriter& out, std::string_view layer, const Spline& spline, bool closed) {
    if (spline.degree() == 1) return write_polyline(out, layer, spline.points(), closed);
    if (spline.knots().size() > max_knots) {
        refuse_too_large("a spline has {} knots, but DXF holds at most {}; use --flatten", spline.knots().size(),
                         max_knots);
    }
    constexpr int planar = 8;
    out.entity("SPLINE", layer, "AcDbSpline").tag(210, 0).tag(220, 0).tag(230, 1);
    out.tag(70, planar + (spline.is_rational() ? 4 : 0) + (closed ? 1 : 0)).tag(71, spline.degree());
    out.tag(72, double(spline.knots().size())).tag(73, double(spline.points().size())).tag(74, 0);
    out.tag(42, 1e-12).tag(43, 1e-12);  // How near knots and points must be to count as one.
    for (const double knot : spline.knots()) out.tag(40, knot);
    for (const double weight : spline.weights()) out.tag(41, weight);
    for (const Point point : spline.points()) out.point(10, point);
}

/// Clamped, since readers disagree about periodic and unclamped splines, and cut wherever the curve may break.
std::vector<Spline> clamped_parts(const Contour& contour) {
    std::vector<Spline> parts;
    for (const Spline& spline : contour.splines) {
        Interval range = spline.domain();
        for (const Knot& knot : breakpoints(spline)) {
            const bool is_inside = knot.value > range.start && knot.value < range.end;
            if (!is_inside || knot.multiplicity <= spline.degree()) continue;
            parts.push_back(trim(spline, {range.start, knot.value}));
            range.start = knot.value;
        }
        parts.push_back(range == spline.domain() ? clamp(spline) : trim(spline, range));
    }
    return parts;
}

/// `tolerance` is given if curves are to become polylines.
void write_contour(TagWriter& out, const Contour& contour, std::optional<double> tolerance) {
    const std::string_view layer = contour.is_center_line() ? center_line_layer : dxf::outline_layer;
    if (tolerance) {
        const std::vector<Polyline> runs = flatten(contour, *tolerance);
        for (const Polyline& run : runs) write_polyline(out, layer, run, contour.closed && runs.size() == 1);
    } else {
        const std::vector<Spline> parts = clamped_parts(contour);
        for (const Spline& part : parts) write_spline(out, layer, part, contour.closed && parts.size() == 1);
    }
}

}  // namespace

DrawingFile format_dxf(const Document& document, const SaveOptions& options) {
    const Sheet sheet(document, options);
    const double scale = sheet.scale.value_or(1);
    const auto tolerance = options.flatten ? std::optional(scale * sheet.tolerance) : std::nullopt;
    TagWriter out;
    for (std::size_t i = 0; i < document.glyphs.size(); ++i) {
        const Glyph& glyph = document.glyphs[i];
        const Affine to_sheet = Affine::scaling(scale, scale) * Affine::translation(sheet.origins[i]);
        for (const Contour& contour : glyph.contours) {
            within_glyph(glyph, [&] { write_contour(out, transform(contour, to_sheet), tolerance); });
        }
    }
    return {out.to_file({scale * sheet.ink.min, scale * sheet.ink.max}), options.flatten ? sheet.tolerance : 0};
}

}  // namespace glyphspline
