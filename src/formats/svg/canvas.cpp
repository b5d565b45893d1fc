#include "formats/svg/canvas.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/svg/svg.hpp"
#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"

namespace glyphspline::svg {

void Canvas::count_points(const Contour& contour, const Context& context) {
    const std::size_t count = control_point_count(contour);
    check_point_count(point_counts_[context.glyph] += count);
    if (context.is_copy) check_point_count(copied_points_ += count);
}

/// The mean of a gradient's stops. A pattern counts as black.
Paint Canvas::paint_of_server(xml_node server) {
    if (!tree_.type_of(server).ends_with("Gradient")) return {.varies = true};
    const auto is_stop = [&](xml_node child) { return tree_.type_of(child) == "stop"; };
    for (std::size_t depth = 0; server && !server.find_child(is_stop); ++depth) {
        check_nesting(depth, "gradients");
        server = href_of(server).empty() ? xml_node() : tree_.find(server, href_of(server));
    }
    const Color current = tree_.style_within(server, 1).color;
    std::vector<Color> stops;
    for (const xml_node stop : server.children()) {
        if (!is_stop(stop)) continue;
        const Properties properties = tree_.properties_of(stop);
        const std::string_view color = value_of(properties, "stop-color");
        stops.push_back(parse_color(color)
                            .value_or(color == "currentcolor" ? current : Color())
                            .faded(parse_opacity(value_of(properties, "stop-opacity"))));
    }
    return mean_paint(stops);
}

Paint Canvas::paint_of(xml_node element, const PaintValue& value, double opacity, const Context& context) {
    Paint paint{value.is_current_color ? context.style.color : value.color};
    if (const xml_node server = value.server.empty() ? xml_node() : tree_.find(element, value.server)) {
        if (!servers_.contains(server)) servers_[server] = paint_of_server(server);
        paint = servers_[server];
    }
    paint.color.alpha *= opacity * context.opacity;
    return paint;
}

Shape Canvas::shape_of(xml_node element, std::string_view type, Closing closing, const Context& context) {
    const bool filled = closing == Closing::filled;
    const auto at = [&](const char* x, const char* y) { return tree_.point(element, x, y, context); };
    if (type == "path") return parse_path(element.attribute("d").value(), closing);
    if (type.starts_with("poly")) return parse_points(element.attribute("points").value(), type == "polygon", closing);
    if (type == "line") return line(at("x1", "y1"), at("x2", "y2"));
    if (type == "circle") {
        const double radius = tree_.length(element, "r", context.diagonal()).value_or(0);
        return ellipse(at("cx", "cy"), {radius, radius}, filled);
    }
    const std::optional<double> rx = tree_.length(element, "rx", context.viewport.x);
    const std::optional<double> ry = tree_.length(element, "ry", context.viewport.y);
    const Point radii{rx.value_or(ry.value_or(0)), ry.value_or(rx.value_or(0))};
    if (type == "ellipse") return ellipse(at("cx", "cy"), radii, filled);
    return rectangle(at("x", "y"), at("width", "height"), radii, filled);
}

/// The geometry, counted and measured.
Shape Canvas::read_shape(xml_node element, std::string_view type, Closing closing, const Context& context) {
    Shape shape = shape_of(element, type, closing, context);
    if (!shape.unread.empty())
        tree_.warn(element, fmt::format("the <{}> is read up to the mistake at {}", type, excerpt(shape.unread)));
    for (const Contour& contour : shape.contours) {
        count_points(contour, context);
        for (auto& [from_glyph, box] : object_boxes)
            box.include(bounds(placed(contour, from_glyph * context.to_glyph)));
    }
    return shape;
}

void Canvas::add_mark(Figure figure, const Affine& map, const Paint& paint, const Context& context) {
    for (Contour& contour : figure.contours) contour = placed(std::move(contour), map);
    if (!figure.contours.empty()) marks.push_back({std::move(figure), paint, context.glyph});
}

void Canvas::add_shape(xml_node element, std::string_view type, const Properties& properties, const Context& context) {
    const Presentation& style = context.style;
    if (!style.visible) return remarks_.ignore("hidden elements");
    const Paint none{{.alpha = 0}};
    const Paint fill = context.is_clip ? Paint() : paint_of(element, style.fill, style.fill_opacity, context);
    const bool has_pen = !context.is_clip && style.pen.width > 0;
    const Paint stroke = has_pen ? paint_of(element, style.stroke, style.stroke_opacity, context) : none;

    const std::size_t first = marks.size();
    if (fill.shows() || !stroke.shows()) {
        Shape shape = read_shape(element, type, fill.shows() ? Closing::filled : Closing::if_it_returns, context);
        Figure area{.rule = context.is_clip ? style.clip_rule : style.fill_rule};
        Figure lines;
        for (Contour& each : shape.contours) (each.is_center_line() ? lines : area).contours.push_back(std::move(each));
        add_mark(std::move(area), context.to_glyph, fill, context);
        if (!stroke.shows() && !context.is_apart) add_mark(std::move(lines), context.to_glyph, none, context);
    }
    const auto strokes = std::ssize(marks);
    if (stroke.shows()) add_stroke(element, type, properties, stroke, context);
    if (style.strokes_first) std::rotate(marks.begin() + std::ptrdiff_t(first), marks.begin() + strokes, marks.end());
}

void Canvas::add_stroke(xml_node element, std::string_view type, const Properties& properties, const Paint& paint,
                        const Context& context) {
    const StrokeStyle& pen = context.style.pen;
    const bool is_round = pen.cap == LineCap::round && pen.join == LineJoin::round;
    Shape shape = read_shape(element, type, is_round ? Closing::if_it_returns : Closing::if_it_is_smooth, context);
    if (is_round && is_for_display(element, context))
        return add_mark({std::move(shape.contours)}, context.to_glyph, paint, context);
    if (!pen.dashes.empty() && element.attribute("pathLength")) remarks_.ignore("pathLength");

    Affine pen_to_glyph = context.to_glyph;
    if (value_of(properties, "vector-effect") == "non-scaling-stroke") {
        const Affine to_pixels = Affine::scaling(page.pixels_per_unit, page.pixels_per_unit) * context.to_glyph;
        for (Contour& line : shape.contours) line = placed(std::move(line), to_pixels);
        for (Point& dot : shape.dots) dot = to_pixels(dot);
        pen_to_glyph = Affine::scaling(1 / page.pixels_per_unit, 1 / page.pixels_per_unit);
    }
    add_mark(stroked(std::move(shape.contours), pen, pen_to_glyph), {}, paint, context);
    if (pen.cap == LineCap::butt) return;
    const Point radii{pen.width / 2, pen.width / 2};
    for (const Point dot : shape.dots) {
        Shape cap = pen.cap == LineCap::round ? ellipse(dot, radii, true) : rectangle(dot - radii, 2 * radii, {}, true);
        for (const Contour& contour : cap.contours) count_points(contour, context);
        add_mark({std::move(cap.contours)}, pen_to_glyph, paint, context);
    }
}

/// Whether this is the thin line by which `format_svg` shows a centre line that has no stroke.
bool Canvas::is_for_display(xml_node element, const Context& context) const {
    const StrokeStyle& pen = context.style.pen;
    if (context.glyph == 0 || element.attribute("data-stroke") || !pen.dashes.empty()) return false;
    constexpr double rounding = 0.01;
    const std::vector<double> em = numbers_of(tree_.root(), "data-units-per-em");
    if (!em.empty()) return std::abs(pen.width / (display_line_width * em[0]) - 1) < rounding;
    return page.box && pen.width < (1 + rounding) * display_line_width * page.box->longer_side();
}

}  // namespace glyphspline::svg
