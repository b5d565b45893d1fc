#include "check.h"

#define AMIRI_COLORED "/usr/share/fonts/opentype/fonts-hosny-amiri/AmiriQuranColored.ttf"
#define EMOJI "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf"
#define ARABIC_WORD "\xD8\xA7\xD9\x84\xD8\xAE\xD8\xB7"

static gsp_font* open_font(const char* name) {
    gsp_font* font;
    OK(gsp_font_open, name, NULL, &font);
    return font;
}

/* The word's presentation forms, from left to right. */
static uint32_t joined_form(const gsp_font* font, size_t index) {
    static const uint32_t forms[] = {0xFEC2, 0xFEA8, 0xFEDF, 0x627};
    return glyph_for(font, forms[index]);
}

static void mixed_text_is_joined(const gsp_font* dejavu) {
    gsp_run* run;
    const gsp_shaped_glyph* glyphs;
    size_t count;
    OK(gsp_shape, dejavu, "abc " ARABIC_WORD, -1, NULL, &run);
    OK(gsp_run_get_glyphs, run, &glyphs, &count);
    CHECK(count == 8 && glyphs[0].id == glyph_for(dejavu, 'a'));
    for (size_t i = 0; i < 4; ++i)
        CHECK(glyphs[4 + i].id == joined_form(dejavu, i) && glyphs[4 + i].cluster == 10 - 2 * i);
    gsp_run_destroy(run);
}

static void paragraphs_break_and_fall_back(const gsp_font* dejavu) {
    gsp_font* font = open_document();
    gsp_layout_options options = {
        .size = sizeof options, .fallbacks = &dejavu, .fallback_count = 1, .width = 3200, .alignment = GSP_ALIGN_RIGHT};
    gsp_layout* layout;
    gsp_layout_data data = {.size = sizeof data};
    OK(gsp_lay_out, font, "AO " ARABIC_WORD " A\n\xE4\xB8\xAD", -1, &options, &layout);
    OK(gsp_layout_get_data, layout, &data);
    CHECK(data.line_count == 3 && data.missing_count == 1 && data.missing[0] == 0x4E2D);

    const gsp_layout_line* line = &data.lines[0];
    CHECK(line->begin == 0 && line->end == 2 && line->length == 1270 && line->origin.x == 1930);
    CHECK(line->runs[0].font == font && line->runs[0].glyphs[1].origin.x == 2500);

    const gsp_layout_run* word = &data.lines[1].runs[0];
    CHECK(word->font == dejavu && word->right_to_left && word->begin == 3 && word->glyph_count == 4);
    CHECK(word->transform.a == 1000.0 / 2048 && word->transform.d == word->transform.a);
    for (size_t i = 0; i < 4; ++i) CHECK(word->glyphs[i].id == joined_form(dejavu, i));

    gsp_report* report;
    gsp_report_data told = {.size = sizeof told};
    OK(gsp_layout_get_report, layout, &report);
    OK(gsp_report_get_data, report, &told);
    CHECK(told.message_count == 1 && strstr(told.messages[0].text, "DejaVu Sans"));
    gsp_report_destroy(report);
    gsp_layout_destroy(layout);

    options.alignment = 6;
    FAILS(GSP_INVALID_ARGUMENT, "alignment", gsp_lay_out, font, "A", -1, &options, &layout);
    options = (gsp_layout_options){.size = sizeof options, .width = -1};
    FAILS(GSP_INVALID_ARGUMENT, "width", gsp_lay_out, font, "A", -1, &options, &layout);
    options = (gsp_layout_options){.size = sizeof options, .fallback_count = 1};
    FAILS(GSP_INVALID_ARGUMENT, "fallbacks", gsp_lay_out, font, "A", -1, &options, &layout);
    gsp_font_destroy(font);
}

static void an_installed_font_lives_as_long_as_the_layout(void) {
    gsp_font* font = open_document();
    const gsp_layout_options options = {.size = sizeof options, .system_fallback = 1};
    gsp_layout* layout;
    gsp_layout_data data = {.size = sizeof data};
    OK(gsp_lay_out, font, "x", -1, &options, &layout);
    gsp_font_destroy(font);
    OK(gsp_layout_get_data, layout, &data);
    const gsp_layout_run* run = &data.lines[0].runs[0];
    CHECK(data.missing_count == 0 && run->glyphs[0].id == glyph_for(run->font, 'x'));
    gsp_layout_destroy(layout);
}

static gsp_color_glyph* color_of(const gsp_font* font, uint32_t character, gsp_color_glyph_data* data) {
    gsp_color_glyph* color;
    *data = (gsp_color_glyph_data){.size = sizeof *data};
    OK(gsp_glyph_get_color, font, glyph_for(font, character), &color);
    OK(gsp_color_glyph_get_data, color, data);
    return color;
}

static void letters_have_layers(const gsp_font* dejavu) {
    gsp_font* amiri = open_font(AMIRI_COLORED);
    gsp_color_glyph_data data;
    gsp_color_glyph* color = color_of(amiri, 0x628, &data); /* A letter in the text's colour, and its red dot. */
    CHECK(data.layer_count == 2 && !data.png && data.layers[0].is_foreground != data.layers[1].is_foreground);
    CHECK(data.layers[data.layers[0].is_foreground].rgba == 0xCC3333FF);
    gsp_color_glyph_destroy(color);
    gsp_font_destroy(amiri);

    color = color_of(dejavu, 'a', &data);
    CHECK(data.layer_count == 0 && !data.png);
    gsp_color_glyph_destroy(color);
    FAILS(GSP_NOT_FOUND, "99999", gsp_glyph_get_color, dejavu, 99999, &color);
}

static void an_emoji_has_a_png_and_no_outline(void) {
    gsp_font* emoji = open_font(EMOJI);
    gsp_color_glyph_data data;
    gsp_color_glyph* color = color_of(emoji, 0x1F600, &data);
    CHECK(data.png_length > 1000 && memcmp(data.png, "\x89PNG", 4) == 0);
    CHECK_NEAR(data.png_box.max.x - data.png_box.min.x, 136 * 2048.0 / 109,
               1); /* Its strike has 109 pixels to the em. */
    gsp_color_glyph_destroy(color);

    const gsp_matrix to_pixels = {0.01, 0, 0, -0.01, 0, 0};
    gsp_pixel_box box;
    OK(gsp_glyph_get_pixel_box, emoji, glyph_for(emoji, 0x1F600), &to_pixels, &box);
    CHECK(box.width == 0);
    gsp_font_destroy(emoji);
}

int main(void) {
    gsp_font* dejavu = open_font(DEJAVU);
    mixed_text_is_joined(dejavu);
    paragraphs_break_and_fall_back(dejavu);
    an_installed_font_lives_as_long_as_the_layout();
    letters_have_layers(dejavu);
    an_emoji_has_a_png_and_no_outline();
    gsp_font_destroy(dejavu);
    return 0;
}
