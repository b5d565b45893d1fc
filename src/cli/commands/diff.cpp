#include "glyphspline/diff.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "compare/wording.hpp"
#include "formats/file.hpp"
#include "glyphspline/diff_sheet.hpp"

namespace glyphspline::cli {
namespace {

/// B takes `--to-face` and `--to-variations` or, without them, as much of A's options as it has a use for.
Input open_second(const Arguments& arguments) {
    const std::string& name = arguments.operands().at(1);
    const Arguments plain = arguments.without({face_option.name, variations_option.name});
    Input input = open_named_input(plain, name);
    std::vector<Argument> own;
    for (const Argument& option : arguments.in_order()) {
        if (option.name.starts_with("--to-")) own.push_back({"--" + option.name.substr(5), option.text});
        if (!input.font || arguments.has("--to-" + option.name.substr(2))) continue;
        const FontInfo& font = input.font->info();
        if (option.name == face_option.name ? font.face_count > 1
                                            : option.name == variations_option.name && !font.axes.empty())
            own.push_back(option);
    }
    return own.empty() ? input : open_named_input({arguments.operands(), std::move(own)}, name);
}

Json differences_json(const Differences& found) {
    Json changed = Json::array();
    for (const GlyphChange& change : found.changed) {
        Json entry = Json::object(
            {{"name", change.name}, {"distance", change.distance}, {"advance_change", change.advance_change}});
        if (change.distance > 0) entry.add("at", std::vector{change.at.x, change.at.y});
        changed.push(entry);
    }
    return Json::object(
        {{"changed", changed}, {"added", found.added}, {"removed", found.removed}, {"unchanged", found.unchanged}});
}

std::string differences_text(const Differences& found) {
    std::vector<std::vector<std::string>> rows{{"glyph", "distance", "advance", "at"}};
    for (const GlyphChange& change : found.changed) {
        rows.push_back({printable(change.name), bound_text(change.distance),
                        change.advance_change == 0 ? "" : fmt::format("{:+.4g}", change.advance_change),
                        change.distance == 0 ? "" : fmt::format("{:.5g}, {:.5g}", change.at.x, change.at.y)});
    }
    std::string text = found.changed.empty() ? "" : table(rows, "l");
    for (const auto& [heading, names] : {std::pair("added", &found.added), {"removed", &found.removed}}) {
        if (!names->empty()) text += fmt::format("{}: {}\n", heading, printable(joined(*names)));
    }
    return text + summary_text(found) + '\n';
}

void warn_of_excess(const Differences& found, double limit) {
    std::vector<std::string> names;
    for (const GlyphChange& change : found.changed) {
        if (change.size() > limit) names.push_back(change.name);
    }
    if (!names.empty()) warn(fmt::format("the change is more than --max-error {:g} in {}", limit, some_of(names)));
    if (!found.added.empty() || !found.removed.empty()) warn("--max-error allows no glyph to be added or removed");
}

ExitStatus run_diff(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, picture_formats);
    std::array inputs{open_input(arguments), open_second(arguments)};
    std::array names{file_title(inputs[0].name), file_title(inputs[1].name)};
    if (names[0] == names[1]) names = {"A: " + names[0], "B: " + names[1]};
    const Document first = selected_document(arguments, std::move(inputs[0]));
    const Document second = selected_document(arguments, std::move(inputs[1]));
    DiffOptions options;
    if (const Argument* limit = arguments.find("--max-error"))
        options.max_error = limit->length_from_zero(em_size(first));

    const Differences found = diff(first, second, options, given_execution(arguments, "Comparing"));
    if (found.scale != 1) note(fmt::format("B is scaled to A's em of {} units", *first.units_per_em));
    if (output)
        write_file(output->path, render_diff_sheet(first, second, found, picture_format(*output), names[0], names[1]));
    arguments.has("--json") ? report_json(arguments, differences_json(found))
                            : report(arguments, differences_text(found));
    if (!options.max_error || found.are_within(*options.max_error)) return ExitStatus::done;
    warn_of_excess(found, *options.max_error);
    return ExitStatus::bound_missed;
}

}  // namespace

Command diff_command() {
    OptionGroup glyphs = selection_group();
    glyphs.options.insert(glyphs.options.end(),
                          {{"--to-face", "N", "The --face of B, if it is not that of A"},
                           {"--to-variations", "LIST", "The --variations of B, if they are not those of A"}});
    return {
        .name = "diff",
        .summary = "List the glyphs that differ between two inputs",
        .description =
            "Pairs the glyphs of A and B by character or name, and lists those whose ink or advance differs, the "
            "largest "
            "change first, and those that only one has. The distance is a proved bound on how far any ink of one lies "
            "from the other's, so points, directions, overlaps and components do not count.\n"
            "-o draws the largest changes over each other, as PNG, SVG or PDF.",
        .operands = {"A", "B"},
        .groups = {{"Output",
                    {output_option,
                     format_option,
                     json_option,
                     {"--max-error", "LENGTH", "Exit with 1 if a glyph changes by more, or is added or removed"},
                     threads_option}},
                   glyphs},
        .examples = {{"diff \"DejaVu Sans\" \"DejaVu Sans Mono\" --text abcdef -o changes.png",
                      "Overlay six letters of two fonts."},
                     {"diff \"DejaVu Sans\" \"DejaVu Sans Mono\" --text a --max-error 0.02em",
                      "Check in a script that a glyph has not changed by more."}},
        .run = run_diff};
}

}  // namespace glyphspline::cli
