#include "draw/font_face.hpp"

#include <numeric>

#include "glyphspline/measure.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

constexpr int side = 256;

/// A context whose font is the typeface. The face outlives every handle to it but Cairo's own.
std::shared_ptr<cairo_t> context_with(const Typeface& typeface, double size) {
    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_A8, side, side);
    const std::shared_ptr<cairo_t> context(cairo_create(surface), cairo_destroy);
    cairo_surface_destroy(surface);
    cairo_set_font_face(context.get(), create_font_face(typeface).get());
    cairo_set_font_size(context.get(), size);
    return context;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(font_face)

BOOST_AUTO_TEST_CASE(cairo_s_own_text_calls_shape_and_draw) {
    const Font font = Font::installed("DejaVu Sans");
    const auto context = context_with(Typeface(font), 128);
    cairo_move_to(context.get(), 10, 200);
    cairo_show_text(context.get(), "fi");
    BOOST_REQUIRE(cairo_status(context.get()) == CAIRO_STATUS_SUCCESS);

    const Glyph ligature = font.glyph(*font.find_name("fi"));
    Point pen;
    cairo_get_current_point(context.get(), &pen.x, &pen.y);
    BOOST_TEST(near(pen, {10 + *ligature.advance / 16, 200}, 0.5));
    const unsigned char* pixels = cairo_image_surface_get_data(cairo_get_target(context.get()));
    const double ink = std::accumulate(pixels, pixels + std::size_t{side} * side, 0.0) / 255;
    BOOST_TEST(near(ink / (-signed_area(ligature) / 256), 1, 0.01));
}

BOOST_AUTO_TEST_CASE(clusters_map_text_to_glyphs_in_either_direction) {
    const auto context = context_with(Typeface(Font::installed("DejaVu Sans")), 10);
    const auto check = [&](const char* text, const std::vector<int>& expected_bytes, bool backward) {
        cairo_glyph_t* glyphs = nullptr;
        cairo_text_cluster_t* clusters = nullptr;
        int glyph_count = 0;
        int cluster_count = 0;
        cairo_text_cluster_flags_t flags{};
        BOOST_REQUIRE(cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(context.get()), 0, 0, text, -1, &glyphs,
                                                       &glyph_count, &clusters, &cluster_count, &flags) == 0);
        std::vector<int> bytes;
        for (const auto& cluster : std::span(clusters, cluster_count)) bytes.push_back(cluster.num_bytes);
        BOOST_TEST(bytes == expected_bytes);
        BOOST_TEST((flags == CAIRO_TEXT_CLUSTER_FLAG_BACKWARD) == backward);
        cairo_glyph_free(glyphs);
        cairo_text_cluster_free(clusters);
    };
    check("affix", {1, 3, 1}, false);
    check("\u0644\u0627\u0645", {4, 2}, true);
    check("ab \u05D0\u05D1 c", {1, 1, 1, 4, 1, 1}, false);
}

BOOST_AUTO_TEST_SUITE_END()
