/* Eight threads fit, convert and draw the glyphs of one fresh font, and get what one thread gets from another. */

#include <pthread.h>

#include "tracer.h"

enum { THREADS = 8, GLYPHS = 6 };

typedef struct {
    const gsp_font* font;
    const uint32_t* ids;
    int first;
    double areas[GLYPHS][2];
} task;

static void* draw_all(void* argument) {
    task* work = argument;
    for (int step = 0; step < GLYPHS; ++step) {
        const int i = (work->first + step) % GLYPHS;
        work->areas[i][0] = traced(work->font, work->ids[i], 0.5, tracing_pen()).area;
        work->areas[i][1] = mask_area(work->font, work->ids[i], 0.03);
    }
    return NULL;
}

int main(void) {
    const gsp_fit_options fit = {.size = sizeof fit, .degree = 4, .fast = 1};
    const gsp_font_options options = {.size = sizeof options, .fit = &fit};
    gsp_font *alone, *shared;
    OK(gsp_font_open, DEJAVU, &options, &alone);
    OK(gsp_font_open, DEJAVU, &options, &shared);
    uint32_t ids[GLYPHS];
    for (int i = 0; i < GLYPHS; ++i) ids[i] = glyph_for(shared, "Spline"[i]);
    gsp_glyph_metrics space = {.size = sizeof space};
    /* This reads the character map, under a std::call_once that Helgrind does not understand. */
    OK(gsp_glyph_get_metrics, shared, glyph_for(shared, ' '), &space);

    task expected = {.font = alone, .ids = ids}, tasks[THREADS];
    draw_all(&expected);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; ++i) {
        tasks[i] = (task){.font = shared, .ids = ids, .first = i};
        CHECK(pthread_create(&threads[i], NULL, draw_all, &tasks[i]) == 0);
    }
    for (int i = 0; i < THREADS; ++i) {
        CHECK(pthread_join(threads[i], NULL) == 0);
        CHECK(memcmp(tasks[i].areas, expected.areas, sizeof expected.areas) == 0);
    }
    CHECK(expected.areas[0][1] > 0);
    gsp_font_destroy(alone);
    gsp_font_destroy(shared);
}
