#include "cli/picture.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "draw/pages.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

constexpr std::array<std::pair<std::string_view, bool Layers::*>, 7> plain_layers{{{"outline", &Layers::outline},
                                                                                   {"polygon", &Layers::polygon},
                                                                                   {"knots", &Layers::knots},
                                                                                   {"spans", &Layers::spans},
                                                                                   {"beziers", &Layers::beziers},
                                                                                   {"hulls", &Layers::hulls},
                                                                                   {"comb", &Layers::comb}}};

/// One to four lengths, as in CSS.
RenderOptions::Margins margins_of(const Argument& argument, PictureFormat format) {
    std::vector<double> sides;
    for (const std::string_view side : split(argument.text, ", "))
        sides.push_back(pixels_of(argument.part(side), format));
    if (sides.empty() || sides.size() > 4 || std::ranges::min(sides) < 0) {
        argument.refuse("one to four sizes, each 0 or more");
    }
    const double right = sides[sides.size() > 1 ? 1 : 0];
    return {sides[0], right, sides[sides.size() > 2 ? 2 : 0], sides.size() > 3 ? sides[3] : right};
}

Color given_color(const Arguments& arguments, std::string_view name, Color otherwise) {
    const Argument* argument = arguments.find(name);
    if (!argument) return otherwise;
    const std::optional<Color> color = parse_color(argument->text);
    if (!color) argument->refuse("a colour such as 1a2b3c, 1a2b3c80, navy or transparent");
    return *color;
}

}  // namespace

PictureFormat picture_format(const Output& output) {
    return PictureFormat(std::ranges::find(picture_formats, output.format) - picture_formats.begin());
}

double pixels_of(const Argument& size, PictureFormat format) {
    return size.size().pixels(format);
}

std::optional<double> given_pixels(const Arguments& arguments, std::string_view name, PictureFormat format) {
    const Argument* size = arguments.find(name);
    if (size && size->size().value <= 0) size->refuse("a size above 0");
    return size ? std::optional(pixels_of(*size, format)) : std::nullopt;
}

OptionGroup appearance_group() {
    return {"Appearance",
            {{"--font-size", "SIZE",
              "The em, or the longer side of a drawing: in pixels, or such as 20mm or 12pt (default 256; more for a "
              "figure)"},
             {"--margin", "SIZE", "One to four sizes: top, right, bottom, left (default 16)"},
             {"--foreground", "COLOR", "RRGGBB, RRGGBBAA or a name (default black)"},
             {"--background", "COLOR", "The same, or transparent (default white)"},
             {"--line-width", "SIZE", "Of centre lines (default: their stroke, or else 2)"},
             {"--renderer", "NAME", "What fills a plain PNG: masks (the default) or cairo"},
             curve_tolerance_option}};
}

OptionGroup construction_group() {
    return {"Construction",
            {{"--show", "LAYERS", "Any of outline, polygon, knots, spans, beziers, hulls, comb, de-boor, source"},
             {"--at", "U", "Draw de Boor's construction at this parameter"},
             {"--spline", "CONTOUR.SPLINE", "The spline that --at refers to (default 0.0)"},
             {"--over", "INPUT", "Draw the input over this one, as an after over a before"},
             font_option,
             {"--no-labels", "", "Leave out indices, knot values and the legend"}}};
}

RenderOptions given_style(const Arguments& arguments, double em, PictureFormat format) {
    RenderOptions style;
    if (const Argument* page = arguments.find(page_size_option.name)) {
        style.page_size = parse_page_size(page->text);
        if (!style.page_size) page->refuse(page_size_form);
        const double margin = usual_page_margin(*style.page_size);
        style.margin = {margin, margin, margin, margin};
    }
    if (const Argument* margin = arguments.find("--margin")) style.margin = margins_of(*margin, format);
    style.foreground = given_color(arguments, "--foreground", style.foreground);
    style.background = given_color(arguments, "--background", style.background);
    style.line_width = given_pixels(arguments, "--line-width", format).value_or(style.line_width);
    style.overrides_strokes = arguments.has("--line-width");
    style.curve_tolerance = given_curve_tolerance(arguments, em);
    if (const Argument* renderer = arguments.find("--renderer")) {
        style.renderer = Renderer(renderer->choice({"masks", "cairo"}));
    }
    for (const auto& [name, layer] : plain_layers) style.show.*layer = shows(arguments, name);
    if (format != PictureFormat::png || arguments.any_of({"--show", "--over"})) {
        warn_of_idle(arguments, {"--renderer"}, "a plain PNG");
    }
    style.counters_as_holes = arguments.has("--fill");
    style.labels = !arguments.has("--no-labels");
    return style;
}

bool shows(const Arguments& arguments, std::string_view layer) {
    std::vector<std::string_view> names;
    for (const auto& entry : plain_layers) names.push_back(entry.first);
    names.insert(names.end(), {"de-boor", "source"});
    bool found = false;
    for (const Argument& argument : arguments.in_order()) {
        if (argument.name != "--show") continue;
        for (const std::string_view name : split(argument.text, ", ")) {
            found = names[argument.part(name).choice(names)] == layer || found;
        }
    }
    return found;
}

std::optional<DeBoorPlace> given_de_boor_place(const Arguments& arguments) {
    const std::optional<double> u = arguments.number("--at");
    if (!u && shows(arguments, "de-boor")) refuse("--show de-boor needs a parameter, as in --at 0.5");
    if (!u && arguments.has("--spline")) refuse("--spline says which spline --at refers to: give --at too");
    if (!u) return std::nullopt;
    const auto [contour, spline] = given_spline(arguments);
    return DeBoorPlace{contour, spline, *u};
}

Glyph as_drawing(const Arguments& arguments, Glyph glyph) {
    const bool fills = arguments.has("--fill");
    for (Contour& contour : glyph.contours) contour.filled = fills;
    return glyph;
}

void warn_if_nothing_to_fill(const Arguments& arguments, const Glyph& drawing) {
    if (!arguments.has("--fill") || std::ranges::any_of(drawing.contours, &Contour::closed)) return;
    warn("--fill: no list ends where it starts, so there is nothing to fill; --closed closes them");
}

}  // namespace glyphspline::cli
