#include <freetype/freetype.h>
#include <freetype/ftmm.h>
#include <hb.h>

#include "tracer.h"

#define INTER "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"
#define TYPE_1 "/usr/share/fonts/X11/Type1/NimbusSans-Regular.pfb"

static gsp_glyph_metrics metrics_of(const gsp_font* font, uint32_t glyph) {
    gsp_glyph_metrics metrics = {.size = sizeof metrics};
    OK(gsp_glyph_get_metrics, font, glyph, &metrics);
    return metrics;
}

static gsp_font* open_fitted(const char* path, int degree) {
    const gsp_fit_options fit = {.size = sizeof fit, .degree = degree, .tolerance = 3};
    const gsp_font_options options = {.size = sizeof options, .fit = &fit};
    gsp_font* font;
    OK(gsp_font_open, path, &options, &font);
    return font;
}

static void a_document_has_its_own_glyphs(void) {
    gsp_font* font = open_document();
    uint32_t circle;
    OK(gsp_font_find_name, font, "O", &circle);
    CHECK(circle == glyph_for(font, 'O') && metrics_of(font, circle).advance == 700);
    CHECK_NEAR(metrics_of(font, circle).bounds.max.x, 300, 1e-9);

    gsp_pen pen = tracing_pen();
    const tracer coarse = traced(font, circle, 1, pen), fine = traced(font, circle, 0.001, pen);
    CHECK(coarse.cubics < fine.cubics && fine.moves == 1 && fine.closes == 1);
    CHECK_NEAR(coarse.area, PI * 300 * 300, 2 * PI * 300);
    CHECK_NEAR(fine.area, PI * 300 * 300, 2 * PI * 300 * 0.001);
    CHECK_NEAR(mask_area(font, circle, 0.1), PI * 300 * 300, 300);

    tracer line = {0};
    OK(gsp_glyph_center_lines, font, glyph_for(font, 'l'), 0, &pen, &line);
    CHECK(line.lines == 1 && line.closes == 0 && traced(font, glyph_for(font, 'l'), 0, pen).moves == 0);
    gsp_contour_info info = {.size = sizeof info};
    OK(gsp_glyph_get_contour, font, glyph_for(font, 'l'), 0, &info);
    CHECK(info.spline_count == 1 && !info.closed && !info.filled);

    pen.cubic_to = NULL;
    CHECK_NEAR(traced(font, circle, 0.1, pen).area, PI * 300 * 300, 2 * PI * 300 * 0.1);

    /* The square's lower left corner, bottom row first. */
    uint8_t pixels[4];
    OK(gsp_glyph_draw_mask, font, 0, &((gsp_matrix){0.01, 0, 0, -0.01, 0, 0}), &((gsp_pixel_box){0, -1, 2, 2}),
       pixels + 2, -2);
    CHECK(memcmp(pixels, (uint8_t[]){0, 0, 0, 255}, 4) == 0);
    gsp_font_destroy(font);
}

static void a_font_is_fitted_and_saved(void) {
    const gsp_font_options as_it_is = {.size = sizeof as_it_is, .exact = 1};
    gsp_font *font = open_fitted(DEJAVU, 5), *exact, *saved;
    OK(gsp_font_open, DEJAVU, &as_it_is, &exact);
    gsp_font_metrics metrics = {.size = sizeof metrics};
    OK(gsp_font_get_metrics, font, &metrics);
    CHECK(metrics.units_per_em == 2048 && metrics.ascender == 1901 && metrics.descender == -483);

    const uint32_t o = glyph_for(font, 'o');
    CHECK(metrics_of(font, o).error_bound > 0 && metrics_of(font, o).error_bound <= 3);
    CHECK(metrics_of(exact, o).error_bound == 0 && metrics_of(font, o).contour_count == 2);
    gsp_pen pen = tracing_pen();
    const tracer source = traced(exact, o, 0, pen), fitted = traced(font, o, 0, pen);
    CHECK(source.cubics == 0 && fitted.quadratics == 0 && fitted.area != source.area);
    CHECK_NEAR(fitted.area, source.area, 3 * 6000); /* The tolerance times the length of both contours. */
    pen.quadratic_to = NULL;
    CHECK_NEAR(traced(exact, o, 0, pen).area, source.area, 1e-6);

    OK(gsp_font_save, font, &o, 1, "o.json");
    OK(gsp_font_open, "o.json", NULL, &saved);
    CHECK(traced(saved, o, 0, tracing_pen()).area == fitted.area);
    CHECK(glyph_for(saved, 'x') == glyph_for(font, 'x')); /* The source font supplies the rest. */
    gsp_font_destroy(saved);
    gsp_font_destroy(exact);
    gsp_font_destroy(font);
}

