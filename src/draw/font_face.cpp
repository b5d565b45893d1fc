// A Cairo user font. Its callbacks work in ems with y down, and must let no exception pass into Cairo.

#include "draw/font_face.hpp"

#include <algorithm>
#include <new>
#include <numeric>

#include "draw/canvas.hpp"
#include "glyphspline/text.hpp"
#include "glyphspline/to_path.hpp"
#include "overlaps/ink.hpp"
#include "text/invisible.hpp"

namespace glyphspline {
namespace {

constexpr double default_line_width = 0.04;  // In ems.

struct FaceData {
    Typeface typeface;
    FontFaceOptions options;

    [[nodiscard]] double em() const { return typeface.units_per_em(); }
    [[nodiscard]] Affine to_ems() const { return Affine::scaling(1 / em(), -1 / em()); }
    [[nodiscard]] Glyph glyph(std::uint32_t id) const {
        return options.glyphs ? options.glyphs(id) : typeface.glyph(id);
    }
};

constexpr cairo_user_data_key_t data_key{};

template <class Action>
cairo_status_t with_data(cairo_scaled_font_t* font, const Action& action) noexcept {
    try {
        action(
            *static_cast<FaceData*>(cairo_font_face_get_user_data(cairo_scaled_font_get_font_face(font), &data_key)));
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    } catch (const std::exception&) {
        return CAIRO_STATUS_USER_FONT_ERROR;
    }
}

cairo_status_t init(cairo_scaled_font_t* font, cairo_t*, cairo_font_extents_t* extents) {
    return with_data(font, [&](const FaceData& data) {
        const VerticalMetrics& metrics = data.typeface.metrics();
        extents->ascent = metrics.ascender / data.em();
        extents->descent = -metrics.descender / data.em();
        extents->height = extents->ascent + extents->descent + metrics.line_gap / data.em();
    });
}

cairo_status_t render_glyph(cairo_scaled_font_t* font, unsigned long id, cairo_t* context,
                            cairo_text_extents_t* extents) {
    return with_data(font, [&](const FaceData& data) {
        // Blank, as in Cairo's own fonts. An error would stick to the face at this size, for every context.
        if (id >= data.typeface.glyph_count()) {
            extents->x_advance = 0;
            return;
        }
        Glyph glyph = data.glyph(std::uint32_t(id));
        if (!data.options.line_width) glyph = with_stroke_outlines(std::move(glyph));
        extents->x_advance = *glyph.advance / data.em();
        const double tolerance = data.options.curve_tolerance.value_or(invisible_ems * data.em());
        const auto trace = [&](bool center_lines) {
            for (const Contour& contour : glyph.contours) {
                if (contour.is_center_line() != center_lines) continue;
                append_path(context, to_path(contour, tolerance).path, data.to_ems());
            }
        };
        trace(false);
        cairo_fill(context);
        trace(true);
        cairo_set_line_width(context, data.options.line_width.value_or(default_line_width * data.em()) / data.em());
        cairo_set_line_cap(context, CAIRO_LINE_CAP_ROUND);
        cairo_set_line_join(context, CAIRO_LINE_JOIN_ROUND);
        cairo_stroke(context);
    });
}

/// How a text of `end` bytes maps to its glyphs.
/// Cairo wants the clusters in the order of the text, and a flag if that is `backward`. A run of the other direction is
/// one cluster.
std::vector<cairo_text_cluster_t> text_clusters(std::span<const ShapedGlyph> glyphs, std::size_t end, bool backward) {
    std::vector<std::size_t> bytes;  // For each glyph, the first that it or a later one shows.
    for (const ShapedGlyph& glyph : glyphs) bytes.push_back(glyph.cluster);
    if (backward) std::ranges::reverse(bytes);
    std::partial_sum(bytes.rbegin(), bytes.rend(), bytes.rbegin(), std::ranges::min);

    std::vector<cairo_text_cluster_t> clusters{{0, 0}};
    std::size_t begin = 0;
    for (const std::size_t byte : bytes) {
        if (byte > begin) {
            clusters.back().num_bytes = int(byte - begin);
            clusters.push_back({0, 0});
            begin = byte;
        }
        ++clusters.back().num_glyphs;
    }
    clusters.back().num_bytes = int(end - begin);
    return clusters;
}

/// Cairo offers an array of `*count` items, and frees any other that it is given.
template <class Item>
void hand_over(const std::vector<Item>& items, Item** array, int* count, Item* (*allocate)(int)) {
    if (!items.empty() && (!*array || *count < std::ssize(items))) {
        *array = allocate(int(items.size()));
        if (!*array) throw std::bad_alloc();
    }
    std::ranges::copy(items, *array);
    *count = int(items.size());
}

cairo_status_t text_to_glyphs(cairo_scaled_font_t* font, const char* text, int length, cairo_glyph_t** glyphs,
                              int* glyph_count, cairo_text_cluster_t** clusters, int* cluster_count,
                              cairo_text_cluster_flags_t* flags) {
    return with_data(font, [&](const FaceData& data) {
        const std::string_view bytes = length < 0 ? std::string_view(text) : std::string_view(text, length);
        const std::vector<ShapedGlyph> shaped = shape(data.typeface, bytes);
        std::vector<cairo_glyph_t> placed;
        Point pen;
        for (const ShapedGlyph& glyph : shaped) {
            const Point origin = data.to_ems()(pen + glyph.offset);
            placed.push_back({glyph.id, origin.x, origin.y});
            pen += glyph.advance;
        }
        hand_over(placed, glyphs, glyph_count, cairo_glyph_allocate);
        if (!clusters) return;
        const bool backward = !shaped.empty() && shaped.front().cluster > shaped.back().cluster;
        hand_over(text_clusters(shaped, bytes.size(), backward), clusters, cluster_count, cairo_text_cluster_allocate);
        *flags = backward ? CAIRO_TEXT_CLUSTER_FLAG_BACKWARD : cairo_text_cluster_flags_t{};
    });
}

}  // namespace

FontFace create_font_face(Typeface typeface, const FontFaceOptions& options) {
    FontFace face(cairo_user_font_face_create(), cairo_font_face_destroy);
    auto* const data = new FaceData{std::move(typeface), options};
    const auto destroy = [](void* held) { delete static_cast<FaceData*>(held); };
    if (cairo_font_face_set_user_data(face.get(), &data_key, data, destroy) != CAIRO_STATUS_SUCCESS) {
        destroy(data);
        throw std::bad_alloc();
    }
    cairo_user_font_face_set_init_func(face.get(), init);
    cairo_user_font_face_set_render_glyph_func(face.get(), render_glyph);
    cairo_user_font_face_set_text_to_glyphs_func(face.get(), text_to_glyphs);
    return face;
}

}  // namespace glyphspline
