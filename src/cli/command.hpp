#pragma once

#include <string_view>
#include <vector>

// A command describes itself in these plain tables. The parser and the help are made from them.

namespace glyphspline::cli {

class Arguments;

enum class ExitStatus {
    done = 0,
    bound_missed = 1,  ///< Done, but a bound that was asked for is missed.
    failed = 2,        ///< Bad usage, bad input or a failed write. Commands throw Error for it.
};

struct Option {
    std::string_view name;   ///< With its dashes: "--degree".
    std::string_view value;  ///< What the help calls its value, such as "N". Empty for a flag.
    std::string_view help;
    std::string_view short_name;  ///< "-o", or empty.
};

/// An option that stands in several of a command's groups is listed under the first.
struct OptionGroup {
    std::string_view title;
    std::vector<Option> options;
};

struct Example {
    std::string_view arguments;  ///< What follows "glyphspline ".
    std::string_view purpose;
};

struct Command {
    std::string_view name;
    std::string_view summary;      ///< One line, with no full stop.
    std::string_view description;  ///< The help wraps it; a line break starts a paragraph.

    /// The names of the arguments that are not options, in order. One in brackets, "[INPUT]", may be left out,
    /// and a last one such as "[C...]" may be repeated.
    std::vector<std::string_view> operands{"INPUT"};

    std::vector<OptionGroup> groups;
    std::vector<Example> examples;
    ExitStatus (*run)(const Arguments&) = nullptr;

    /// Whether other writers of `-o` wait for the whole run. It may be an input too, and their changes would be lost.
    bool locks_output = true;
};

/// Every command, in the order of the help.
[[nodiscard]] std::vector<Command> all_commands();

}  // namespace glyphspline::cli
