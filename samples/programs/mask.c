/* mask FONT: fills a mask with the glyph "&", and prints it. */

#include <glyphspline/glyphspline.h>
#include <stdio.h>
#include <stdlib.h>

static gsp_error error;

static void check(gsp_status status) {
    if (status == GSP_OK) return;
    fprintf(stderr, "%s\n", error.message);
    exit(2);
}

int main(int argc, char** argv) {
    const gsp_font_options options = {.size = sizeof options, .exact = 1};
    gsp_font* font;
    gsp_font_metrics metrics = {.size = sizeof metrics};
    uint32_t glyph;
    check(gsp_font_open(argc > 1 ? argv[1] : "DejaVu Sans", &options, &font, &error));
    check(gsp_font_get_metrics(font, &metrics, &error));
    check(gsp_font_find_character(font, '&', &glyph, &error));

    /* 24 rows to the em with y down, and twice as many columns, since a terminal's cells are narrow. */
    const double scale = 24 / metrics.units_per_em;
    const gsp_matrix to_pixels = {2 * scale, 0, 0, -scale, 0, 0};
    gsp_pixel_box box;
    check(gsp_glyph_get_pixel_box(font, glyph, &to_pixels, &box, &error));
    uint8_t* pixels = malloc((size_t)box.width * box.height);
    check(gsp_glyph_draw_mask(font, glyph, &to_pixels, &box, pixels, box.width, &error));

    for (int y = 0; y < box.height; ++y) {
        for (int x = 0; x < box.width; ++x) putchar(" .:+#"[pixels[y * box.width + x] / 52]);
        putchar('\n');
    }
    free(pixels);
    gsp_font_destroy(font);
}
