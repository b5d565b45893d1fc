#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/report.hpp"

// The library's messages, as the page shows them.

namespace glyphspline::editor {

/// Without the clause that advises an option of the command line, which the page does not have.
[[nodiscard]] std::string without_advice(std::string_view message);

/// The report's losses, each without such advice.
[[nodiscard]] std::vector<std::string> losses_of(const Report& report);

}  // namespace glyphspline::editor
