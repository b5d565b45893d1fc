#include "glyphspline/fit.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/input.hpp"
#include "cli/interpolation.hpp"
#include "cli/options.hpp"
#include "cli/totals.hpp"
#include "compare/wording.hpp"
#include "fit/settings.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// Points are samples, joined by lines, unless they come with knots of their own.
bool holds_samples(const Input& input) {
    return !input.point_lists.empty() && input.point_lists.front().knots.empty();
}

Batches read_source(const Arguments& arguments, Input input) {
    if (input.point_lists.empty() || selects_glyphs(arguments)) return selected_batches(arguments, std::move(input));
    if (!holds_samples(input)) {
        refuse_for(input, arguments, {"--closed"}, "lists of samples");
        return Batches(polygon_document(input, {}));
    }
    return Batches(polygon_document(input, {.degree = 1, .closed = arguments.has("--closed")}));
}

struct Outcome {
    Totals source;
    Totals fitted;
    Report report;
};

Outcome fit_all(Batches& batches, const FitOptions& options, const Execution& execution, Destination& destination) {
    Outcome outcome;
    const auto fit_batch = [&](Document batch, const Execution& of_batch) {
        for (const Glyph& glyph : batch.glyphs) outcome.source.add(glyph);
        return fit(std::move(batch), options, outcome.report, of_batch);
    };
    const auto take = [&](const Glyph& glyph) {
        outcome.fitted.add(glyph);
        destination.add(glyph);
    };
    batches.stream(fit_batch, take, execution);
    return outcome;
}

void report_outcome(const Arguments& arguments, const Outcome& outcome, const FitOptions& options, double em,
                    const Destination& destination) {
    const bool is_automatic = options.degree == automatic_degree;
    const Totals& fitted = outcome.fitted;
    if (arguments.has("--json")) {
        return report_json(arguments, destination.extended(fitted.to_json())
                                          .add("source_control_points", outcome.source.control_points)
                                          .add("degree", degree_json(options.degree))
                                          .add("tolerance", options.tolerance));
    }
    const double bound = fitted.error_bound.value_or(0);
    report(arguments, fmt::format("{} at {}: {} for the source's {}, within {:.3g} units ({:.3g} em)\n",
                                  counted(fitted.glyphs, "glyph"),
                                  is_automatic ? "automatic degrees" : fmt::format("degree {}", options.degree),
                                  counted(fitted.control_points, "control point"), outcome.source.control_points, bound,
                                  bound / em));
}

ExitStatus run_fit(const Arguments& arguments) {
    if (arguments.has("--interpolate")) return run_interpolation(arguments);
    arguments.refuse_any({"--spacing"}, "--interpolate");
    const std::optional<Output> output = optional_output(arguments, output_formats());
    Input input = open_input(arguments, output && is_font(*output));
    const Origin origin{input.font};
    const bool sampled = holds_samples(input);
    Batches batches = read_source(arguments, std::move(input));
    if (arguments.has(link_accents_option.name)) batches.link_accents();
    batches.keep_composites_with_bases();
    FitOptions options = given_fit_options(arguments, batches.em());
    options.sampled = sampled;
    if (!options.tolerance && !options.point_budget) options.tolerance = default_tolerance_for(batches.em());

    Destination destination(arguments, output, batches.header(), batches.em(), origin);
    const Outcome outcome = fit_all(batches, options, given_execution(arguments, "Fitting"), destination);
    destination.finish();
    report_outcome(arguments, outcome, options, batches.em(), destination);
    const ExitStatus status = destination.tell();
    tell(outcome.report);
    if (const double earlier = outcome.source.error_bound.value_or(0); earlier > 0) {
        note(
            fmt::format("the input is itself a fit, and the new bounds are from it; from its source the outlines lie "
                        "within {} units",
                        bound_text(earlier + outcome.fitted.error_bound.value_or(0))));
    }

    if (!options.tolerance || outcome.fitted.error_bound <= options.tolerance) return status;
    warn(fmt::format("glyph {} has the bound {:g}, above the tolerance {:g}", outcome.fitted.worst_glyph,
                     *outcome.fitted.error_bound, *options.tolerance));
    return ExitStatus::bound_missed;
}

}  // namespace

Command fit_command() {
    return {
        .name = "fit",
        .summary = "Fit B-splines with a proved error bound",
        .description =
            "Replaces each outline by B-splines of the degree asked for, with as few control points as the "
            "tolerance allows. Corners and long lines stay where they are, and no kink, loop or ripple is added. "
            "The control polygons can be edited, and symmetry and heights stay. "
            "--tolerance 0 gives the exact form.\n"
            "A point list is taken as a polyline of samples, or with --interpolate as points to pass through.",
        .groups = {{"Output", {output_option, format_option, json_option, link_accents_option}},
                   fit_group(),
                   {"Variable fonts", {variable_option}},
                   selection_group(),
                   {"Point lists",
                    {{"--closed", "", "Join each list's last point to its first"}, interpolate_option, spacing_option}},
                   font_group(),
                   drawing_group()},
        .examples = {{"fit \"DejaVu Sans\" --text abc --degree 5 -o abc.json", "Fit three glyphs with quintics."},
                     {"fit \"EB Garamond 12\" --text g --points 80 -o g.json",
                      "Find the closest cubic fit that 80 control points allow."},
                     {"fit \"DejaVu Sans\" --unicodes U+20-7E --tolerance 0.002em --json",
                      "Count the control points that a looser fit of ASCII takes."}},
        .run = run_fit};
}

}  // namespace glyphspline::cli
