#include "glyphspline/render.hpp"

#include <cairo.h>

#include <algorithm>

#include "draw/color_glyphs.hpp"
#include "draw/figure.hpp"
#include "draw/plain.hpp"
#include "draw/view.hpp"
#include "error/refuse.hpp"
#include "glyphspline/nesting.hpp"
#include "overlaps/ink.hpp"
#include "paths/style.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

/// Cairo, SVG and our masks would each make something else of it.
void check_style(const RenderOptions& style) {
    for (const auto& [red, green, blue, alpha] : {style.foreground, style.background}) {
        for (const double channel : {red, green, blue, alpha}) {
            if (!(channel >= 0 && channel <= 1)) refuse("a colour's channels run from 0 to 1, and one is {}", channel);
        }
    }
    if (!(style.line_width >= 0 && std::isfinite(style.line_width))) {
        refuse("the line width must be 0 or more, not {}", style.line_width);
    }
}

void check_text(const Scene& scene) {
    const auto check_byte = [&](std::size_t byte) {
        if (byte > scene.text->text.size()) refuse("the scene's layout refers to byte {}, beyond its text", byte);
    };
    std::size_t glyph_count = 0;
    for (const Layout::Line& line : scene.text->lines) {
        check_byte(line.begin);
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) check_byte(glyph.cluster);
            glyph_count += run.glyphs.size();
        }
    }
    if (glyph_count != scene.placements.size()) {
        refuse("a scene with text needs one placement for each of the text's glyphs");
    }
}

/// Masks neither stroke nor show a conversion to cubics.
bool suits_masks(const Scene& scene, const RenderOptions& style) {
    return !style.curve_tolerance && std::ranges::none_of(scene.glyphs, [](const Glyph& glyph) {
        return std::ranges::any_of(glyph.contours, &Contour::is_center_line);
    });
}

std::string cairo_picture(const Scene& scene, const RenderOptions& style, const Frame& frame, PictureFormat format) {
    Canvas canvas(format, frame.size, style.background);
    const auto ink_all = [&](Color color) {
        for (const Placement& placement : scene.placements) {
            if (scene.colors.contains(placement.glyph)) continue;
            const View view{canvas, frame.at(placement), style.curve_tolerance};
            view.ink(scene.glyphs[placement.glyph], {color, style.line_width});
        }
    };
    if (format != PictureFormat::png) {
        ink_all(style.foreground);
        paint_colors(canvas, scene, style, frame);
        return canvas.finish();
    }
    // As with masks, coverages add up before they are coloured.
    cairo_t* const context = canvas.context();
    cairo_push_group_with_content(context, CAIRO_CONTENT_ALPHA);
    cairo_set_operator(context, CAIRO_OPERATOR_ADD);
    ink_all(Color{});
    cairo_pattern_t* const coverage = cairo_pop_group(context);
    canvas.use(style.foreground);
    cairo_mask(context, coverage);
    cairo_pattern_destroy(coverage);
    paint_colors(canvas, scene, style, frame);
    return canvas.finish();
}

std::string mask_png(const Scene& scene, const RenderOptions& style, const Frame& frame) {
    if (scene.colors.empty()) return encode_png(mask_picture(scene, style, frame));
    Canvas canvas(PictureFormat::png, frame.size, {.alpha = 0});
    canvas.draw(mask_picture(scene, style, frame), std::array{Box{{}, frame.size}});
    paint_colors(canvas, scene, style, frame);
    return canvas.finish();
}

Glyph as_painted(Glyph glyph, const RenderOptions& style) {
    if (style.counters_as_holes) glyph = orient_counters(glyph);
    if (!style.overrides_strokes) return with_stroke_outlines(std::move(glyph), unseen_distance / style.scale);
    for (Contour& contour : glyph.contours) contour.stroke.reset();
    return glyph;
}

std::string render_plain(const Scene& scene, const RenderOptions& style, PictureFormat format) {
    const Frame frame = frame_of(scene, style);
    if (style.page_size) {
        check_text(scene);
        return text_pdf(scene, style, paginate(*scene.text, style));
    }
    check_picture_size(format, frame.size);
    if (format == PictureFormat::png && style.renderer == Renderer::masks && suits_masks(scene, style)) {
        return mask_png(scene, style, frame);
    }
    if (format == PictureFormat::png || !scene.text) return cairo_picture(scene, style, frame, format);
    check_text(scene);
    if (format == PictureFormat::svg) return text_svg(scene, style, frame);
    return text_pdf(scene, style, {frame.size, {{scene.text->lines, frame.to_pixels}}});
}

}  // namespace

std::string render(const Scene& scene, const RenderOptions& style, PictureFormat format) {
    check_style(style);
    check_colors(scene);
    const bool is_figure = style.show.any() || !scene.underlays.empty();
    if (style.page_size && (is_figure || !scene.text || format != PictureFormat::pdf)) {
        refuse("a page size is for text in a plain PDF");
    }
    if (is_figure && !scene.colors.empty()) return render_figure(with_layers_placed(scene), style, format);
    if (is_figure) return render_figure(scene, style, format);
    if (!style.counters_as_holes && std::ranges::none_of(scene.glyphs, paths::has_strokes))
        return render_plain(scene, style, format);
    Scene inked = scene;
    for (Glyph& glyph : inked.glyphs) glyph = within_glyph(glyph, [&] { return as_painted(glyph, style); });
    return render_plain(inked, style, format);
}

}  // namespace glyphspline
