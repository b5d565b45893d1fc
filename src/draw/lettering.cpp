#include "draw/lettering.hpp"

#include <cairo.h>
#include <fmt/format.h>

#include <array>

#include "draw/status.hpp"
#include "formats/text.hpp"
#include "formats/xml_escape.hpp"

namespace glyphspline {
namespace {

constexpr const char* label_family = "DejaVu Sans";

/// Selects the font, and gives the width of `text` in it.
double prepare(cairo_t* context, const std::string& text, const Lettering& lettering) {
    cairo_select_font_face(context, label_family, CAIRO_FONT_SLANT_NORMAL,
                           lettering.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(context, lettering.size);
    // Without hinting, text is as wide in every format.
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_set_font_options(context, options);
    cairo_font_options_destroy(options);
    cairo_text_extents_t extents{};
    cairo_text_extents(context, text.c_str(), &extents);
    return extents.x_advance;
}

}  // namespace

std::string legible(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(0);
        const bool is_noncharacter = (character & 0xfffe) == 0xfffe || (character >= 0xfdd0 && character <= 0xfdef);
        result += to_utf8(character == U'\t' ? U' ' : character < U' ' || is_noncharacter ? U'\uFFFD' : character);
    }
    return result;
}

std::string xml_text(std::string_view text) {
    return xml_escaped(legible(text));
}

std::string svg_color(Color color) {
    return fmt::format("#{:02x}{:02x}{:02x}", std::lround(255 * color.red), std::lround(255 * color.green),
                       std::lround(255 * color.blue));
}

double text_width(std::string_view text, const Lettering& lettering) {
    const std::string clean = legible(text);
    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t* context = cairo_create(surface);
    const double width = prepare(context, clean, lettering);
    const cairo_status_t status = cairo_status(context);
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    check_cairo(status);
    return width;
}

std::string shortened(std::string_view text, const Lettering& lettering, double width) {
    if (text_width(text, lettering) <= width) return std::string(text);
    std::string kept;
    for (std::string_view rest = text; !rest.empty();) {
        take_utf8(rest);
        const std::string longer(text.substr(0, text.size() - rest.size()));
        if (text_width(longer + "…", lettering) > width) break;
        kept = longer;
    }
    return kept + "…";
}

std::string number_label(double value, int digits) {
    const double size = std::abs(value);
    const bool is_whole = size < 1e9 && size >= std::pow(10, digits) - 1;
    return (value < 0 ? "−" : "") + (is_whole ? fmt::format("{:.0f}", size) : fmt::format("{:.{}g}", size, digits));
}

void show_text(cairo_t* context, Point anchor, std::string_view text, const Lettering& lettering, bool searchable) {
    const std::string clean = legible(text);
    const double width = prepare(context, clean, lettering);
    cairo_move_to(context, anchor.x - width * int(lettering.align) / 2, anchor.y);
    // On an image, glyphs would snap to whole pixels and be spaced unevenly.
    (searchable ? cairo_show_text : cairo_text_path)(context, clean.c_str());
    cairo_fill(context);
}

std::string svg_text_element(Point anchor, std::string_view text, const Lettering& lettering) {
    constexpr std::array anchors{"start", "middle", "end"};
    const Color& color = lettering.color;
    return fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-family="{}, Verdana, sans-serif" font-size="{}" )"
                       R"(font-weight="{}" text-anchor="{}" fill="{}" fill-opacity="{:.3g}">{}</text>)"
                       "\n",
                       anchor.x, anchor.y, label_family, lettering.size, lettering.bold ? "bold" : "normal",
                       anchors[int(lettering.align)], svg_color(color), color.alpha, xml_text(text));
}

}  // namespace glyphspline
