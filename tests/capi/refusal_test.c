#include "tracer.h"

#define REFUSES_NULL(...) FAILS(GSP_INVALID_ARGUMENT, "null", __VA_ARGS__)

static void fonts_refuse_null(gsp_font* font) {
    gsp_font* made = font;
    uint32_t id;
    struct hb_font_t* hb_font;
    REFUSES_NULL(gsp_font_open, NULL, NULL, &made);
    CHECK(made == NULL);
    REFUSES_NULL(gsp_font_open, DEJAVU, NULL, NULL);
    REFUSES_NULL(gsp_font_open_memory, NULL, 10, NULL, &made);
    REFUSES_NULL(gsp_font_open_ft_face, NULL, NULL, &made);
    REFUSES_NULL(gsp_font_get_metrics, font, NULL);
    REFUSES_NULL(gsp_font_find_character, NULL, 'A', &id);
    REFUSES_NULL(gsp_font_find_character, font, 'A', NULL);
    REFUSES_NULL(gsp_font_find_name, font, NULL, &id);
    REFUSES_NULL(gsp_font_save, font, NULL, 1, "a.json");
    REFUSES_NULL(gsp_font_save, font, NULL, 0, NULL);
    REFUSES_NULL(gsp_hb_font_create, NULL, &hb_font);
    REFUSES_NULL(gsp_hb_font_create, font, NULL);

    gsp_run* run;
    const gsp_shaped_glyph* glyphs;
    size_t count;
    REFUSES_NULL(gsp_shape, font, NULL, -1, NULL, &run);
    REFUSES_NULL(gsp_shape, NULL, "A", -1, NULL, &run);
    REFUSES_NULL(gsp_run_get_glyphs, NULL, &glyphs, &count);
    gsp_font_destroy(NULL);
    gsp_run_destroy(NULL);
}

static void glyphs_refuse_null(gsp_font* font) {
    const gsp_matrix map = {1, 0, 0, 1, 0, 0};
    gsp_pixel_box box = {0, 0, 1, 1};
    gsp_pen pen = tracing_pen();
    uint8_t pixel;
    REFUSES_NULL(gsp_glyph_get_metrics, font, 0, NULL);
    REFUSES_NULL(gsp_glyph_outline, NULL, 0, 0, &pen, NULL);
    REFUSES_NULL(gsp_glyph_center_lines, font, 0, 0, NULL, NULL);
    pen.line_to = NULL;
    REFUSES_NULL(gsp_glyph_outline, font, 0, 0, &pen, NULL);
    REFUSES_NULL(gsp_glyph_get_pixel_box, font, 0, NULL, &box);
    REFUSES_NULL(gsp_glyph_get_pixel_box, font, 0, &map, NULL);
    REFUSES_NULL(gsp_glyph_draw_mask, font, 0, &map, NULL, &pixel, 1);
    REFUSES_NULL(gsp_glyph_draw_mask, font, 0, &map, &box, NULL, 1);
    REFUSES_NULL(gsp_glyph_get_contour, font, 0, 0, NULL);
    REFUSES_NULL(gsp_glyph_get_spline, font, 0, 0, 0, NULL);
}

static void splines_refuse_null(gsp_font* font) {
    gsp_spline *spline, *made;
    double u = 0;
    gsp_point point;
    OK(gsp_glyph_get_spline, font, 0, 0, 0, &spline);
    REFUSES_NULL(gsp_spline_create, NULL, &made);
    REFUSES_NULL(gsp_spline_create, &((gsp_spline_data){.size = sizeof(gsp_spline_data), .point_count = 4}), &made);
    REFUSES_NULL(gsp_spline_interpolate, NULL, 4, 3, 0, &made);
    REFUSES_NULL(gsp_spline_fit, NULL, 4, 0, NULL, &made, NULL);
    REFUSES_NULL(gsp_spline_get_data, spline, NULL);
    REFUSES_NULL(gsp_spline_get_domain, spline, &u, NULL);
    REFUSES_NULL(gsp_spline_evaluate, spline, NULL, 1, 0, &point);
    REFUSES_NULL(gsp_spline_evaluate, spline, &u, 1, 0, NULL);
    REFUSES_NULL(gsp_spline_outline, spline, 1, NULL, NULL);
    REFUSES_NULL(gsp_spline_insert_knots, spline, NULL, 1, &made);
    REFUSES_NULL(gsp_spline_subdivide, NULL, 1, &made);
    REFUSES_NULL(gsp_spline_raise_degree, spline, 1, NULL);
    REFUSES_NULL(gsp_spline_remove_knots, NULL, 1, &made, NULL);
    REFUSES_NULL(gsp_spline_reduce_degree, NULL, 1, 1, &made, NULL);
    REFUSES_NULL(gsp_spline_transform, spline, NULL, &made);
    REFUSES_NULL(gsp_spline_save, spline, NULL);
    gsp_spline_destroy(spline);
    gsp_spline_destroy(NULL);
}

