#include "glyphspline/check.hpp"

#include <fmt/format.h>

#include <map>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

Json findings_json(const std::vector<Finding>& findings) {
    Json list = Json::array();
    for (const auto& [glyph, kind, at, detail] : findings)
        list.push(Json::object({{"glyph", glyph}, {"kind", to_string(kind)}, {"at", at}, {"detail", detail}}));
    return Json::object({{"findings", list}});
}

std::string findings_text(const std::vector<Finding>& findings) {
    if (findings.empty()) return "No findings\n";
    std::vector<std::vector<std::string>> rows{{"Glyph", "Kind", "x", "y", "Detail"}};
    std::map<FindingKind, std::size_t> counts;
    for (const auto& [glyph, kind, at, detail] : findings) {
        rows.push_back({printable(glyph), std::string(to_string(kind)), fmt::format("{:.5g}", at.x),
                        fmt::format("{:.5g}", at.y), detail});
        ++counts[kind];
    }
    std::vector<std::string> kinds;
    for (const auto& [kind, count] : counts) kinds.push_back(fmt::format("{} {}", to_string(kind), count));
    return fmt::format("{}\n{}: {}\n", table(rows, "llrrl"), counted(findings.size(), "finding"), joined(kinds));
}

ExitStatus run_check(const Arguments& arguments) {
    Input input = open_unfitted_input(arguments);
    const Execution execution = given_execution(arguments, "Checking");
    const std::string name = input.name;
    const std::vector<std::uint32_t> ids =
        input.font ? selected_glyphs(arguments, input) : std::vector<std::uint32_t>();
    const std::optional<Font> font = input.font;
    const Document document = font ? Document() : selected_document(arguments, std::move(input));
    const std::vector<Finding> findings =
        within([&]() -> const std::string& { return name; },
               [&] { return font ? check(*font, ids, execution) : check(document, execution); });
    arguments.has("--json") ? report_json(arguments, findings_json(findings))
                            : report(arguments, findings_text(findings));
    return arguments.has("--strict") && !findings.empty() ? ExitStatus::bound_missed : ExitStatus::done;
}

}  // namespace

Command check_command() {
    return {.name = "check",
            .summary = "List likely mistakes in outlines",
            .description =
                "Lists, by glyph and coordinates: kinks at nearly smooth joints, curvature breaks, missing extremes, "
                "overlaps, wrong directions, stray points, and lines that are nearly horizontal or vertical.",
            .groups = {{"Output",
                        {json_option, {"--strict", "", "End with status 1 if there is any finding"}, threads_option}},
                       selection_group(),
                       point_list_group()},
            .examples = {{"check \"EB Garamond 12\" --unicodes U+20-7E", "Check the ASCII glyphs of a font."},
                         {"check \"DejaVu Sans\" --text Hl --strict", "As a gate in a build."}},
            .run = run_check};
}

}  // namespace glyphspline::cli
