#include "tracer.h"

static gsp_point value_at(const gsp_spline* spline, double u, int derivative) {
    gsp_point value;
    OK(gsp_spline_evaluate, spline, &u, 1, derivative, &value);
    return value;
}

static gsp_spline_data data_of(const gsp_spline* spline) {
    gsp_spline_data data = {.size = sizeof data};
    OK(gsp_spline_get_data, spline, &data);
    return data;
}

/* Farin and Hansford's example, whose point at 1 is (1/4, 1/4). */
static gsp_spline* textbook_cubic(void) {
    const gsp_point points[] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    const double knots[] = {0, 0, 0, 0, 2, 2, 2, 2};
    const gsp_spline_data data = {
        .size = sizeof data, .points = points, .point_count = 4, .knots = knots, .knot_count = 8};
    gsp_spline* spline;
    OK(gsp_spline_create, &data, &spline);
    return spline;
}

static void check_and_destroy(gsp_spline* spline, int degree, size_t point_count) {
    CHECK(data_of(spline).degree == degree && data_of(spline).point_count == point_count);
    CHECK_NEAR(value_at(spline, 1, 0).x, 0.25, 1e-12);
    CHECK_NEAR(value_at(spline, 1, 1).y, -0.75, 1e-12);
    gsp_spline_destroy(spline);
}

static void refinement_keeps_the_curve(void) {
    gsp_spline *cubic = textbook_cubic(), *finer, *back;
    const double knots[] = {1.5, 0.5};
    double bound = -1;
    OK(gsp_spline_insert_knots, cubic, knots, 2, &finer);
    OK(gsp_spline_remove_knots, finer, 1e-9, &back, &bound);
    CHECK(bound >= 0 && bound <= 1e-9);
    check_and_destroy(finer, 3, 6);
    check_and_destroy(back, 3, 4);
    OK(gsp_spline_raise_degree, cubic, 2, &finer);
    OK(gsp_spline_reduce_degree, finer, 2, 1e-9, &back, NULL);
    check_and_destroy(finer, 5, 6);
    check_and_destroy(back, 3, 4);
    OK(gsp_spline_subdivide, cubic, 2, &finer);
    check_and_destroy(finer, 3, 7);

    OK(gsp_spline_transform, cubic, &((gsp_matrix){0, 4, -4, 0, 10, 20}), &finer);
    CHECK_NEAR(value_at(finer, 1, 0).x, 9, 1e-12);
    CHECK_NEAR(value_at(finer, 1, 0).y, 21, 1e-12);
    gsp_spline_destroy(finer);

    double start, end;
    OK(gsp_spline_get_domain, cubic, &start, &end);
    CHECK(start == 0 && end == 2);
    FAILS(GSP_INVALID_ARGUMENT, "domain", gsp_spline_evaluate, cubic, &(double){3}, 1, 0, &((gsp_point){0, 0}));
    FAILS(GSP_IO_ERROR, "/dev/null/a.json", gsp_spline_save, cubic, "/dev/null/a.json");
    check_and_destroy(cubic, 3, 4);
}

static void weights_make_a_circular_arc(void) {
    const gsp_point points[] = {{50, 0}, {50, 50}, {0, 50}};
    const double weights[] = {1, sqrt(0.5), 1};
    const gsp_spline_data data = {
        .size = sizeof data, .degree = 2, .points = points, .point_count = 3, .weights = weights};
    gsp_spline *arc, *loaded;
    gsp_font* drawing;
    OK(gsp_spline_create, &data, &arc);
    OK(gsp_spline_save, arc, "arc.json");
    OK(gsp_font_open, "arc.json", NULL, &drawing);
    OK(gsp_glyph_get_spline, drawing, 0, 0, 0, &loaded);
    gsp_font_destroy(drawing);
    CHECK_NEAR(value_at(loaded, 0.5, 0).x, 50 * sqrt(0.5), 1e-12);
    CHECK(data_of(loaded).weights[1] == weights[1]);
    gsp_spline_destroy(arc);
    gsp_spline_destroy(loaded);
}

static void points_become_curves(void) {
    const gsp_point diamond[] = {{60, 0}, {0, 60}, {-60, 0}, {0, -60}};
    gsp_spline* spline;
    OK(gsp_spline_interpolate, diamond, 4, 3, 1, &spline);
    CHECK(data_of(spline).periodic);
    CHECK_NEAR(hypot(data_of(spline).points[0].x, data_of(spline).points[0].y), 90, 1e-9);
    gsp_spline_destroy(spline);

    gsp_point samples[200];
    for (int i = 0; i < 200; ++i) samples[i] = (gsp_point){100 * cos(i * PI / 100), 100 * sin(i * PI / 100)};
    const gsp_fit_options options = {.size = sizeof options, .tolerance = 0.1, .degree = 5};
    double bound;
    OK(gsp_spline_fit, samples, 200, 1, &options, &spline, &bound);
    CHECK(bound > 0 && bound <= 0.1 && data_of(spline).degree == 5 && data_of(spline).point_count < 20);
    const gsp_pen pen = tracing_pen();
    tracer trace = {0};
    OK(gsp_spline_outline, spline, 0.01, &pen, &trace);
    CHECK_NEAR(trace.area, PI * 100 * 100, 2 * PI * 100 * 0.13);
    gsp_spline_destroy(spline);
}

static void a_budget_counts_the_points_of_lines_too(void) {
    gsp_point half_disc[101];
    for (int i = 0; i <= 100; ++i) half_disc[i] = (gsp_point){100 * cos(i * PI / 100), 100 * sin(i * PI / 100)};
    const gsp_fit_options options = {.size = sizeof options, .point_budget = 14, .degree = 5};
    gsp_spline* spline;
    OK(gsp_spline_fit, half_disc, 101, 1, &options, &spline, NULL);
    CHECK(data_of(spline).point_count <= 14);
    gsp_spline_destroy(spline);
}

int main(void) {
    a_budget_counts_the_points_of_lines_too();
    refinement_keeps_the_curve();
    weights_make_a_circular_arc();
    points_become_curves();
}