static void a_freetype_face_is_copied(const char* path, const char* variations, FT_Fixed weight) {
    FT_Library library;
    FT_Face face = NULL;
    CHECK(FT_Init_FreeType(&library) == 0 && FT_New_Face(library, path, 0, &face) == 0);
    if (weight) CHECK(FT_Set_Var_Design_Coordinates(face, 1, &weight) == 0);
    const gsp_font_options options = {.size = sizeof options, .variations = variations};
    gsp_font *wrapped, *opened;
    OK(gsp_font_open_ft_face, face, NULL, &wrapped);
    OK(gsp_font_open, path, &options, &opened);
    const uint32_t n = FT_Get_Char_Index(face, 'n');
    CHECK(FT_Load_Glyph(face, n, FT_LOAD_NO_SCALE) == 0);
    const double advance = (double)face->glyph->metrics.horiAdvance;
    FT_Done_FreeType(library);
    CHECK_NEAR(metrics_of(wrapped, n).advance, advance, 1);
    CHECK(traced(wrapped, n, 0, tracing_pen()).area == traced(opened, n, 0, tracing_pen()).area);
    gsp_font_destroy(wrapped);
    gsp_font_destroy(opened);
}

static unsigned long read_file(FT_Stream stream, unsigned long offset, unsigned char* buffer, unsigned long count) {
    CHECK(count < 1 << 24);
    if (fseek(stream->descriptor.pointer, (long)offset, SEEK_SET) != 0) return count == 0;
    return count ? fread(buffer, 1, count, stream->descriptor.pointer) : 0;
}

static void a_stream_may_not_know_its_size(void) {
    FT_StreamRec stream = {.size = 0x7FFFFFFF, .descriptor.pointer = fopen(DEJAVU, "rb"), .read = read_file};
    const FT_Open_Args arguments = {.flags = FT_OPEN_STREAM, .stream = &stream};
    FT_Library library;
    FT_Face face = NULL;
    CHECK(FT_Init_FreeType(&library) == 0 && FT_Open_Face(library, &arguments, 0, &face) == 0);
    gsp_font* font;
    OK(gsp_font_open_ft_face, face, NULL, &font);
    CHECK(glyph_for(font, 'n') == FT_Get_Char_Index(face, 'n'));
    gsp_font_destroy(font);
    FT_Done_FreeType(library);
    fclose(stream.descriptor.pointer);
}

static hb_buffer_t* shaped_by(hb_font_t* font, const char* text) {
    hb_buffer_t* buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, text, -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(font, buffer, NULL, 0);
    return buffer;
}

