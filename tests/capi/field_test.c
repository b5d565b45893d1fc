#include "check.h"

int main(void) {
    gsp_font* font = open_document();
    const uint32_t square = glyph_for(font, 'A');
    const gsp_matrix to_pixels = {0.03125, 0, 0, -0.03125, -0.125, 0}; /* The square runs from 3 to 15.5. */
    gsp_field_options options = {.size = sizeof options, .kind = GSP_FIELD_MSDF, .range = 4};
    gsp_pixel_box box;
    OK(gsp_glyph_get_field_box, font, square, &to_pixels, &options, &box);
    CHECK(box.left == 1 && box.top == -15 && box.width == 17 && box.height == 17);

    uint8_t pixels[17][17][3];
    OK(gsp_glyph_draw_field, font, square, &to_pixels, &options, &box, pixels[0][0], sizeof pixels[0]);
    const uint8_t* corner = pixels[16][0]; /* 1.5 px outside two sides, whose lines it measures from. */
    CHECK((corner[0] == 32) + (corner[1] == 32) + (corner[2] == 32) >= 2);

    uint8_t signed_field[17][17];
    OK(gsp_glyph_draw_field, font, square, &to_pixels, NULL, &box, signed_field[16], -17); /* Bottom row first. */
    CHECK_NEAR(signed_field[0][0], 255 * (0.5 - hypot(1.5, 1.5) / 8), 1);
    CHECK_NEAR(signed_field[8][3], 255 * (0.5 + 1.5 / 8), 1);

    FAILS(GSP_INVALID_ARGUMENT, "stride", gsp_glyph_draw_field, font, square, &to_pixels, &options, &box, pixels[0][0],
          17);
    options.range = NAN;
    FAILS(GSP_INVALID_ARGUMENT, "range", gsp_glyph_get_field_box, font, square, &to_pixels, &options, &box);
    options.kind = 2;
    FAILS(GSP_INVALID_ARGUMENT, "kind", gsp_glyph_get_field_box, font, square, &to_pixels, &options, &box);
    gsp_font_destroy(font);
    return 0;
}
