// Each peer runs with its default accuracy. Those that paint over what is there must clear the mask first.

#include "peers.hpp"

#include <agg_conv_curve.h>
#include <agg_conv_transform.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_gray.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>
#include <cairo.h>
#include <freetype/ftoutln.h>
#include <stb_truetype.h>

#include <cstring>
#include <stdexcept>

namespace glyphspline::bench {
namespace {

using Verb = Path::Verb;

/// Calls `visit(verb, points)` with the mapped points that follow the current one.
template <class Visitor>
void for_each_mapped(const Path& path, const Affine& map, const Visitor& visit) {
    path.for_each([&](Verb verb, std::span<const Point> points) {
        std::vector<Point> mapped;
        for (const Point point : points.subspan(points.size() > 1 ? 1 : 0)) mapped.push_back(map(point));
        visit(verb, mapped);
    });
}

void clear(const MaskView& mask) {
    std::memset(mask.pixels, 0, mask.stride * mask.height);
}

FT_Library freetype() {
    static FT_Library library = nullptr;
    if (!library && FT_Init_FreeType(&library) != 0) throw std::runtime_error("FreeType does not start");
    return library;
}

}  // namespace

Draw with_freetype(const Path& path, const Affine& to_pixels, MaskView mask) {
    constexpr double unit = 64;
    std::vector<FT_Vector> points;
    std::vector<char> tags;
    std::vector<short> ends;
    const Affine y_up{unit, 0, 0, -unit, 0, unit * mask.height};
    for_each_mapped(path, y_up * to_pixels, [&](Verb verb, std::span<const Point> mapped) {
        if (verb == Verb::close) return ends.push_back(short(points.size() - 1));
        for (const Point point : mapped) {
            points.push_back({std::lround(point.x), std::lround(point.y)});
            tags.push_back(verb == Verb::cubic ? FT_CURVE_TAG_CUBIC : FT_CURVE_TAG_CONIC);
        }
        tags.back() = FT_CURVE_TAG_ON;
    });
    return [=, moved = Point()](Point offset) mutable {
        FT_Outline outline{short(ends.size()), short(points.size()), points.data(), tags.data(), ends.data()};
        FT_Outline_Translate(&outline, FT_Pos(unit * (offset.x - moved.x)), FT_Pos(unit * (moved.y - offset.y)));
        moved = offset;
        const FT_Bitmap bitmap{unsigned(mask.height), unsigned(mask.width), int(mask.stride), mask.pixels, 256,
                               FT_PIXEL_MODE_GRAY};
        clear(mask);
        if (FT_Outline_Get_Bitmap(freetype(), &outline, &bitmap) != 0) throw std::runtime_error("FreeType failed");
    };
}

Draw with_stb_truetype(const Path& path, const Affine& to_pixels, MaskView mask) {
    const float unit = 16000.0F / float(std::max(mask.width, mask.height));  // Its coordinates are shorts.
    std::vector<stbtt_vertex> vertices;
    for_each_mapped(path, Affine::scaling(unit, unit) * to_pixels, [&](Verb verb, std::span<const Point> p) {
        if (verb == Verb::close) return;
        const auto round = [](double value) { return short(std::lround(value)); };
        const Point second = p[p.size() / 2];
        vertices.push_back({round(p.back().x), round(p.back().y), round(p[0].x), round(p[0].y), round(second.x),
                            round(second.y), std::uint8_t(STBTT_vmove + int(verb))});
    });
    return [=](Point offset) mutable {
        constexpr float flatness = 0.35F;  // That of stbtt_MakeGlyphBitmap.
        stbtt__bitmap bitmap{mask.width, mask.height, int(mask.stride), mask.pixels};
        stbtt_Rasterize(&bitmap, flatness, vertices.data(), int(vertices.size()), 1 / unit, 1 / unit, float(offset.x),
                        float(offset.y), 0, 0, 0, nullptr);
    };
}

Draw with_agg(const Path& path, const Affine& to_pixels, MaskView mask) {
    const auto storage = std::make_shared<agg::path_storage>();
    for_each_mapped(path, to_pixels, [&](Verb verb, std::span<const Point> p) {
        if (verb == Verb::move) storage->move_to(p[0].x, p[0].y);
        if (verb == Verb::line) storage->line_to(p[0].x, p[0].y);
        if (verb == Verb::quadratic) storage->curve3(p[0].x, p[0].y, p[1].x, p[1].y);
        if (verb == Verb::cubic) storage->curve4(p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
        if (verb == Verb::close) storage->close_polygon();
    });
    return [=](Point offset) {
        static agg::rasterizer_scanline_aa<> rasterizer;
        static agg::scanline_p8 scanline;
        agg::rendering_buffer buffer(mask.pixels, mask.width, mask.height, int(mask.stride));
        agg::pixfmt_gray8 pixels(buffer);
        agg::renderer_base base(pixels);
        agg::conv_curve flattened(*storage);
        agg::trans_affine move = agg::trans_affine_translation(offset.x, offset.y);
        agg::conv_transform moved(flattened, move);
        clear(mask);
        rasterizer.reset();
        rasterizer.add_path(moved);
        agg::render_scanlines_aa_solid(rasterizer, scanline, base, agg::gray8(255));
    };
}

Draw with_cairo(const Path& path, const Affine& to_pixels, MaskView mask) {
    cairo_surface_t* surface =
        cairo_image_surface_create_for_data(mask.pixels, CAIRO_FORMAT_A8, mask.width, mask.height, int(mask.stride));
    const std::shared_ptr<cairo_t> context(cairo_create(surface), cairo_destroy);
    cairo_surface_destroy(surface);
    cairo_t* const cr = context.get();
    for_each_mapped(path, to_pixels, [&](Verb verb, std::vector<Point> p) {
        if (verb == Verb::quadratic) {
            Point pen;
            cairo_get_current_point(cr, &pen.x, &pen.y);
            p = {lerp(p[0], pen, 1.0 / 3), lerp(p[0], p[1], 1.0 / 3), p[1]};
        }
        if (verb == Verb::move) cairo_move_to(cr, p[0].x, p[0].y);
        if (verb == Verb::line) cairo_line_to(cr, p[0].x, p[0].y);
        if (p.size() == 3) cairo_curve_to(cr, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
        if (verb == Verb::close) cairo_close_path(cr);
    });
    const std::shared_ptr<cairo_path_t> outline(cairo_copy_path(cr), cairo_path_destroy);
    cairo_new_path(cr);
    return [context, outline, cr, mask](Point offset) {
        clear(mask);
        cairo_identity_matrix(cr);
        cairo_translate(cr, offset.x, offset.y);
        cairo_append_path(cr, outline.get());
        cairo_fill(cr);
    };
}

}  // namespace glyphspline::bench
