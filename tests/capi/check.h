#ifndef CHECK_H
#define CHECK_H

#include <glyphspline/glyphspline.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEJAVU "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
#define GARAMOND "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf"

/* "A" is a square of side 400, "O" a circle of radius 300, and "l" a centre line. */
#define DOCUMENT                                                                                                   \
    "{\"format\": \"glyphspline\", \"version\": 1, \"units_per_em\": 1000, \"kerning\": [[\"A\", \"O\", -30]],"    \
    "\"glyphs\": [{\"name\": \"A\", \"unicodes\": [65], \"advance\": 600, \"contours\": [{\"closed\": true,"       \
    "\"splines\": [{\"degree\": 1, \"points\": [[100,0], [500,0], [500,400], [100,400], [100,0]]}]}]},"            \
    "{\"name\": \"O\", \"unicodes\": [79], \"advance\": 700, \"contours\": [{\"closed\": true, \"splines\": ["     \
    "{\"degree\": 2, \"knots\": [0,0,0,1,1,2,2,3,3,3], \"weights\": [1,0.5,1,0.5,1,0.5,1], \"points\": [[0,-300]," \
    "[519.6152422706632,-300], [259.8076211353316,150], [0,600], [-259.8076211353316,150],"                        \
    "[-519.6152422706632,-300], [0,-300]]}]}]},"                                                                   \
    "{\"name\": \"l\", \"unicodes\": [108], \"advance\": 200, \"contours\": [{\"closed\": false,"                  \
    "\"splines\": [{\"degree\": 1, \"points\": [[100,0], [100,700]]}]}]}]}"

#define PI 3.14159265358979323846

static inline void check(int holds, const char* what, const char* detail, const char* file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s %s\n", file, line, what, detail);
    exit(1);
}

#define CHECK(condition) check(!!(condition), #condition, "", __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) CHECK(fabs((actual) - (expected)) <= (tolerance))

/* Both call `function` with the arguments and an error. */
#define OK(function, ...)                                                                             \
    do {                                                                                              \
        gsp_error error = {GSP_OK, ""};                                                               \
        check(function(__VA_ARGS__, &error) == GSP_OK, #function, error.message, __FILE__, __LINE__); \
    } while (0)

#define FAILS(expected, words, function, ...)                                                            \
    do {                                                                                                 \
        gsp_error error = {GSP_OK, ""};                                                                  \
        const gsp_status status = function(__VA_ARGS__, &error);                                         \
        check(status == (expected) && error.status == status && strstr(error.message, words), #function, \
              error.message, __FILE__, __LINE__);                                                        \
    } while (0)

static inline gsp_font* open_document(void) {
    gsp_font* font;
    OK(gsp_font_open_memory, DOCUMENT, strlen(DOCUMENT), NULL, &font);
    return font;
}

static inline uint32_t glyph_for(const gsp_font* font, uint32_t character) {
    uint32_t glyph;
    OK(gsp_font_find_character, font, character, &glyph);
    return glyph;
}

#endif