static void shaping_agrees_with_harfbuzz(void) {
    const char* text = "AVoid office";
    gsp_font* font = open_fitted(DEJAVU, 3);
    gsp_run* run;
    const gsp_shaped_glyph* glyphs;
    size_t count;
    OK(gsp_shape, font, text, -1, NULL, &run);
    OK(gsp_run_get_glyphs, run, &glyphs, &count);

    hb_blob_t* blob = hb_blob_create_from_file(DEJAVU);
    hb_face_t* face = hb_face_create(blob, 0);
    hb_font_t* fonts[2] = {hb_font_create(face)};
    OK(gsp_hb_font_create, font, &fonts[1]);
    for (int i = 0; i < 2; ++i) {
        hb_buffer_t* buffer = shaped_by(fonts[i], text);
        CHECK(hb_buffer_get_length(buffer) == count && count < strlen(text));
        for (size_t j = 0; j < count; ++j) {
            CHECK(glyphs[j].id == hb_buffer_get_glyph_infos(buffer, NULL)[j].codepoint);
            CHECK(glyphs[j].advance.x == hb_buffer_get_glyph_positions(buffer, NULL)[j].x_advance);
        }
        hb_buffer_destroy(buffer);
        hb_font_destroy(fonts[i]);
    }
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    gsp_run_destroy(run);

    const gsp_shape_options options = {.size = sizeof options, .features = "-liga", .direction = GSP_DIRECTION_RTL};
    OK(gsp_shape, font, "fine", 2, &options, &run);
    OK(gsp_run_get_glyphs, run, &glyphs, &count);
    CHECK(count == 2 && glyphs[0].cluster == 1 && glyphs[1].id == glyph_for(font, 'f'));
    gsp_run_destroy(run);
    gsp_font_destroy(font);
}

static void hb_move(hb_draw_funcs_t* pen, void* trace, hb_draw_state_t* state, float x, float y, void* user) {
    (void)pen, (void)state, (void)user;
    trace_move(trace, x, y);
}

static void hb_line(hb_draw_funcs_t* pen, void* trace, hb_draw_state_t* state, float x, float y, void* user) {
    (void)pen, (void)state, (void)user;
    trace_line(trace, x, y);
}

static void hb_keep_rightmost(hb_draw_funcs_t* funcs, void* right, hb_draw_state_t* state, float x, float y,
                              void* user) {
    (void)funcs, (void)state, (void)y, (void)user;
    if (x > *(float*)right) *(float*)right = x;
}

static int reports(gsp_report* report, int kind, const char* words) {
    gsp_report_data data = {.size = sizeof data};
    OK(gsp_report_get_data, report, &data);
    int found = 0;
    for (size_t i = 0; i < data.message_count; ++i)
        found |= data.messages[i].kind == kind && strstr(data.messages[i].text, words);
    gsp_report_destroy(report);
    return found;
}

static void losses_are_reported(void) {
    const gsp_font_options options = {.size = sizeof options, .variations = "wght=2000"};
    gsp_font* font = NULL;
    gsp_report* report = NULL;
    OK(gsp_font_open, INTER, &options, &font);
    OK(gsp_font_get_report, font, &report);
    CHECK(reports(report, GSP_MESSAGE_WARNING, "2000 is taken as 900"));
    gsp_font_destroy(font);

    OK(gsp_font_open_memory, DOCUMENT, strlen(DOCUMENT), NULL, &font);
    OK(gsp_font_save_with_report, font, NULL, 0, "reported.svg", &report);
    CHECK(reports(report, GSP_MESSAGE_DROPPED, "kerning") && remove("reported.svg") == 0);
    gsp_font_destroy(font);
}

static void the_harfbuzz_font_outlives_ours(void) {
    gsp_font* document = open_document();
    hb_font_t* font;
    OK(gsp_hb_font_create, document, &font);
    gsp_font_destroy(document);
    hb_font_set_scale(font, 2000, 2000);

    hb_buffer_t* buffer = shaped_by(font, "AO");
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, NULL);
    CHECK(positions[0].x_advance + positions[1].x_advance == 2 * (600 + 700 - 30));
    hb_buffer_destroy(buffer);

    hb_glyph_extents_t extents;
    CHECK(hb_font_get_glyph_extents(font, 0, &extents) && extents.x_bearing == 200 && extents.height == -800);
    CHECK(!hb_font_get_glyph_extents(font, 99, &extents));
    hb_draw_funcs_t* pen = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(pen, hb_move, NULL, NULL);
    hb_draw_funcs_set_line_to_func(pen, hb_line, NULL, NULL);
    tracer trace = {0};
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font, 0, pen, &trace);
#else
    hb_font_get_glyph_shape(font, 0, pen, &trace);
