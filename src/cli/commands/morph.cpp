#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "cli/console.hpp"
#include "cli/counterparts.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "cli/totals.hpp"
#include "fit/settings.hpp"
#include "formats/file.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/operations.hpp"

namespace glyphspline::cli {
namespace {

constexpr int most_steps = 1000;
constexpr double farthest_blend = 100;

/// The options as they apply to B, for which `--to-text` and its like stand in for A's.
Arguments for_second(const Arguments& arguments) {
    OptionNames shared = names_in(point_list_group());
    shared.insert(shared.end(), {output_option.name, format_option.name, threads_option.name});
    std::vector<Argument> options;
    for (const Argument& option : arguments.in_order()) {
        const bool is_for_b = option.name.starts_with("--to-");
        if (is_for_b) options.push_back({"--" + option.name.substr(5), option.text});
        if (std::ranges::count(shared, option.name) > 0) options.push_back(option);
    }
    return {arguments.operands(), std::move(options)};
}

/// Where the texts of A and B are equally long, their characters are partners place by place, repeats included.
std::vector<Glyph> paired_in_order(const Arguments& of_a, const std::vector<Glyph>& a, const Arguments& of_b,
                                   std::vector<Glyph> b) {
    const std::vector<std::size_t> order_a = typed_order(of_a, a);
    const std::vector<std::size_t> order_b = typed_order(of_b, b);
    if (order_a.size() != order_b.size()) return b;
    std::vector<Glyph> partners;
    for (std::size_t i = 0; i < order_a.size(); ++i) {
        if (order_a[i] == partners.size()) partners.push_back(b[order_b[i]]);
    }
    return partners;
}

/// B, or a later input, with a partner for each of A's glyphs.
Document partners_of(const Arguments& arguments, const Document& first, bool first_is_point_list,
                     std::size_t operand = 1) {
    const Arguments own = for_second(arguments);
    Input input = within([&] { return operand == 1 ? "B" : fmt::format("input {}", operand + 1); },
                         [&] { return open_named_input(own, arguments.operands().at(operand)); });
    if (!first_is_point_list) refuse_list_options(input, own);
    if (!selects_glyphs(own)) return counterparts_in(own, std::move(input), first);
    Document second = selected_document(own, std::move(input));
    second.glyphs = paired_in_order(arguments, first.glyphs, own, std::move(second.glyphs));
    return second;
}

std::vector<double> given_positions(const Arguments& arguments) {
    arguments.refuse_together("--at", {"--steps"});
    if (const std::optional<int> steps = arguments.integer("--steps", 2, most_steps))
        return evenly_spaced({0, 1}, *steps);
    const double at = arguments.number("--at").value_or(0.5);
    if (std::abs(at) > farthest_blend) arguments.find("--at")->refuse("a number from -100 to 100");
    return {at};
}

void write_sheet(const Arguments& arguments, Document blends, double em, std::size_t steps, const Output& output) {
    std::vector<std::size_t> order(blends.glyphs.size());
    std::iota(order.begin(), order.end(), 0);
    Scene scene = side_by_side({.glyphs = std::move(blends.glyphs)}, order, steps > 1 ? steps : 16);
    if (steps > 1) {
        // Columns, so that each step can be read from top to bottom.
        double pitch = 0;
        for (std::size_t i = 1; i < order.size(); ++i) {
            pitch = std::max(pitch, scene.placements[i].origin.x - scene.placements[i - 1].origin.x);
        }
        for (std::size_t i = 0; i < order.size(); ++i) scene.placements[i].origin.x = 1.1 * pitch * double(i % steps);
    }
    RenderOptions style = given_style(arguments, em, picture_format(output));
    const double usual = std::clamp(2000 / std::sqrt(double(order.size())), 16.0, 256.0);
    style.scale = given_pixels(arguments, "--font-size", picture_format(output)).value_or(usual) / em;
    write_file(output.path, render(scene, style, picture_format(output)));
}

void check_options(const Arguments& arguments, const Output& output, bool is_sheet) {
    if (!is_sheet) {
        arguments.refuse_any({"--show"}, "a sheet: .png, .svg or .pdf");
        return arguments.refuse_any(names_in(appearance_group(), {"--font-size", "--curve-tolerance"}),
                                    "a sheet: .png, .svg or .pdf");
    }
    refuse_font_options(arguments, output);
    arguments.refuse_any({"--flatten", "--font"}, "outlines, but .png, .svg and .pdf give a sheet");
    if (shows(arguments, "source") || shows(arguments, "de-boor")) {
        refuse("--show: a blend has no source, and de-boor is for 'render'");
    }
}

std::vector<AxisValues> given_axes(const Arguments& arguments) {
    std::vector<AxisValues> axes;
    for (const Argument& option : arguments.in_order()) {
        if (option.name != "--axis") continue;
        const std::size_t equals = option.text.find('=');
        if (equals == std::string::npos) option.refuse("a tag and a value for each input, such as wght=400,700");
        axes.push_back({option.text.substr(0, equals), option.part(option.text.substr(equals + 1)).numbers()});
    }
    return axes;
}

ExitStatus run_morph_on_axes(const Arguments& arguments) {
    arguments.refuse_together("--axis", {"--at", "--steps"});
    const Output output = required_output(arguments, output_formats());
    if (std::ranges::count(picture_formats, output.format) > 0)
        refuse("--axis gives a font, a .designspace or a document; 'render --variations' draws it");
    check_options(arguments, output, false);
    VariableMorphOptions options{
        .axes = given_axes(arguments), .in_order = true, .skip_unmatched = arguments.has("--skip-unmatched")};
    Input input = open_unfitted_input(arguments);
    const bool is_point_list = !input.point_lists.empty();
    std::vector<Document> inputs;
    inputs.push_back(selected_document(arguments, std::move(input)));
    for (std::size_t i = 1; i < arguments.operands().size(); ++i)
        inputs.push_back(partners_of(arguments, inputs.front(), is_point_list, i));
    const double em = em_size(inputs.front());
    options.tolerance = given_tolerance(arguments, em).value_or(default_tolerance_for(em));
    Report shortfalls;
    const Document variable = morph(std::move(inputs), options, shortfalls, given_execution(arguments, "Matching"));
    tell(shortfalls);
    Totals totals;
    for (const Glyph& glyph : variable.glyphs) totals.add(glyph);
    totals.error_bound.reset();
    const double bound = shortfalls.curve_error_bound.value_or(0);

    Destination destination(arguments, output, variable, em);
    destination.write(variable.glyphs);
    const std::size_t masters = arguments.operands().size();
    if (arguments.has("--json")) {
        report_json(arguments, destination.extended(totals.to_json()
                                                        .add("error_bound", bound)
                                                        .add("masters", masters)
                                                        .add("tolerance", options.tolerance)));
    } else {
        report(arguments, fmt::format("{} in {} masters: {} each, within {:.4g} units of their sources\n",
                                      counted(totals.glyphs, "glyph"), masters,
                                      counted(totals.control_points, "control point"), bound));
    }
    const ExitStatus status = destination.tell();
    return shortfalls.meets_tolerance ? status : ExitStatus::bound_missed;
}

ExitStatus run_morph(const Arguments& arguments) {
    if (arguments.has("--axis")) return run_morph_on_axes(arguments);
    if (arguments.operands().size() > 2)
        refuse("{} is one input too many for a blend; --axis makes masters of any number",
               excerpt(arguments.operands()[2]));
    std::vector<std::string_view> formats = output_formats();
    for (const std::string_view format : picture_formats) {
        if (std::ranges::count(formats, format) == 0) formats.push_back(format);
    }
    const Output output = required_output(arguments, formats);
    const bool is_sheet = std::ranges::count(picture_formats, output.format) > 0;
    check_options(arguments, output, is_sheet);
    const std::vector<double> positions = given_positions(arguments);
    Input input = open_unfitted_input(arguments);
    const bool is_point_list = !input.point_lists.empty();
    Document first = selected_document(arguments, std::move(input));
    Document second = partners_of(arguments, first, is_point_list);
    const double em = em_size(first);
    const double tolerance = given_tolerance(arguments, em).value_or(default_tolerance_for(em));
    const bool holds_kerning =
        is_font(output) ? !arguments.has("--font") : output.format == "json" || output.format == "ufo";
    const MorphOptions options{.at = positions,
                               .tolerance = tolerance,
                               .in_order = true,
                               .skip_unmatched = arguments.has("--skip-unmatched"),
                               .with_kerning = holds_kerning};
    Report shortfalls;
    auto [blends, all] =
        morph(std::move(first), std::move(second), options, shortfalls, given_execution(arguments, "Matching"));
    tell(shortfalls);
    Totals totals;
    for (Masters& masters : all) {
        masters.first.error_bound = masters.error_bound;
        totals.add(masters.first);
    }

    std::optional<Destination> destination;
    if (is_sheet) {
        write_sheet(arguments, std::move(blends), em, positions.size(), output);
    } else {
        destination.emplace(arguments, output, blends, em).write(blends.glyphs);
    }
    if (arguments.has("--json")) {
        const Json json = totals.to_json().add("at", positions).add("tolerance", tolerance);
        report_json(arguments, destination ? destination->extended(json) : json);
    } else {
        report(arguments, fmt::format("{} on shared knots: {}, within {:.4g} units of both sources\n",
                                      counted(totals.glyphs, "glyph"), counted(totals.control_points, "control point"),
                                      totals.error_bound.value_or(0)));
    }
    const ExitStatus status = destination ? destination->tell() : ExitStatus::done;
    return shortfalls.meets_tolerance ? status : ExitStatus::bound_missed;
}

}  // namespace

Command morph_command() {
    return {.name = "morph",
            .summary = "Blend glyphs that were never drawn to match",
            .description =
                "Pairs the contours and corners of each glyph of A with those of its partner in B, refits both on "
                "shared knots within the tolerance, and blends the control points. A partner has the same character, "
                "or else the same name. PNG, SVG and PDF give a sheet; other formats give outlines.\n"
                "With --axis the inputs become the masters of a variable font, and the first is its default.",
            .operands = {"A", "B", "[C...]"},
            .groups = {{"Blending",
                        {{"--at", "T", "How far to go from A, at 0, to B, at 1 (default 0.5)"},
                         {"--steps", "N", "N even steps from A to B, both included"},
                         {"--axis", "TAG=LIST", "Make a variable font, with each input at its value: wght=400,700"},
                         tolerance_option,
                         {"--skip-unmatched", "",
                          "Leave out glyphs whose numbers of contours differ; with --axis, keep A's"}}},
                       {"Output", {output_option, format_option, json_option, threads_option}},
                       selection_group(),
                       {"Choosing in B",
                        {{"--to-text", "STR", "The partners, as characters in the order of A's glyphs"},
                         {"--to-glyphs", "NAMES", "The partners, by name"},
                         {"--to-face", "N", "B's font in a collection"},
                         {"--to-variations", "LIST", "B's instance of a variable font"}}},
                       appearance_group(),
                       {"Sheets", {{"--show", "LAYERS", "Add the construction, as in render"}}},
                       point_list_group(),
                       font_group(),
                       drawing_group()},
            .examples = {{"morph \"EB Garamond 12\" \"DejaVu Sans\" --text aRs --steps 6 -o sheet.png",
                          "From a serif to a sans in six steps."},
                         {"morph \"DejaVu Sans\" \"DejaVu Sans\" --text S --to-text 5 --at 0.4 -o s5.json",
                          "Between two glyphs of one font."}},
            .run = run_morph};
}

}  // namespace glyphspline::cli
