#include "glyphspline/simplify.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/input.hpp"
#include "cli/source.hpp"
#include "cli/totals.hpp"
#include "fit/settings.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// WOFF2 has its source font's kind of outline, and a document any kind.
std::optional<OutlineFormat> outline_format(const Arguments& arguments, const std::string& format,
                                            std::optional<Font> source, const Document& document) {
    if (format == "ttf") return OutlineFormat::truetype;
    if (format == "otf") return OutlineFormat::cff;
    if (format == "ufo") return OutlineFormat::ufo;
    if (!document.axes.empty()) return format == "woff2" ? std::optional(OutlineFormat::truetype) : std::nullopt;
    std::string why_not;  // The writer tells of it.
    if (!source && format == "woff2") source = source_font(arguments, document, why_not);
    if (format == "woff2" && (!source || arguments.has("--no-source"))) return OutlineFormat::truetype;
    if (!source) return std::nullopt;
    return source->info().format == "TrueType" ? OutlineFormat::truetype : OutlineFormat::cff;
}

std::size_t stored_points(const Document& document, const std::optional<Font>& font = {}) {
    std::size_t count = 0;
    for (const Glyph& glyph : document.glyphs)
        count += font ? stored_point_count(*font, glyph.id.value()) : stored_point_count(glyph);
    return count;
}

ExitStatus run_simplify(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, {"ttf", "otf", "woff2", "ufo", "json"});
    Input input = open_input(arguments, output && is_font(*output));
    Origin origin{.font = input.font};
    Batches batches = selected_batches(arguments, std::move(input));
    Document document = batches.header();
    batches.stream({}, [&](const Glyph& glyph) { document.glyphs.push_back(glyph); }, {given_threads(arguments)});

    const double em = batches.em();
    const Argument* typed = arguments.find("--tolerance");
    const double tolerance = typed ? typed->positive_length(em) : default_tolerance_for(em);
    origin.simplified_within = tolerance;
    Destination destination(arguments, output, batches.header(), em, origin);
    const SimplifyOptions options{outline_format(arguments, output ? output->format : "", origin.font, document),
                                  tolerance};
    const std::size_t before = stored_points(document, origin.font);
    Report outcome;
    document = simplify(std::move(document), options, outcome, given_execution(arguments, "Simplifying"));
    destination.write(document.glyphs);

    const std::size_t after = stored_points(document);
    const double bound = outcome.curve_error_bound.value_or(0);
    if (arguments.has("--json")) {
        Totals totals;
        for (const Glyph& glyph : document.glyphs) totals.add(glyph);
        report_json(arguments, destination.extended(totals.to_json())
                                   .add("stored_points", after)
                                   .add("source_stored_points", before)
                                   .add("tolerance", tolerance));
    } else {
        report(arguments, fmt::format("{}: {} for the source's {}, within {:.3g} units ({:.3g} em)\n",
                                      counted(document.glyphs.size(), "glyph"), counted(after, "stored point"), before,
                                      bound, bound / em));
    }
    const ExitStatus status = destination.tell();
    tell(outcome);
    return outcome.meets_tolerance ? status : ExitStatus::bound_missed;
}

}  // namespace

Command simplify_command() {
    OptionGroup fonts = font_group();
    std::erase_if(fonts.options, [](const Option& option) { return option.name == curve_tolerance_option.name; });
    return {.name = "simplify",
            .summary = "Make a font smaller, with a proved error bound",
            .description =
                "Fits each outline once, straight to the output's own kind of curve on whole units, with as few stored "
                "points as the tolerance allows. Extremes, composites and layout stay, and a glyph that would not get "
                "smaller keeps its outline. Hints go from the whole font.\n"
                "Writes .ttf, .otf, .woff2, .ufo or .json.",
            .groups = {{"Output", {output_option, format_option, json_option}},
                       {"Simplifying", {tolerance_option, threads_option}},
                       {"Variable fonts", {variable_option}},
                       selection_group(),
                       fonts},
            .examples = {{"simplify \"Lobster Two\" -o lobster.woff2", "Make a smaller web font."},
                         {"simplify \"EB Garamond 12\" --text abc --tolerance 0.003em --json",
                          "Count the points that a looser tolerance would save."}},
            .run = run_simplify};
}

}  // namespace glyphspline::cli
