/* typeset FONT OUT.pdf: sets a justified, searchable paragraph in B-spline glyphs, with HarfBuzz and Cairo. */

#include <cairo-pdf.h>
#include <glyphspline/glyphspline-cairo.h>
#include <hb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char* const text =
    "A spline was once a thin strip of wood, which a shipwright bent between lead weights to find a fair curve. "
    "The curves of these letters are its descendants: each is fitted when it is first needed, with few control "
    "points, and is proved to lie within a thousandth of an em of the outline that it stands in for.";

enum { SIZE = 14, LEADING = 19, MEASURE = 320, MARGIN = 36, LINES = 7, SUBPOINTS = 1024 };

/* Shapes `length` bytes into `buffer`, and gives their width in points. */
static double shape(hb_font_t* font, hb_buffer_t* buffer, const char* line, size_t length) {
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf8(buffer, line, (int)length, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    if (!hb_shape_full(font, buffer, NULL, 0, NULL) || !hb_buffer_allocation_successful(buffer)) {
        fputs("HarfBuzz cannot shape the text\n", stderr);
        exit(2);
    }
    double width = 0;
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, NULL);
    for (unsigned i = 0; i < hb_buffer_get_length(buffer); ++i) width += positions[i].x_advance;
    return width / SUBPOINTS;
}

/* The length of as many whole words as fit the measure, and of one at least. */
static size_t line_length(hb_font_t* font, hb_buffer_t* buffer, const char* line) {
    size_t length = strcspn(line, " ");
    while (line[length]) {
        const size_t longer = length + 1 + strcspn(line + length + 1, " ");
        if (shape(font, buffer, line, longer) > MEASURE) break;
        length = longer;
    }
    return length;
}

/* Draws the shaped line with `slack` shared among its spaces. The clusters tell the PDF which text each glyph shows. */
static void show(cairo_t* page, hb_buffer_t* buffer, const char* line, size_t length, double slack, double y) {
    const int count = (int)hb_buffer_get_length(buffer);
    const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, NULL);
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, NULL);
    int spaces = 0;
    for (size_t i = 0; i < length; ++i) spaces += line[i] == ' ';

    cairo_glyph_t glyphs[count];
    cairo_text_cluster_t clusters[count];
    double x = MARGIN;
    for (int i = 0; i < count; ++i) {
        glyphs[i] = (cairo_glyph_t){infos[i].codepoint, x + (double)positions[i].x_offset / SUBPOINTS,
                                    y - (double)positions[i].y_offset / SUBPOINTS};
        clusters[i] =
            (cairo_text_cluster_t){(int)((i + 1 < count ? infos[i + 1].cluster : length) - infos[i].cluster), 1};
        x += (double)positions[i].x_advance / SUBPOINTS + (line[infos[i].cluster] == ' ' ? slack / spaces : 0);
    }
    cairo_show_text_glyphs(page, line, (int)length, glyphs, count, clusters, count, 0);
}

int main(int argc, char** argv) {
    gsp_font* font;
    hb_font_t* shaper;
    cairo_font_face_t* face;
    gsp_error error = {GSP_INVALID_ARGUMENT, "usage: typeset FONT OUT.pdf"};
    if (argc != 3 || gsp_font_open(argv[1], NULL, &font, &error) || gsp_hb_font_create(font, &shaper, &error) ||
        !(face = gsp_cairo_font_face_create(font, &error))) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    hb_font_set_scale(shaper, SIZE * SUBPOINTS, SIZE * SUBPOINTS);
    hb_buffer_t* buffer = hb_buffer_create();

    cairo_surface_t* pdf = cairo_pdf_surface_create(argv[2], MEASURE + 2 * MARGIN, LINES * LEADING + 2 * MARGIN);
    cairo_t* page = cairo_create(pdf);
    cairo_set_font_face(page, face);
    cairo_set_font_size(page, SIZE);

    double y = MARGIN + SIZE;
    for (const char* line = text; *line; y += LEADING) {
        const size_t length = line_length(shaper, buffer, line);
        const double slack = MEASURE - shape(shaper, buffer, line, length);
        show(page, buffer, line, length, line[length] ? slack : 0, y);
        line += length + strspn(line + length, " ");
    }

    cairo_surface_finish(pdf);
    const cairo_status_t status = cairo_status(page) ? cairo_status(page) : cairo_surface_status(pdf);
    if (status) fprintf(stderr, "%s: %s\n", argv[2], cairo_status_to_string(status));
    cairo_destroy(page);
    cairo_surface_destroy(pdf);
    cairo_font_face_destroy(face);
    hb_buffer_destroy(buffer);
    hb_font_destroy(shaper);
    gsp_font_destroy(font);
    return status ? 2 : 0;
}
