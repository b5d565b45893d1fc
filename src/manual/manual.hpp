#pragma once

#include <string>

#include "cli/command.hpp"

namespace glyphspline::cli {

[[nodiscard]] std::string man_page(const std::vector<Command>& commands);
[[nodiscard]] std::string bash_completion(const std::vector<Command>& commands);
[[nodiscard]] std::string zsh_completion(const std::vector<Command>& commands);

}  // namespace glyphspline::cli
