#include "draw/figure.hpp"

#include "draw/construction.hpp"
#include "draw/frame.hpp"
#include "error/refuse.hpp"
#include "glyphspline/nesting.hpp"

namespace glyphspline {
namespace {

// In pixels, within the margin.
constexpr double room_for_markers = 8;
constexpr double room_for_labels = 28;

/// In pixels to the glyph's longer side: below this, lines and markers shrink with the glyph.
constexpr double full_weight_size = 450;

/// An underlay is a broad pale band, which shows on both sides of an outline that follows it closely.
Pen underlay_pen(std::size_t index, const Theme& theme) {
    return {(index % 2 == 0 ? palette::vermilion : palette::green).faded(0.38), 5.5 * theme.weight};
}

void draw_underlays(const View& view, const Scene& scene, std::size_t glyph, const Layers& show, const Theme& theme) {
    for (std::size_t i = 0; i < scene.underlays.size(); ++i) {
        const Underlay& underlay = scene.underlays[i];
        const Pen band = underlay_pen(i, theme);
        view.stroke(underlay.glyphs[glyph], band);
        if (!show.polygon || !underlay.with_polygon) continue;
        const Color color = band.color.faded(2);
        draw_polygons(view, underlay.glyphs[glyph], {color, theme.weight, 4},
                      {Marker::Shape::circle, 5.5 * theme.weight, color.faded(0), {color, theme.weight}});
    }
}

std::vector<Box> figure_boxes(const Scene& scene, const Layers& show) {
    std::vector<Box> boxes;
    for (const Glyph& glyph : scene.glyphs) boxes.push_back(construction_bounds(glyph, show));
    for (const Underlay& underlay : scene.underlays) {
        if (underlay.glyphs.size() != boxes.size()) {
            refuse("an underlay needs one glyph for each of the scene's");
        }
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            boxes[i].include(
                construction_bounds(underlay.glyphs[i], {.polygon = show.polygon && underlay.with_polygon}));
        }
    }
    return boxes;
}

void check_scene_size(const Scene& scene) {
    std::size_t count = 0;
    for (const Placement& placement : scene.placements) count += control_point_count(scene.glyphs.at(placement.glyph));
    check_construction_size(count);
}

Theme theme_for(const RenderOptions& style, std::span<const Box> boxes) {
    double largest = 0;
    for (const Box& box : boxes) largest = std::max(largest, style.scale * box.longer_side());
    return {.ink = style.foreground,
            .paper = style.background.alpha > 0 ? style.background : palette::paper,
            .weight = std::clamp(std::sqrt(largest / full_weight_size), 0.3, 1.0)};
}

Legend legend_for(const Scene& scene, const Layers& show, const Theme& theme, double width) {
    constexpr double longest_name = 400;
    std::vector<LegendEntry> entries = construction_legend(show, theme);
    for (std::size_t i = 0; i < scene.underlays.size(); ++i) {
        entries.push_back({shortened(scene.underlays[i].name, {}, longest_name), underlay_pen(i, theme)});
    }
    return {std::move(entries), width, theme.ink.faded(0.7)};
}

}  // namespace

std::string render_figure(const Scene& scene, const RenderOptions& style, PictureFormat format) {
    const std::vector<Box> boxes = figure_boxes(scene, style.show);
    const Box content = placed_bounds(scene, boxes);
    check_scene_size(scene);
    const Theme theme = theme_for(style, boxes);
    const bool has_labels = style.labels && scene.placements.size() == 1 && theme.weight == 1 &&
                            (style.show.polygon || style.show.knots || style.show.de_boor);
    Frame frame =
        frame_around(inflated(content, (has_labels ? room_for_labels : room_for_markers) / style.scale), style);

    const double side_margins = style.margin.left + style.margin.right;
    const Legend legend =
        style.labels ? legend_for(scene, style.show, theme, frame.size.x - side_margins) : Legend({}, 0);
    const Point size{std::max(frame.size.x, legend.size().x + side_margins), frame.size.y + legend.size().y};
    frame.to_pixels.e += std::round((size.x - frame.size.x) / 2);
    const double legend_top = frame.size.y - style.margin.bottom;

    Canvas canvas(format, size, style.background);
    Layers show = style.show;
    for (const Placement& placement : scene.placements) {
        const View view{canvas, frame.at(placement), style.curve_tolerance};
        const Glyph& glyph = scene.glyphs[placement.glyph];
        show.de_boor = placement.glyph == 0 ? style.show.de_boor : std::nullopt;
        draw_ground(view, style.counters_as_holes ? orient_counters(glyph) : glyph, show, theme);
        draw_underlays(view, scene, placement.glyph, show, theme);
        draw_construction(view, glyph, show, theme);
        if (!has_labels) continue;
        LabelPlacer placer(canvas, inflated({{}, {size.x, legend_top}}, -2));
        label_construction(placer, view, glyph, show, theme);
    }
    legend.draw(canvas, {style.margin.left + (size.x - side_margins - legend.size().x) / 2, legend_top});
    return canvas.finish();
}

}  // namespace glyphspline
