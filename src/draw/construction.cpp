#include "draw/construction.hpp"

#include "draw/construction_geometry.hpp"
#include "error/refuse.hpp"

namespace glyphspline {
namespace {

constexpr std::array hull_colors{palette::orange, palette::sky, palette::green, palette::purple};

/// Dark and light by turns, so that spans stay apart in grey.
Pen span_pen(std::size_t index, const Theme& theme) {
    return {index % 2 == 0 ? theme.ink : palette::orange, 3 * theme.weight};
}

Pen comb_pen(const Theme& theme) {
    return {palette::green, 0.9 * theme.weight};
}
Pen bezier_pen(const Theme& theme) {
    return {palette::purple, 1.1 * theme.weight};
}
Pen de_boor_pen(const Theme& theme) {
    return {palette::vermilion, 1.5 * theme.weight};
}
Marker bezier_point(const Theme& theme) {
    return {Marker::Shape::diamond, 3 * theme.weight, palette::purple};
}

Marker de_boor_point(const Theme& theme) {
    return {Marker::Shape::circle, 3.4 * theme.weight, theme.paper, de_boor_pen(theme)};
}

void draw_hulls(const View& view, const Spline& spline, const Theme& theme) {
    std::size_t index = 0;
    for (const Polyline& hull : span_hulls(spline)) {
        const Color color = hull_colors[index++ % hull_colors.size()];
        view.canvas.fill(view.pixels(hull), color.faded(0.16));
        view.canvas.stroke(view.pixels(hull), {color.faded(0.7), 0.7 * theme.weight});
    }
}

void draw_comb(const View& view, const Comb& comb, const Theme& theme) {
    Path teeth;
    for (std::size_t i = 0; i < comb.roots.size(); ++i) {
        teeth.move_to(comb.roots[i]);
        teeth.append({comb.roots[i], comb.tips[i]});
    }
    view.canvas.stroke(teeth, view.to_pixels, {palette::green.faded(0.5), 0.7 * theme.weight});
    view.canvas.stroke(view.pixels(comb.tips), comb_pen(theme));
}

void draw_spans(const View& view, const Contour& contour, const Theme& theme) {
    const std::vector<Bezier> segments = to_beziers(contour);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        Pen pen = span_pen(i, theme);
        // An odd ring needs a third colour where it closes.
        if (contour.closed && i > 0 && i % 2 == 0 && i + 1 == segments.size()) pen.color = palette::sky;
        view.stroke(to_spline(segments[i]), pen);
    }
}

void draw_bezier_polygons(const View& view, const Spline& spline, const Theme& theme) {
    for (const Bezier& segment : to_beziers(spline)) {
        const Polyline corners = view.pixels(segment.points());
        view.canvas.stroke(corners, bezier_pen(theme));
        for (const Point corner : corners) view.canvas.mark(corner, bezier_point(theme));
    }
}

void draw_de_boor(const View& view, const std::vector<Polyline>& stages, const Theme& theme) {
    view.canvas.stroke(view.pixels(stages.front()), {palette::blue, 1.8 * theme.weight});
    for (std::size_t i = 1; i < stages.size(); ++i) view.canvas.stroke(view.pixels(stages[i]), de_boor_pen(theme));
    for (std::size_t i = 0; i < stages.size(); ++i) {
        Marker marker = i == 0 ? theme.control_point() : de_boor_point(theme);
        if (i + 1 == stages.size()) marker = {marker.shape, 5.5 * theme.weight, palette::vermilion, {theme.paper}};
        for (const Point point : view.pixels(stages[i])) view.canvas.mark(point, marker);
    }
}

}  // namespace

void check_construction_size(std::size_t point_count) {
    if (point_count <= max_construction_points) return;
    refuse_too_large("{} control points are too many for a figure: the limit is {}", point_count,
                     max_construction_points);
}

Box construction_bounds(const Glyph& glyph, const Layers& show) {
    Box box = bounds(glyph);
    const auto include = [&](std::span<const Point> points) {
        for (const Point point : points) box.include(point);
    };
    for_each_spline(glyph, [&](const Spline& spline) {
        if (show.polygon || show.hulls || show.de_boor) include(spline.points());
        if (!show.beziers) return;
        for (const Bezier& segment : to_beziers(spline)) include(segment.points());
    });
    if (show.comb) {
        for (const Comb& comb : curvature_combs(glyph)) include(comb.tips);
    }
    return box;
}

void draw_polygons(const View& view, const Glyph& glyph, const Pen& pen, const Marker& marker) {
    for_each_spline(glyph, [&](const Spline& spline) {
        // A spline of degree 1 is its own polygon.
        if (spline.degree() > 1) view.canvas.stroke(view.pixels(control_polygon(spline)), pen);
    });
    for_each_spline(glyph, [&](const Spline& spline) {
        for (const Point point : view.pixels(spline.points())) view.canvas.mark(point, marker);
    });
}

void draw_ground(const View& view, const Glyph& glyph, const Layers& show, const Theme& theme) {
    view.fill(glyph, theme.tint());
    if (show.hulls) for_each_spline(glyph, [&](const Spline& spline) { draw_hulls(view, spline, theme); });
    if (show.comb) {
        for (const Comb& comb : curvature_combs(glyph)) draw_comb(view, comb, theme);
    }
}

void draw_construction(const View& view, const Glyph& glyph, const Layers& show, const Theme& theme) {
    if (show.spans) {
        for (const Contour& contour : glyph.contours) draw_spans(view, contour, theme);
    } else {
        view.stroke(glyph, theme.outline());
    }
    if (show.beziers) for_each_spline(glyph, [&](const Spline& spline) { draw_bezier_polygons(view, spline, theme); });
    if (show.polygon) draw_polygons(view, glyph, theme.polygon(), theme.control_point());
    if (show.knots) {
        for_each_spline(glyph, [&](const Spline& spline) {
            for (const KnotPoint& knot : knot_points(spline))
                view.canvas.mark(view.to_pixels(knot.point), theme.knot());
        });
    }
    if (show.de_boor) draw_de_boor(view, de_boor_stages(glyph, *show.de_boor), theme);
}

std::vector<LegendEntry> construction_legend(const Layers& show, const Theme& theme) {
    std::vector<LegendEntry> entries;
    if (show.polygon) entries.push_back({"control polygon", theme.polygon(), theme.control_point()});
    if (show.knots) entries.push_back({"knots", theme.outline(), theme.knot()});
    if (show.spans) entries.push_back({"every other span", span_pen(1, theme)});
    if (show.beziers) entries.push_back({"Bézier polygons", bezier_pen(theme), bezier_point(theme)});
    if (show.hulls) entries.push_back({.name = "convex hulls", .patch = hull_colors[0].faded(0.3)});
    if (show.comb) entries.push_back({"curvature", comb_pen(theme)});
    if (show.de_boor) entries.push_back({"de Boor’s construction", de_boor_pen(theme), de_boor_point(theme)});
    return entries;
}

}  // namespace glyphspline