static void failures_name_their_cause(gsp_font* font) {
    const gsp_pen pen = tracing_pen();
    const gsp_fit_options ninth = {.size = sizeof ninth, .degree = 9};
    gsp_font_options options = {.size = sizeof options, .fit = &ninth};
    gsp_font* made;
    gsp_run* run;
    uint32_t id;
    FAILS(GSP_INVALID_ARGUMENT, "degree", gsp_font_open, DEJAVU, &options, &made);
    FAILS(GSP_NOT_FOUND, "no face 65536", gsp_font_open, DEJAVU,
          &((gsp_font_options){.size = sizeof options, .face = 65536}), &made);
    options.variations = "bold";
    FAILS(GSP_INVALID_ARGUMENT, "wght=700", gsp_font_open, DEJAVU, &options, &made);
    FAILS(GSP_NOT_FOUND, "./absent.ttf", gsp_font_open, "./absent.ttf", NULL, &made);
    FAILS(GSP_BAD_INPUT, "line 1", gsp_font_open_memory, DOCUMENT, 100, NULL, &made);
    FAILS(GSP_NOT_FOUND, "U+4E00", gsp_font_find_character, font, 0x4E00, &id);
    FAILS(GSP_NOT_FOUND, "99", gsp_glyph_outline, font, 99, 0, &pen, NULL);
    FAILS(GSP_INVALID_ARGUMENT, "tolerance", gsp_glyph_outline, font, 0, NAN, &pen, NULL);
    FAILS(GSP_BAD_INPUT, "UTF-8", gsp_shape, font, "\xFF", -1, NULL, &run);
    FAILS(GSP_UNSUPPORTED, "a.xyz", gsp_font_save, font, NULL, 0, "a.xyz");
    CHECK(gsp_font_find_name(font, "absent", &id, NULL) == GSP_NOT_FOUND);
    CHECK(strcmp(gsp_status_name(GSP_NOT_FOUND), "not found") == 0);
    CHECK(strcmp(gsp_status_name((gsp_status)1000), "unknown status") == 0);

    char path[1000] = "./";
    gsp_error cut;
    for (int i = 0; i < 300; ++i) strcat(path, "\xC3\xA9");
    CHECK(gsp_font_open(path, NULL, &made, &cut) != GSP_OK && strlen(cut.message) == sizeof cut.message - 2);
}

/* As a program would that was built with a later header. */
static void structs_may_grow(gsp_font* font) {
    struct {
        gsp_font_options known;
        double later;
    } options = {{.size = sizeof options}, 0};
    gsp_font* made;
    OK(gsp_font_open, DEJAVU, &options.known, &made);
    gsp_font_destroy(made);
    options.later = 1;
    FAILS(GSP_UNSUPPORTED, "does not know", gsp_font_open, DEJAVU, &options.known, &made);
    options.known.size = 0;
    FAILS(GSP_INVALID_ARGUMENT, "sizeof", gsp_font_open, DEJAVU, &options.known, &made);

    struct {
        gsp_font_metrics known;
        double later;
    } metrics = {{.size = sizeof metrics}, 7};
    OK(gsp_font_get_metrics, font, &metrics.known);
    CHECK(metrics.known.size == sizeof metrics && metrics.known.units_per_em == 1000 && metrics.later == 0);
}

/* As a program would that was built before the fit options had `fewest`. */
static void structs_may_be_older(void) {
    const gsp_fit_options fit = {.size = offsetof(gsp_fit_options, fewest), .degree = 5, .fewest = 1, .reserved_2 = 1};
    const gsp_font_options options = {.size = sizeof options, .fit = &fit};
    gsp_font* made;
    OK(gsp_font_open, DEJAVU, &options, &made);
    gsp_font_destroy(made);
}

int main(void) {
    gsp_font* font = open_document();
    fonts_refuse_null(font);
    glyphs_refuse_null(font);
    splines_refuse_null(font);
    failures_name_their_cause(font);
    structs_may_grow(font);
    structs_may_be_older();
    gsp_font_destroy(font);
}
