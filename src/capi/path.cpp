#include <array>
#include <mutex>

#include "capi/values.hpp"
#include "geometry/scratch.hpp"
#include "glyphspline/path_builder.hpp"
#include "glyphspline/stroker.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

struct gsp_path {
    PathBuilder builder;

    mutable std::mutex mutex;
    mutable std::array<std::optional<PreparedGlyph>, 2> fills;  ///< By each rule, once it has been asked for.
};

namespace {

/// One of `count` constants, which are in the order of the enumeration.
template <class Enum>
Enum to_choice(int value, int count, std::string_view name) {
    if (value < 0 || value >= count) refuse("{} is no {}", value, name);
    return Enum(value);
}

gsp_status add_to(gsp_path* path, gsp_error* error, const auto& add) {
    return guarded(error, [&] {
        required(path, "path").fills = {};
        add(path->builder);
    });
}

const Path& path_of(const gsp_path* path) {
    return required(path, "path").builder.path();
}

const PreparedGlyph& fill_of(const gsp_path* path, int fill_rule) {
    const auto rule = to_choice<FillRule>(fill_rule, 2, "fill rule");
    const std::lock_guard lock(required(path, "path").mutex);
    std::optional<PreparedGlyph>& fill = path->fills[fill_rule];
    return fill ? *fill : fill.emplace(path_of(path), rule);
}

StrokeStyle to_stroke_style(double width, const gsp_stroke_options* given) {
    const gsp_stroke_options options = read_struct(given, "the stroke options");
    const std::span dashes = required_array(options.dashes, options.dash_count, "dashes");
    return {.width = width,
            .cap = to_choice<LineCap>(options.cap, 3, "cap"),
            .join = to_choice<LineJoin>(options.join, 3, "join"),
            .miter_limit = options.miter_limit != 0 ? options.miter_limit : StrokeStyle().miter_limit,
            .dashes = {dashes.begin(), dashes.end()},
            .dash_offset = options.dash_offset};
}

}  // namespace

gsp_status gsp_path_create(gsp_path** path, gsp_error* error) {
    return create(path, error, [] { return PathBuilder(); });
}

gsp_status gsp_glyph_get_path(const gsp_font* font, uint32_t glyph, double tolerance, gsp_path** path,
                              gsp_error* error) {
    return create(path, error, [&] {
        const GlyphCache& glyphs = glyphs_of(font);
        if (tolerance == 0) tolerance = glyphs.invisible_tolerance();
        return PathBuilder(glyphs.data().path(glyph, GlyphPart::outline, tolerance)->path);
    });
}

void gsp_path_destroy(gsp_path* path) {
    delete path;
}

gsp_status gsp_path_move_to(gsp_path* path, double x, double y, gsp_error* error) {
    return add_to(path, error, [&](PathBuilder& builder) { builder.move_to({x, y}); });
}

gsp_status gsp_path_line_to(gsp_path* path, double x, double y, gsp_error* error) {
    return add_to(path, error, [&](PathBuilder& builder) { builder.line_to({x, y}); });
}

gsp_status gsp_path_quadratic_to(gsp_path* path, double x1, double y1, double x, double y, gsp_error* error) {
    return add_to(path, error, [&](PathBuilder& builder) { builder.quadratic_to({x1, y1}, {x, y}); });
}

gsp_status gsp_path_cubic_to(gsp_path* path, double x1, double y1, double x2, double y2, double x, double y,
                             gsp_error* error) {
    return add_to(path, error, [&](PathBuilder& builder) { builder.cubic_to({x1, y1}, {x2, y2}, {x, y}); });
}

gsp_status gsp_path_arc_to(gsp_path* path, double radius_x, double radius_y, double rotation, int large, int sweep,
                           double x, double y, gsp_error* error) {
    return add_to(path, error, [&](PathBuilder& builder) {
        builder.arc_to({radius_x, radius_y}, rotation, large != 0, sweep != 0, {x, y});
    });
}

gsp_status gsp_path_close(gsp_path* path, gsp_error* error) {
    return add_to(path, error, [](PathBuilder& builder) { builder.close(); });
}

gsp_status gsp_path_add_spline(gsp_path* path, const gsp_spline* spline, gsp_error* error) {
    return add_to(path, error, [&](PathBuilder& builder) { builder.spline(required(spline, "spline").spline); });
}

gsp_status gsp_path_outline(const gsp_path* path, const gsp_pen* pen, void* user, gsp_error* error) {
    return guarded(error, [&] {
        const Pen checked(pen, user);
        if (checked.curves() != Curves::cubic) refuse("the pen of a path needs cubic_to");
        checked.draw(Path(path_of(path)));  // A copy, since the callbacks may add to it.
    });
}

gsp_status gsp_path_get_pixel_box(const gsp_path* path, int fill_rule, const gsp_matrix* to_pixels,
                                  const gsp_mask_options* options, gsp_pixel_box* box, gsp_error* error) {
    return guarded(error, [&] {
        required(box, "box") =
            to_c(fill_of(path, fill_rule).pixel_box(to_affine(to_pixels, "to_pixels"), to_mask_options(options)));
    });
}

gsp_status gsp_path_draw_mask(const gsp_path* path, int fill_rule, const gsp_matrix* to_pixels,
                              const gsp_mask_options* options, const gsp_pixel_box* box, uint8_t* pixels,
                              ptrdiff_t stride, gsp_error* error) {
    return guarded(error, [&] {
        const auto [to_mask, mask] = to_target(to_pixels, box, pixels, stride);
        Rasterizer rasterizer = std::move(thread_scratch<Rasterizer>());  // It is dropped if drawing throws.
        rasterizer.draw(fill_of(path, fill_rule), to_mask, mask, to_mask_options(options));
        thread_scratch<Rasterizer>() = std::move(rasterizer);
    });
}

gsp_status gsp_path_stroke(const gsp_path* path, double width, const gsp_stroke_options* options, double tolerance,
                           gsp_path** outline, gsp_error* error) {
    return create(outline, error, [&] {
        return PathBuilder(stroke_outline(path_of(path), to_stroke_style(width, options), tolerance));
    });
}
