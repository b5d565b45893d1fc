#include "formats/svg/viewports.hpp"

#include <fmt/format.h>

#include "formats/drawing.hpp"
#include "formats/svg/shapes.hpp"
#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"

namespace glyphspline::svg {
namespace {

Affine view_map(xml_node element, const std::optional<Box>& view, Point size) {
    return view ? fit_view(*view, size, element.attribute("preserveAspectRatio").value()) : Affine();
}

}  // namespace

Page enter_page(Tree& tree, Context& context) {
    const xml_node root = tree.root();
    const std::optional<Box> view = parse_view_box(root.attribute("viewBox").value());
    if (view) context.viewport = view->max - view->min;
    const auto is_share = [&](const char* name) { return trimmed(root.attribute(name).value()).ends_with('%'); };
    const auto is_real = [&](const char* name) { return parse_real_length(root.attribute(name).value()); };
    const auto side = [&](const char* name, double whole) {
        // It has no page around it to take a share of.
        return view && is_share(name) ? std::nullopt : tree.length(root, name, whole);
    };
    std::optional<double> width = side("width", context.viewport.x);
    std::optional<double> height = side("height", context.viewport.y);
    if (view && width && !height) height = *width * view->height() / view->width();
    if (view && height && !width) width = *height * view->width() / view->height();
    const Point size{width.value_or(context.viewport.x), height.value_or(context.viewport.y)};

    Page page;
    if (const Affine fit = view_map(root, view, size); fit.a > 0 && fit.d > 0 && std::isfinite(fit.a * fit.d)) {
        page.pixels_per_unit = fit.a;
        if (std::abs(fit.d / fit.a - 1) > 1e-9) context.to_glyph = context.to_glyph * Affine::scaling(1, fit.d / fit.a);
        if (is_real("width") || is_real("height"))
            page.millimetres_per_unit = parse_number(fmt::format("{:.12g}", fit.a * millimetres_per_pixel)).value_or(1);
    }
    if (!view) context.viewport = size;
    if (view || (width > 0 && height > 0 && !is_share("width") && !is_share("height")))
        page.box = bounds(rectangular_region(view ? view->min : Point(), context.viewport, context.to_glyph));
    return page;
}

Glyph enter_viewport(Tree& tree, xml_node element, xml_node user, Context& context) {
    const std::optional<Box> view = parse_view_box(element.attribute("viewBox").value());
    const auto side = [&](const char* name, double whole) {
        return tree.length(user.attribute(name) ? user : element, name, whole).value_or(whole);
    };
    const Point size{side("width", context.viewport.x), side("height", context.viewport.y)};
    const Point corner = tree.point(element, "x", "y", context);
    Glyph window = rectangular_region(corner, size, context.to_glyph);
    context.to_glyph = context.to_glyph * Affine::translation(corner) * view_map(element, view, size);
    context.viewport = view ? view->max - view->min : size;
    return window;
}

Glyph rectangular_region(Point corner, Point size, const Affine& map) {
    Glyph region{.contours = rectangle(corner, size, {}, true).contours};
    for (Contour& contour : region.contours) contour = placed(std::move(contour), map);
    return region;
}

}  // namespace glyphspline::svg
