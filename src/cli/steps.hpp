#pragma once

#include "cli/arguments.hpp"
#include "formats/json.hpp"
#include "operations/refinery.hpp"

// The table of operations as options of `refine`, and the report on each that was asked for.

namespace glyphspline::cli {

using operations::Stage;

/// An option for each operation, whose value holds its required parameters with colons between them.
[[nodiscard]] OptionGroup operations_group();

/// An option for each parameter that may be left out. It holds for all the operations that have it.
[[nodiscard]] OptionGroup parameters_group();

/// Each refers to the last `--spline` before it or, if there is none, to the first after it.
[[nodiscard]] std::vector<Stage> given_stages(const Arguments& arguments, double em, bool is_point_list);

[[nodiscard]] Json stage_json(const Stage& stage);
[[nodiscard]] std::string stage_text(const Stage& stage);

}  // namespace glyphspline::cli
