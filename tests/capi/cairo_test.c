#include <cairo.h>
#include <glyphspline/glyphspline-cairo.h>

#include "tracer.h"

enum { SIDE = 256 };

static cairo_t* blank_page(void) {
    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_A8, SIDE, SIDE);
    cairo_t* context = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_set_tolerance(context, 0.01);
    return context;
}

/* The inked area in pixels. */
static double finish(cairo_t* context) {
    CHECK(cairo_status(context) == CAIRO_STATUS_SUCCESS);
    cairo_surface_flush(cairo_get_target(context));
    const unsigned char* pixels = cairo_image_surface_get_data(cairo_get_target(context));
    double sum = 0;
    for (int i = 0; i < SIDE * SIDE; ++i) sum += pixels[i];
    cairo_destroy(context);
    return sum / 255;
}

/* It destroys the font before Cairo first draws with it. */
static double area_of_text(gsp_font* font, const char* text, double size) {
    cairo_font_face_t* face = gsp_cairo_font_face_create(font, NULL);
    gsp_font_destroy(font);
    cairo_t* context = blank_page();
    cairo_set_font_face(context, face);
    cairo_font_face_destroy(face);
    cairo_set_font_size(context, size);
    cairo_move_to(context, 20, 200);
    cairo_show_text(context, text);
    return finish(context);
}

static void the_face_draws_the_fitted_glyphs(void) {
    CHECK_NEAR(area_of_text(open_document(), "AA", 100), 2 * 40 * 40, 1);

    /* A coarse polygon, which cannot be mistaken for the font's own outline. */
    const gsp_fit_options fit = {.size = sizeof fit, .degree = 1, .tolerance = 100};
    const gsp_font_options options = {.size = sizeof options, .fit = &fit};
    gsp_font* font;
    OK(gsp_font_open, DEJAVU, &options, &font);
    const double area = fabs(traced(font, glyph_for(font, 'o'), 0, tracing_pen()).area) / 64;
    CHECK_NEAR(area_of_text(font, "o", 2048.0 / 8), area, area / 500);
}

static void a_path_is_appended(void) {
    gsp_font* font = open_document();
    cairo_t* context = blank_page();
    double left, top, right, bottom;
    OK(gsp_cairo_glyph_path, context, font, glyph_for(font, 'A'), 10, 60, 100);
    cairo_path_extents(context, &left, &top, &right, &bottom);
    CHECK(left == 20 && top == 20 && right == 60 && bottom == 60);
    OK(gsp_cairo_glyph_path, context, font, glyph_for(font, 'O'), 150, 150, 200);
    cairo_fill(context);

    FAILS(GSP_NOT_FOUND, "99", gsp_cairo_glyph_path, context, font, 99, 0, 0, 10);
    FAILS(GSP_INVALID_ARGUMENT, "finite", gsp_cairo_glyph_path, context, font, 0, NAN, 0, 10);
    FAILS(GSP_INVALID_ARGUMENT, "null", gsp_cairo_glyph_path, NULL, font, 0, 0, 0, 10);
    gsp_error refusal;
    CHECK(!gsp_cairo_font_face_create(NULL, &refusal) && refusal.status == GSP_INVALID_ARGUMENT);
    CHECK_NEAR(finish(context), 40 * 40 + PI * 60 * 60, 10);
    gsp_font_destroy(font);
}

static void only_the_device_limits_a_path(void) {
    gsp_font* font = open_document();
    cairo_t* context = blank_page();
    cairo_scale(context, 1e-6, 1e-6);
    OK(gsp_cairo_glyph_path, context, font, glyph_for(font, 'A'), 0, 1e8, 1e8);
    cairo_fill(context);
    cairo_identity_matrix(context);
    cairo_scale(context, 1e6, 1e6);
    FAILS(GSP_INVALID_ARGUMENT, "cannot be drawn", gsp_cairo_glyph_path, context, font, 0, 0, 0, 10);
    CHECK(!cairo_has_current_point(context));
    CHECK_NEAR(finish(context), 40 * 40, 1);
    gsp_font_destroy(font);
}

static void an_unknown_glyph_is_blank_and_leaves_the_face_whole(void) {
    gsp_font* font = open_document();
    cairo_font_face_t* face = gsp_cairo_font_face_create(font, NULL);
    cairo_t* context = blank_page();
    cairo_set_font_face(context, face);
    cairo_set_font_size(context, 100);
    const cairo_glyph_t glyphs[] = {{99, 0, 100}, {glyph_for(font, 'A'), 100, 100}};
    cairo_show_glyphs(context, glyphs, 2);
    CHECK_NEAR(finish(context), 40 * 40, 1);
    cairo_font_face_destroy(face);
    gsp_font_destroy(font);
}

int main(void) {
    only_the_device_limits_a_path();
    an_unknown_glyph_is_blank_and_leaves_the_face_whole();
    the_face_draws_the_fitted_glyphs();
    a_path_is_appended();
    cairo_debug_reset_static_data();
}
