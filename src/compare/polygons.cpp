#include "compare/polygons.hpp"

#include <fmt/format.h>

#include "compare/glyph_panels.hpp"
#include "compare/glyph_trip.hpp"
#include "compare/page.hpp"
#include "compare/wording.hpp"
#include "draw/construction_geometry.hpp"
#include "formats/text.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/nesting.hpp"

namespace glyphspline {
namespace {

constexpr Layers layers{.polygon = true};

/// As a share of the drawing's size.
constexpr double relative_accuracy = 1e-5;

}  // namespace

PolygonRow measure_curves(int degree, Glyph curves) {
    PolygonRow row{.degree = degree,
                   .spans = span_count(curves),
                   .length = length(curves),
                   .continuity = least_continuity(curves, 1)};
    const double size = construction_bounds(curves, layers).longer_side();
    for_each_spline(curves, [&](const Spline& spline) {
        row.control_points += spline.points().size();
        if (size == 0) return;
        const double found =
            hausdorff_distance(spline, Spline::open(1, control_polygon(spline)), relative_accuracy * size).upper;
        row.distance_from_polygon = std::max(row.distance_from_polygon, found);
    });
    row.curves = std::move(curves);
    return row;
}

std::string draw_polygon_sheet(std::span<const PolygonRow> rows, const std::string& title, PictureFormat format) {
    const Glyph& first = rows.front().curves;
    check_construction_size(rows.size() * rows.front().control_points);
    const Box content = construction_bounds(first, layers);
    const GlyphPanel glyph_panel = matching_glyph_panels(std::array{content}, 1).front();
    const double height = glyph_panel.height;
    const std::string subtitle =
        fmt::format("{}, {} in all, at each order", counted(first.contours.size(), "control polygon"),
                    counted(rows.front().control_points, "point"));
    Page page(format, {title, subtitle, construction_legend(layers, sheet_theme)},
              std::vector(rows.size(), height + 12 + 2 * Page::figure_row_height));
    for (const PolygonRow& row : rows) {
        const Box body = page.next_panel(fmt::format("Order {}", row.degree + 1), fmt::format("degree {}", row.degree));
        const View view = glyph_panel.view(page.canvas(), body);
        draw_ground(view, orient_counters(row.curves), layers, sheet_theme);
        draw_construction(view, row.curves, layers, sheet_theme);
        page.write_figures(body.min + Point{0, height + 12}, {{"Bézier segments", count_text(row.spans)},
                                                              {"Continuity", continuity_text(row.continuity)},
                                                              {"Length", measure_text(row.length)},
                                                              {"From polygon", bound_text(row.distance_from_polygon)}});
    }
    return page.canvas().finish();
}

}  // namespace glyphspline
