#include "cli/command.hpp"

namespace glyphspline::cli {

// Each is defined in commands/NAME.cpp, as `Command NAME_command()`.

std::vector<Command> all_commands() {
    return {};
}

}  // namespace glyphspline::cli
