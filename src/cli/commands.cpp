#include "cli/command.hpp"

namespace glyphspline::cli {

// Each is defined in commands/NAME.cpp, as `Command NAME_command()`.
Command fit_command();
Command simplify_command();
Command diff_command();
Command render_command();
Command refine_command();
Command eval_command();
Command conic_command();
Command basis_command();
Command compare_command();
Command convert_command();
Command info_command();
Command check_command();
Command morph_command();
Command trace_command();
Command edit_command();

std::vector<Command> all_commands() {
    return {
        fit_command(),    simplify_command(), compare_command(), diff_command(),  render_command(),
        refine_command(), eval_command(),     conic_command(),   basis_command(), convert_command(),
        info_command(),   check_command(),    morph_command(),   trace_command(),
#ifdef GLYPHSPLINE_EDITOR
        edit_command(),
#endif
    };
}

}  // namespace glyphspline::cli
