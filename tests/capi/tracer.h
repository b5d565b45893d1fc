/* A pen that counts what it is given and adds up the area, by Green's theorem. */

#ifndef TRACER_H
#define TRACER_H

#include "check.h"

typedef struct {
    double x, y, area;
    int moves, lines, quadratics, cubics, closes;
} tracer;

static inline double cross(double ax, double ay, double bx, double by) {
    return ax * by - ay * bx;
}

static inline void advance_to(tracer* t, double x, double y, double area, int* count) {
    t->x = x;
    t->y = y;
    t->area += area;
    ++*count;
}

static inline void trace_move(void* user, double x, double y) {
    tracer* t = user;
    advance_to(t, x, y, 0, &t->moves);
}

static inline void trace_line(void* user, double x, double y) {
    tracer* t = user;
    advance_to(t, x, y, cross(t->x, t->y, x, y) / 2, &t->lines);
}

static inline void trace_quadratic(void* user, double x1, double y1, double x, double y) {
    tracer* t = user;
    const double area = (2 * cross(t->x, t->y, x1, y1) + cross(t->x, t->y, x, y) + 2 * cross(x1, y1, x, y)) / 6;
    advance_to(t, x, y, area, &t->quadratics);
}

static inline void trace_cubic(void* user, double x1, double y1, double x2, double y2, double x, double y) {
    tracer* t = user;
    const double from_start = 6 * cross(t->x, t->y, x1, y1) + 3 * cross(t->x, t->y, x2, y2) + cross(t->x, t->y, x, y);
    const double rest = 3 * cross(x1, y1, x2, y2) + 3 * cross(x1, y1, x, y) + 6 * cross(x2, y2, x, y);
    advance_to(t, x, y, (from_start + rest) / 20, &t->cubics);
}

static inline void trace_close(void* user) {
    ++((tracer*)user)->closes;
}

static inline gsp_pen tracing_pen(void) {
    return (gsp_pen){trace_move, trace_line, trace_quadratic, trace_cubic, trace_close};
}

static inline tracer traced(const gsp_font* font, uint32_t glyph, double tolerance, gsp_pen pen) {
    tracer result = {0};
    OK(gsp_glyph_outline, font, glyph, tolerance, &pen, &result);
    return result;
}

/* The inked area of the glyph's mask at `scale`, in square font units. */
static inline double mask_area(const gsp_font* font, uint32_t glyph, double scale) {
    const gsp_matrix to_pixels = {scale, 0, 0, -scale, 0.3, 0.6};
    gsp_pixel_box box;
    OK(gsp_glyph_get_pixel_box, font, glyph, &to_pixels, &box);
    uint8_t* pixels = malloc((size_t)box.width * box.height);
    OK(gsp_glyph_draw_mask, font, glyph, &to_pixels, &box, pixels, box.width);
    double sum = 0;
    for (int i = 0; i < box.width * box.height; ++i) sum += pixels[i];
    free(pixels);
    return sum / 255 / (scale * scale);
}

#endif
