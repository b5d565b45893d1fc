#include "cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t help_column = 30;

/// `line`, continued from the column `indent` with `text` on as many lines as it needs.
std::string wrapped(std::string line, std::size_t indent, std::string_view text) {
    std::string lines;
    if (line.size() + 2 > indent && !line.empty()) lines = std::exchange(line, "") + '\n';
    line.resize(indent, ' ');
    for (const std::string_view word : split(text, " ")) {
        if (line.size() > indent && line.size() + 1 + word.size() > page_width) {
            lines += std::exchange(line, std::string(indent, ' ')) + '\n';
        }
        line.append(line.size() > indent ? " " : "").append(word);
    }
    return lines + line + '\n';
}

std::string option_help(const Option& option) {
    const std::string_view comma = option.short_name.empty() ? "" : ", ";
    return wrapped(fmt::format("  {}{}{} {}", option.short_name, comma, option.name, option.value), help_column,
                   option.help);
}

std::string example_help(const Example& example) {
    return fmt::format("  glyphspline {}\n{}", example.arguments, wrapped("", 6, example.purpose));
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            diagonal = std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter != b[j - 1])}));
        }
    }
    return row.back();
}

}  // namespace

std::vector<OptionGroup> distinct_groups(const Command& command) {
    std::vector<OptionGroup> groups;
    std::set<std::string_view> seen;
    for (const OptionGroup& group : command.groups) {
        OptionGroup distinct{group.title, {}};
        for (const Option& option : group.options) {
            if (seen.insert(option.name).second) distinct.options.push_back(option);
        }
        if (!distinct.options.empty()) groups.push_back(std::move(distinct));
    }
    return groups;
}

std::string program_help(const std::vector<Command>& commands) {
    std::string help =
        "B-spline glyph outlines with proved error bounds.\n\n"
        "Usage: glyphspline COMMAND INPUT [options]\n"
        "       glyphspline COMMAND --help\n"
        "       glyphspline --version\n\n"
        "INPUT is a font (a file, a UFO or the name of an installed one), a document, a drawing (SVG, DXF),\n"
        "a point list, or a .bspline or .nurbs file; - is standard input.\n\n"
        "Commands:\n";
    for (const Command& command : commands) help += wrapped(fmt::format("  {}", command.name), 12, command.summary);
    help += "\nExamples:\n";
    for (const Command& command : commands) {
        const auto is_own = [&](const Example& example) { return example.arguments.starts_with(command.name); };
        help += example_help(*std::ranges::find_if(command.examples, is_own));
    }
    return help + "\nExit status: 0 done; 1 a bound that was asked for is missed; 2 bad usage, input or output.\n";
}

std::string command_help(const Command& command) {
    std::string help = fmt::format("{}.\n\nUsage: glyphspline {}", command.summary, command.name);
    for (const std::string_view operand : command.operands) help.append(" ").append(operand);
    help += " [options]\n";
    for (const std::string_view paragraph : split(command.description, "\n")) help += '\n' + wrapped("", 0, paragraph);
    for (const OptionGroup& group : distinct_groups(command)) {
        help += fmt::format("\n{}:\n", group.title);
        for (const Option& option : group.options) help += option_help(option);
    }
    help += "\nExamples:\n";
    for (const Example& example : command.examples) help += example_help(example);
    return help;
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& names) {
    constexpr std::size_t most_slips = 2;
    const auto slips = [&](std::string_view name) { return name.starts_with(word) ? 0 : edit_distance(word, name); };
    const auto nearest = std::ranges::min_element(names, {}, slips);
    if (nearest == names.end() || slips(*nearest) > most_slips) return "";
    return fmt::format(" (did you mean {}?)", *nearest);
}

}  // namespace glyphspline::cli
