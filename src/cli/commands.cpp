#include "cli/command.hpp"

namespace glyphspline::cli {

// Each is defined in commands/NAME.cpp, as `Command NAME_command()`.
Command render_command();
Command basis_command();
Command compare_command();
Command convert_command();
Command info_command();
// Register fit_command(), which is ready in commands/fit.cpp, once the library defines fit().

std::vector<Command> all_commands() {
    return {
        render_command(), basis_command(), compare_command(), convert_command(), info_command(),
    };
}

}  // namespace glyphspline::cli
