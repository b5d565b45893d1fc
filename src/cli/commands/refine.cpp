#include <algorithm>

#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "cli/steps.hpp"
#include "cli/totals.hpp"

namespace glyphspline::cli {
namespace {

/// For each glyph of a document. Those that were not chosen pass unchanged; of other input, only the chosen are read.
std::vector<bool> chosen_of_document(const Arguments& arguments, const Input& input) {
    if (!input.document || arguments.has("--shape")) return {};
    std::vector<bool> chosen(input.document->glyphs.size());
    for (const std::uint32_t index : selected_glyphs(arguments, input)) chosen[index] = true;
    return chosen;
}

void report_stages(const Arguments& arguments, const std::vector<Stage>& stages, const Json& totals) {
    if (!arguments.has("--json")) {
        for (const Stage& stage : stages) report(arguments, stage_text(stage));
        return;
    }
    Json steps = Json::array();
    for (const Stage& stage : stages) steps.push(stage_json(stage));
    report_json(arguments, Json(totals).add("steps", steps));
}

ExitStatus run_refine(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, output_formats());
    Input input = open_unfitted_input(arguments, output && is_font(*output));
    const bool is_shaped = shapes_text(arguments, output && is_font(*output) ? *output : Output{});
    const Origin origin{input.font, is_shaped && input.document};
    if (is_shaped) {
        input = {input.name, input.format, std::nullopt, shaped_document(arguments, output.value_or(Output{}), input)};
    }
    const std::string name = input.name;
    const bool is_point_list = !input.point_lists.empty();
    std::vector<bool> is_chosen = chosen_of_document(arguments, input);
    Batches batches =
        input.document ? Batches(std::move(*input.document)) : selected_batches(arguments, std::move(input));
    is_chosen.resize(batches.glyph_count(), true);
    const bool builds_on_source =
        output && is_font(*output) && batches.header().source && !arguments.has("--no-source");
    operations::Refinery refinery(
        given_stages(arguments, batches.em(), is_point_list), std::ranges::count(is_chosen, true),
        {"choose it with --text or --glyphs", "name it, as in --spline 0.0 ('info' lists them)", builds_on_source});

    if (arguments.has(link_accents_option.name) || refinery.makes_style()) batches.link_accents();
    batches.keep_composites_with_bases();
    // Glyphs that are not chosen keep their angle, in a document and in a font that is built on its source.
    const bool writes_others =
        std::ranges::count(is_chosen, false) > 0 || (builds_on_source && selects_glyphs(arguments));
    const Document restyled = refinery.take_header(batches.header());

    Destination destination(arguments, output, writes_others ? batches.header() : restyled, batches.em(), origin);
    Totals totals;
    std::ptrdiff_t taken = 0;
    const auto refine_batch = [&](Document batch, const Execution& execution) {
        const auto first = is_chosen.begin() + std::exchange(taken, taken + std::ssize(batch.glyphs));
        const std::vector<bool> chosen(first, first + std::ssize(batch.glyphs));
        batch = within([&]() -> const std::string& { return name; },
                       [&] { return refinery.refine(std::move(batch), chosen, execution); });
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            if (chosen[i]) totals.add(batch.glyphs[i]);
        }
        return batch;
    };
    batches.stream(
        refine_batch, [&](const Glyph& glyph) { destination.add(glyph); }, given_execution(arguments, "Refining"));
    destination.finish();

    report_stages(arguments, refinery.stages(), destination.extended(totals.to_json()));
    const ExitStatus status = destination.tell();
    const Report shortfalls = refinery.report();
    tell(shortfalls);
    const bool has_names = output && (is_font(*output) || output->format == "ufo");
    if (refinery.makes_style() && has_names && !arguments.any_of({"--style", "--style-name"}))
        note("the font keeps the name of its style; --style bold, italic or bold-italic links it into its family");
    return shortfalls.meets_tolerance ? status : ExitStatus::bound_missed;
}

}  // namespace

Command refine_command() {
    return {.name = "refine",
            .summary = "Change knots, degree and control points; fair, merge, offset, embolden and slant",
            .description =
                "An operation with a parameter U or an index I acts on the spline that --spline names, in one glyph. "
                "The others act on every spline of every chosen glyph. Indices start at 0, and an end that two "
                "splines share moves in both. The glyphs of a document that are not chosen are written unchanged.",
            .groups = {operations_group(),
                       {"Settings", {spline_option, tolerance_option, link_accents_option}},
                       parameters_group(),
                       {"Output", {output_option, format_option, json_option, threads_option}},
                       {"Variable fonts", {variable_option}},
                       selection_group(),
                       {"Shaped text",
                        {{"--shape", "", "Set --text in a line, and take that as one glyph"},
                         {"--features", "LIST", "OpenType features for --shape, such as smcp,-liga"}}},
                       point_list_group(),
                       font_group(),
                       drawing_group()},
            .examples = {{"refine samples/spiral.txt --insert-knot 2.5 --raise-degree 1 -o spiral.json",
                          "The same curve with one more knot, as a quartic."},
                         {"refine samples/whale.txt --spline 0.0 --move 4:0,30 -o whale.json",
                          "Move a control point, and learn which segments change."},
                         {"refine \"DejaVu Sans\" --text g --join --to-bezier -o g.json",
                          "Make each contour one spline, in Bézier form."},
                         {"refine \"EB Garamond 12\" --text g --offset 12 --fair -o g.json",
                          "Make a letter bolder, and even out its curvature."},
                         {"refine \"DejaVu Sans\" --text abc --no-source --embolden 80 --slant 10 -o abc.ttf",
                          "Make a bold oblique."}},
            .run = run_refine};
}

}  // namespace glyphspline::cli