#endif
    CHECK(trace.area == 800 * 800);

    /* The square's top right corner, (1000, 800) at this scale, leans by a quarter of its height. */
    hb_font_set_synthetic_slant(font, 0.25F);
    hb_draw_funcs_t* rightmost = hb_draw_funcs_create();
    hb_draw_funcs_set_line_to_func(rightmost, hb_keep_rightmost, NULL, NULL);
    float right = 0;
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font, 0, rightmost, &right);
#else
    hb_font_get_glyph_shape(font, 0, rightmost, &right);
#endif
    CHECK_NEAR(right, 1200, 0.01);
    hb_draw_funcs_destroy(rightmost);
    hb_draw_funcs_destroy(pen);

    hb_font_set_funcs(font, hb_font_funcs_get_empty(), NULL, NULL); /* Which ask its parent. */
    CHECK(hb_font_get_glyph_h_advance(font, 0) == 2 * 600);
    hb_font_destroy(font);
}

static void a_font_is_had_at_other_variations(void) {
    const gsp_font_options light = {.size = sizeof light, .exact = 1, .variations = "wght=200", .cache_budget = 1};
    /* As the first release had it, with other bytes after it. */
    const gsp_font_options heavy = {.size = 32, .exact = 1, .variations = "wght=800", .cache_budget = (size_t)-1};
    gsp_font *first, *varied, *opened;
    OK(gsp_font_open, INTER, &light, &first);
    OK(gsp_font_open, INTER, &heavy, &opened);
    OK(gsp_font_with_variations, first, "wght=800", &varied);
    const uint32_t g = glyph_for(first, 'g');
    const double light_area = mask_area(first, g, 0.02);
    gsp_font_destroy(first);
    CHECK(mask_area(varied, g, 0.02) == mask_area(opened, g, 0.02) && mask_area(varied, g, 0.02) > 2 * light_area);
    CHECK(metrics_of(varied, g).advance == metrics_of(opened, g).advance);
    gsp_font_destroy(varied);
    gsp_font_destroy(opened);
}

static void mask_options_widen_the_box(void) {
    gsp_font* font = open_document();
    const gsp_matrix to_pixels = {0.01, 0, 0, 0.01, 0, 0};
    const gsp_mask_options options = {.size = sizeof options, .stem_darkening = 2, .lcd = 1};
    gsp_pixel_box plain, wide;
    OK(gsp_glyph_get_pixel_box, font, 0, &to_pixels, &plain);
    OK(gsp_glyph_get_pixel_box_with_options, font, 0, &to_pixels, &options, &wide);
    CHECK(wide.width == plain.width + 4 && wide.height == plain.height + 2);

    /* The square's left edge is one pixel into the box: the running sums of the filter. */
    uint8_t thirds[6];
    wide.width = 2;
    wide.height = 1;
    OK(gsp_glyph_draw_mask_with_options, font, 0, &to_pixels, &options, &wide, thirds, 6);
    CHECK(memcmp(thirds, (uint8_t[]){0, 8, 85, 170, 247, 255}, 6) == 0);
    gsp_font_destroy(font);
}

int main(void) {
    a_font_is_had_at_other_variations();
    mask_options_widen_the_box();
    a_document_has_its_own_glyphs();
    a_font_is_fitted_and_saved();
    a_freetype_face_is_copied(GARAMOND, NULL, 0);
    a_freetype_face_is_copied(TYPE_1, NULL, 0);
    a_freetype_face_is_copied(INTER, "wght=800", 800L << 16);
    a_stream_may_not_know_its_size();
    shaping_agrees_with_harfbuzz();
    the_harfbuzz_font_outlives_ours();
    losses_are_reported();
}
