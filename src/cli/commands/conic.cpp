#include <numbers>

#include "cli/options.hpp"
#include "formats/output.hpp"
#include "glyphspline/conics.hpp"

namespace glyphspline::cli {
namespace {

double radians(double degrees) {
    return degrees / 180 * std::numbers::pi;
}

Point pair_of(const Argument& argument, std::string_view form) {
    const std::vector<double> numbers = argument.numbers();
    if (numbers.size() != 2) argument.refuse(form);
    return {numbers[0], numbers[1]};
}

Ellipse given_ellipse(const Arguments& arguments) {
    const Argument* radius = arguments.find("--radius");
    if (!radius) refuse_usage("give the size: --radius R for a circle, or --radius RX,RY for an ellipse");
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
    return {.splines = {arc(ellipse, radians(from), radians(to - from))}, .closed = std::abs(to - from) == 360};
}

ExitStatus run_conic(const Arguments& arguments) {
    const Output output = required_output(arguments, outline_formats());
    save_outlines({.glyphs = {{.contours = {given_contour(arguments)}}}}, output.path, output.format);
    return ExitStatus::done;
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
                         {"--rotation", "ANGLE", "The direction of the first radius (default 0, the x axis)"},
                         {"--arc", "FROM,TO", "Only the arc between these angles; clockwise if TO is the smaller"}}},
                       {"Output", {output_option, format_option}}},
            .examples = {{"conic --radius 100 -o circle.json", "A circle as a periodic spline."},
                         {"conic --radius 80,50 --rotation 30 --arc 0,135 -o arc.nurbs", "Part of a tilted ellipse."}},
            .run = run_conic};
}

}  // namespace glyphspline::cli
