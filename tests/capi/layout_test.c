/* The structs as programs have been built with them, on machines with 64-bit pointers.
 * One that starts with `size` may gain fields at its end; then `stated_size` must go on taking the size given here. */

/* A caller need not zero padding, so no later field could be put there. */
#pragma GCC diagnostic push
#pragma GCC diagnostic error "-Wpadded"
#include <glyphspline/glyphspline.h>
#pragma GCC diagnostic pop

#include "check.h"

#define AT(type, field, offset) CHECK(offsetof(gsp_##type, field) == (offset))
#define SIZE(type, size) CHECK(sizeof(gsp_##type) == (size))

static void paragraphs_and_colors(void) {
    AT(layout_options, shaping, 8);
    AT(layout_options, fallbacks, 16);
    AT(layout_options, fallback_count, 24);
    AT(layout_options, width, 32);
    AT(layout_options, line_space, 40);
    AT(layout_options, alignment, 48);
    AT(layout_options, system_fallback, 52);
    SIZE(layout_options, 56);
    SIZE(placed_glyph, 40);
    SIZE(layout_run, 96);
    SIZE(layout_line, 88);
    SIZE(layout_data, 72);
    SIZE(color_layer, 16);
    SIZE(color_glyph_data, 72);
}

int main(void) {
    AT(error, message, 4);
    SIZE(error, 512);

    AT(pen, line_to, 8);
    AT(pen, quadratic_to, 16);
    AT(pen, cubic_to, 24);
    AT(pen, close_path, 32);
    SIZE(pen, 40);

    AT(message, kind, 8);
    SIZE(message, 16);

    AT(report_data, messages, 8);
    AT(report_data, message_count, 16);
    AT(report_data, curve_error_bound, 24);
    AT(report_data, meets_tolerance, 32);
    SIZE(report_data, 40);

    AT(shaped_glyph, cluster, 4);
    AT(shaped_glyph, advance, 8);
    AT(shaped_glyph, offset, 24);
    SIZE(shaped_glyph, 40);

    AT(fit_options, tolerance, 8);
    AT(fit_options, corner_angle, 16);
    AT(fit_options, point_budget, 24);
    AT(fit_options, degree, 32);
    AT(fit_options, keep_extrema, 36);
    AT(fit_options, fast, 40);
    AT(fit_options, fewest, 48); /* Where the first release's ended. */
    SIZE(fit_options, 56);

    AT(font_options, fit, 8);
    AT(font_options, variations, 16);
    AT(font_options, face, 24);
    AT(font_options, exact, 28);
    AT(font_options, cache_budget, 32); /* Where the first release's ended. */
    SIZE(font_options, 40);

    AT(mask_options, gamma, 8);
    AT(mask_options, stem_darkening, 16);
    AT(mask_options, lcd, 24);
    SIZE(mask_options, 32);

    AT(font_metrics, units_per_em, 8);
    AT(font_metrics, ascender, 16);
    AT(font_metrics, descender, 24);
    AT(font_metrics, line_gap, 32);
    AT(font_metrics, glyph_count, 40);
    AT(font_metrics, missing_glyph, 44);
    SIZE(font_metrics, 48);

    AT(glyph_metrics, advance, 8);
    AT(glyph_metrics, bounds, 16);
    AT(glyph_metrics, error_bound, 48);
    AT(glyph_metrics, contour_count, 56);
    AT(glyph_metrics, control_point_count, 64);
    SIZE(glyph_metrics, 72);

    AT(contour_info, spline_count, 8);
    AT(contour_info, closed, 16);
    AT(contour_info, filled, 20);
    SIZE(contour_info, 24);

    AT(shape_options, language, 8);
    AT(shape_options, features, 16);
    AT(shape_options, direction, 24);
    SIZE(shape_options, 32);

    paragraphs_and_colors();

    AT(spline_data, degree, 8);
    AT(spline_data, periodic, 12);
    AT(spline_data, points, 16);
    AT(spline_data, point_count, 24);
    AT(spline_data, knots, 32);
    AT(spline_data, knot_count, 40);
    AT(spline_data, weights, 48);
    SIZE(spline_data, 56);
}
