#include "cli/command.hpp"

namespace glyphspline::cli {

// Each is defined in commands/NAME.cpp, as `Command NAME_command()`.
Command convert_command();

std::vector<Command> all_commands() {
    return {
        convert_command(),
    };
}

}  // namespace glyphspline::cli
