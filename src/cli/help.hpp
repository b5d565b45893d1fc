#pragma once

#include <string>

#include "cli/command.hpp"

namespace glyphspline::cli {

/// The command's groups, with each option in the first that has it.
[[nodiscard]] std::vector<OptionGroup> distinct_groups(const Command& command);

[[nodiscard]] std::string program_help(const std::vector<Command>& commands);
[[nodiscard]] std::string command_help(const Command& command);

/// " (did you mean NAME?)" for the name that `word` most resembles; empty if it resembles none.
[[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string_view>& names);

}  // namespace glyphspline::cli
