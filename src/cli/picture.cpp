#include "cli/picture.hpp"

#include <algorithm>

#include "cli/console.hpp"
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

/// Whether any `--show` names `layer`. Throws Error if one names a layer that does not exist.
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
    if (!u && shows(arguments, "de-boor")) refuse_usage("--show de-boor needs a parameter, as in --at 0.5");
    if (!u && arguments.has("--spline")) refuse_usage("--spline says which spline --at refers to: give --at too");
    if (!u) return std::nullopt;
    const auto [contour, spline] = given_spline(arguments);
    return DeBoorPlace{contour, spline, *u};
}

/// One to four lengths, as in CSS.
RenderStyle::Margins margins_of(const Argument& argument) {
    const std::vector<double> sides = argument.numbers();
    if (sides.empty() || sides.size() > 4 || std::ranges::min(sides) < 0) {
        argument.refuse("one to four numbers of pixels, each 0 or more");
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

std::optional<double> given_pixels(const Arguments& arguments, std::string_view name) {
    const Argument* argument = arguments.find(name);
    if (argument && argument->number() <= 0) argument->refuse("a number of pixels above 0");
    return arguments.number(name);
}

OptionGroup appearance_group() {
    return {"Appearance",
            {{"--font-size", "PIXELS", "The em, or the longer side of a drawing (default 256; more for a figure)"},
             {"--margin", "PIXELS", "One to four numbers: top, right, bottom, left (default 16)"},
             {"--foreground", "COLOR", "RRGGBB, RRGGBBAA or a name (default black)"},
             {"--background", "COLOR", "The same, or transparent (default white)"},
             {"--line-width", "PIXELS", "Of centre lines (default 2)"},
             {"--renderer", "NAME", "What fills a plain PNG: masks (the default) or cairo"},
             curve_tolerance_option}};
}

OptionGroup construction_group() {
    return {"Construction",
            {{"--show", "LAYERS", "Any of outline, polygon, knots, spans, beziers, hulls, comb, de-boor, source"},
             {"--at", "U", "Draw de Boor's construction at this parameter"},
             {"--spline", "CONTOUR.SPLINE", "The spline that --at refers to (default 0.0)"},
             {"--over", "FILE", "Draw the input over this one, as an after over a before"},
             {"--font", "FONT", "The source font of a document, in place of the one that it names"},
             {"--no-labels", "", "Leave out indices, knot values and the legend"}}};
}

RenderStyle given_style(const Arguments& arguments, double em) {
    RenderStyle style;
    if (const Argument* margin = arguments.find("--margin")) style.margin = margins_of(*margin);
    style.foreground = given_color(arguments, "--foreground", style.foreground);
    style.background = given_color(arguments, "--background", style.background);
    style.line_width = given_pixels(arguments, "--line-width").value_or(style.line_width);
    style.curve_tolerance = given_curve_tolerance(arguments, em);
    if (const Argument* renderer = arguments.find("--renderer")) {
        style.renderer = Renderer(renderer->choice({"masks", "cairo"}));
    }
    for (const auto& [name, layer] : plain_layers) style.show.*layer = shows(arguments, name);
    style.show.de_boor = given_de_boor_place(arguments);
    style.counters_as_holes = arguments.has("--fill");
    style.labels = !arguments.has("--no-labels");
    return style;
}

bool shows_source(const Arguments& arguments) {
    return shows(arguments, "source");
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
