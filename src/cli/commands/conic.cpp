#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/totals.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/conics.hpp"

namespace glyphspline::cli {
namespace {

Point pair_of(const Argument& argument, std::string_view form) {
    const std::vector<double> numbers = argument.numbers(2, form);
    return {numbers[0], numbers[1]};
}

Ellipse given_ellipse(const Arguments& arguments) {
    const Argument* radius = arguments.find("--radius");
    if (!radius) refuse("give the size: --radius R for a circle, or --radius RX,RY for an ellipse");
    const std::vector<double> radii = radius->numbers();
    if (radii.size() > 2) radius->refuse("R or RX,RY");
    const Argument* center = arguments.find("--center");
    return {.center = center ? pair_of(*center, "X,Y") : Point{},
            .radii = {radii.front(), radii.back()},
            .rotation = radians(arguments.number("--rotation").value_or(0))};
}

Contour given_contour(const Arguments& arguments) {
    const Ellipse ellipse = given_ellipse(arguments);
    const Argument* angles = arguments.find("--arc");
    if (!angles) return {.splines = {to_spline(ellipse)}};
    const auto [from, to] = pair_of(*angles, "FROM,TO in degrees, such as 0,90");
    const bool is_whole = std::abs(std::abs(to - from) - 360) < 1e-9;  // The difference of two decimals is rounded.
    const double sweep = is_whole ? std::copysign(360, to - from) : to - from;
    return {.splines = {arc(ellipse, radians(from), radians(sweep))}, .closed = is_whole};
}

ExitStatus run_conic(const Arguments& arguments) {
    std::vector<std::string_view> formats = output_formats();
    std::erase_if(formats, is_font_format);
    const Output output = required_output(arguments, formats);
    const Document document{.glyphs = {{.contours = {given_contour(arguments)}}}};
    Destination destination(arguments, output, document, em_size(document));
    destination.write(document.glyphs);
    Totals totals;
    totals.add(document.glyphs.front());
    if (arguments.has("--json")) report_json(arguments, destination.extended(totals.to_json()));
    return destination.tell();
}

}  // namespace

Command conic_command() {
    return {.name = "conic",
            .summary = "Make an exact circle, ellipse or arc",
            .description =
                "Writes a rational quadratic with one segment for each quarter turn or less. Angles are in "
                "degrees, counter-clockwise from the first radius.",
            .operands = {},
            .groups = {{"Shape",
                        {{"--radius", "R|RX,RY", "The radius of a circle, or the two of an ellipse"},
                         {"--center", "X,Y", "The centre (default 0,0)"},
                         {"--rotation", "DEGREES", "The direction of the first radius (default 0, the x axis)"},
                         {"--arc", "FROM,TO", "Only the arc between these angles; clockwise if TO is the smaller"}}},
                       {"Output", {output_option, format_option, json_option}},
                       drawing_group()},
            .examples = {{"conic --radius 100 -o circle.json", "A circle as a periodic spline."},
                         {"conic --radius 80,50 --rotation 30 --arc 0,135 -o arc.nurbs", "Part of a tilted ellipse."}},
            .run = run_conic};
}

}  // namespace glyphspline::cli
