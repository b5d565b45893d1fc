#pragma once

#include "cli/operations.hpp"
#include "formats/json.hpp"

namespace glyphspline::cli {

/// The operations of `refine` that redraw a glyph within the tolerance.
[[nodiscard]] std::vector<Operation> design_operations();

/// The options that shape them.
[[nodiscard]] OptionGroup design_group();

/// Throws Error for one of them whose operation is not given.
void check_design_options(const Arguments& arguments);

[[nodiscard]] Json fairness_json(const Fairness& fairness);

/// Indented lines, each after a line break.
[[nodiscard]] std::string fairness_text(const Fairness& before, const Fairness& after);

}  // namespace glyphspline::cli
