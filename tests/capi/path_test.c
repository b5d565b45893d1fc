#include "check.h"

static const gsp_matrix identity = {1, 0, 0, 1, 0, 0};

/* The sum of its mask, in pixels. */
static double ink_of(const gsp_path* path, int fill_rule, const gsp_mask_options* options) {
    gsp_pixel_box box;
    OK(gsp_path_get_pixel_box, path, fill_rule, &identity, options, &box);
    const int channels = options && options->lcd ? 3 : 1;
    const int stride = channels * box.width;
    uint8_t* pixels = malloc((size_t)stride * box.height + 1);
    OK(gsp_path_draw_mask, path, fill_rule, &identity, options, &box, pixels, stride);
    double sum = 0;
    for (int i = 0; i < stride * box.height; ++i) sum += pixels[i];
    free(pixels);
    return sum / (255 * channels);
}

static double ink_of_stroke(const gsp_path* path, double width, const gsp_stroke_options* options) {
    gsp_path* outline;
    OK(gsp_path_stroke, path, width, options, 1.0 / 256, &outline);
    const double ink = ink_of(outline, GSP_FILL_NON_ZERO, NULL);
    gsp_path_destroy(outline);
    return ink;
}

static gsp_path* corner(void) {
    gsp_path* path;
    OK(gsp_path_create, &path);
    OK(gsp_path_move_to, path, 0, 0);
    OK(gsp_path_line_to, path, 40, 0);
    OK(gsp_path_line_to, path, 40, 30);
    return path;
}

static void test_fills(void) {
    gsp_path* path = corner();
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, NULL), 600, 0.5);
    OK(gsp_path_quadratic_to, path, 20, 60, 0, 30); /* A mask follows what has been added since. */
    OK(gsp_path_cubic_to, path, -10, 30, -10, 0, 0, 0);
    OK(gsp_path_close, path);
    const double whole = 1200 + 400 + 180;
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, NULL), whole, 0.5);

    OK(gsp_path_move_to, path, 10, 15);
    OK(gsp_path_arc_to, path, 10, 10, 0, 0, 1, 30, 15);
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, NULL), whole, 0.5);
    CHECK_NEAR(ink_of(path, GSP_FILL_EVEN_ODD, NULL), whole - 50 * PI, 0.5);
    const gsp_mask_options lcd = {.size = sizeof lcd, .lcd = 1};
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, &lcd), whole, 0.5);

    const gsp_point points[] = {{100, 0}, {110, 0}, {110, 10}};
    const gsp_spline_data data = {.size = sizeof data, .degree = 1, .periodic = 1, .points = points, .point_count = 3};
    gsp_spline* spline;
    OK(gsp_spline_create, &data, &spline);
    OK(gsp_path_add_spline, path, spline);
    gsp_spline_destroy(spline);
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, NULL), whole + 50, 0.5);
    gsp_path_destroy(path);
}

static void test_strokes(void) {
    gsp_path* path = corner();
    CHECK_NEAR(ink_of_stroke(path, 6, NULL), 420, 0.01);
    CHECK(ink_of_stroke(path, 0, NULL) == 0);
    const gsp_stroke_options blunt = {.size = sizeof blunt, .cap = GSP_CAP_SQUARE, .miter_limit = 1.4};
    CHECK_NEAR(ink_of_stroke(path, 6, &blunt), 420 + 36 - 4.5, 0.1);
    const gsp_stroke_options smooth = {.size = sizeof smooth, .cap = GSP_CAP_ROUND, .join = GSP_JOIN_ROUND};
    CHECK_NEAR(ink_of_stroke(path, 6, &smooth), 420 - 9 + 1.25 * 9 * PI, 0.1);
    const double dashes[] = {20, 10};
    const gsp_stroke_options dashed = {.size = sizeof dashed, .dashes = dashes, .dash_count = 2, .dash_offset = 15};
    CHECK_NEAR(ink_of_stroke(path, 2, &dashed), 2 * 45, 0.01);
    gsp_path_destroy(path);

    gsp_font* font = open_document();
    OK(gsp_glyph_get_path, font, glyph_for(font, 'O'), 0.001, &path);
    gsp_font_destroy(font);
    CHECK_NEAR(ink_of_stroke(path, 2, NULL), 2 * 600 * PI, 1);
    gsp_path_destroy(path);
}

static void copy_move(void* path, double x, double y) {
    OK(gsp_path_move_to, path, x + 100, y);
}
static void copy_line(void* path, double x, double y) {
    OK(gsp_path_line_to, path, x + 100, y);
}
static void copy_cubic(void* path, double x1, double y1, double x2, double y2, double x, double y) {
    OK(gsp_path_cubic_to, path, x1 + 100, y1, x2 + 100, y2, x + 100, y);
}
static void copy_close(void* path) {
    OK(gsp_path_close, path);
}

static void test_a_pen_may_add_to_the_path_that_it_is_given(void) {
    gsp_path* path = corner();
    OK(gsp_path_quadratic_to, path, 20, 60, 0, 30);
    const gsp_pen pen = {copy_move, copy_line, NULL, copy_cubic, copy_close};
    OK(gsp_path_outline, path, &pen, path);
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, NULL), 2 * 1600, 0.5);
    gsp_path_destroy(path);
}

static void test_refusals(void) {
    gsp_path* path;
    OK(gsp_path_create, &path);
    FAILS(GSP_INVALID_ARGUMENT, "move_to", gsp_path_line_to, path, 1, 1);
    gsp_path_destroy(path);

    path = corner();
    gsp_pixel_box box;
    FAILS(GSP_INVALID_ARGUMENT, "null", gsp_path_close, NULL);
    FAILS(GSP_INVALID_ARGUMENT, "finite", gsp_path_line_to, path, NAN, 1);
    FAILS(GSP_INVALID_ARGUMENT, "fill rule", gsp_path_get_pixel_box, path, 2, &identity, NULL, &box);
    const double dash = 1e-5;
    gsp_stroke_options options = {.size = sizeof options, .dashes = &dash, .dash_count = 1};
    gsp_path* outline = path;
    FAILS(GSP_TOO_LARGE, "dashes", gsp_path_stroke, path, 1, &options, 0.01, &outline);
    CHECK(!outline);
    options.cap = 3;
    FAILS(GSP_INVALID_ARGUMENT, "cap", gsp_path_stroke, path, 1, &options, 0.01, &outline);
    FAILS(GSP_INVALID_ARGUMENT, "tolerance", gsp_path_stroke, path, 1, NULL, 0, &outline);
    CHECK_NEAR(ink_of(path, GSP_FILL_NON_ZERO, NULL), 600, 0.5);
    gsp_path_destroy(path);
}

int main(void) {
    test_fills();
    test_strokes();
    test_a_pen_may_add_to_the_path_that_it_is_given();
    test_refusals();
    return 0;
}
