#include "cli/interpolation.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "cli/totals.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/interpolate.hpp"

namespace glyphspline::cli {
namespace {

InterpolationOptions given_options(const Arguments& arguments) {
    arguments.refuse_together(interpolate_option.name, fit_only_options);
    InterpolationOptions options{.periodic = arguments.has("--closed")};
    options.degree = given_degree(arguments).value_or(options.degree);
    if (const Argument* spacing = arguments.find(spacing_option.name)) {
        options.spacing = Spacing(spacing->choice({"uniform", "centripetal", "chord-length"}));
    }
    return options;
}

/// The input's lists as polygons, which carry their names and whether they close.
Document polygons_of(const Arguments& arguments, const Input& input) {
    if (input.point_lists.empty()) refuse_for(input, arguments, {interpolate_option.name}, "point lists");
    if (selects_glyphs(arguments)) refuse("a point list has no glyphs to choose");
    Document document = polygon_document(input, {.degree = 1, .closed = arguments.has("--closed")});
    for (const Contour& contour : document.glyphs[0].contours) {
        if (!contour.splines[0].is_rational()) continue;
        note(input.name + ": the weights play no part in interpolation");
        break;
    }
    return document;
}

}  // namespace

ExitStatus run_interpolation(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, output_formats());
    const InterpolationOptions options = given_options(arguments);
    const Input input = open_input(arguments);
    Document document = polygons_of(arguments, input);

    std::vector<std::vector<double>> parameters;
    for (Contour& contour : document.glyphs[0].contours) {
        Spline& spline = contour.splines[0];
        Interpolation curve = within([&] { return input.name; }, [&] { return interpolate(spline.points(), options); });
        spline = std::move(curve.spline);
        parameters.push_back(std::move(curve.parameters));
    }
    Destination destination(arguments, output, document, em_size(document));
    destination.write(document.glyphs);

    Totals totals;
    totals.add(document.glyphs[0]);
    if (arguments.has("--json")) {
        report_json(arguments,
                    destination.extended(totals.to_json()).add("degree", options.degree).add("parameters", parameters));
        return destination.tell();
    }
    report(arguments, fmt::format("{} at degree {}: {}, through every point\n", counted(totals.splines, "curve"),
                                  options.degree, counted(totals.control_points, "control point")));
    return destination.tell();
}

}  // namespace glyphspline::cli
