#pragma once

#include <optional>
#include <string>

#include "glyphspline/compare.hpp"
#include "glyphspline/diff.hpp"

// How figures are written, the same in the table and on the sheet.

namespace glyphspline {

/// With commas between the thousands.
[[nodiscard]] std::string count_text(std::size_t count);

/// To so many significant digits.
[[nodiscard]] std::string measure_text(double value, int digits = 3);

/// To four, rounded up so that it is still a bound.
[[nodiscard]] std::string bound_text(double bound);

[[nodiscard]] std::string percent_text(double share);
[[nodiscard]] std::string seconds_text(double seconds);

/// "C2", or "C∞" where there is no knot to limit it.
[[nodiscard]] std::string continuity_text(std::optional<int> continuity);

/// How many glyphs have changed, and so on.
[[nodiscard]] std::string summary_text(const Differences& differences);

/// What was asked for, such as "1000 units to the em, tolerance 1, ...".
[[nodiscard]] std::string conditions_text(const Document& document, const Comparison& comparison);

}  // namespace glyphspline
