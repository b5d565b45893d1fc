#include "cli/written.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"

namespace glyphspline::cli {

bool tell_of(const WriteReport& report) {
    for (const std::string& message : report.warnings) warn(message);
    if (!report.meets_tolerance) {
        warn(fmt::format("the curves move by up to {:.3g} units, above the curve tolerance",
                         report.curve_error_bound.value_or(0)));
    }
    return report.meets_tolerance;
}

}  // namespace glyphspline::cli
