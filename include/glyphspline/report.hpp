#pragma once

#include <optional>
#include <string>
#include <vector>

namespace glyphspline {

/// What a reader or a writer has to tell beside its result. Whatever it drops, ignores or makes stale is named here,
/// a line for each. A call that takes a report adds to it, so that one can serve a whole job.
struct Report {
    std::vector<std::string> notes;     ///< How the input was understood. Nothing is lost.
    std::vector<std::string> warnings;  ///< What is ignored, stale, or not as it was asked for.
    std::vector<std::string> dropped;   ///< What the input has and the output lacks, as "WHAT: why".

    /// Of a format that may approximate: a proved bound on how far it moved the curves, in font units.
    std::optional<double> curve_error_bound;

    /// False if that bound is above the curve tolerance. A warning then says so.
    bool meets_tolerance = true;

    Report& operator+=(const Report& other);

    /// The warnings, and then each of `dropped` as a sentence.
    [[nodiscard]] std::vector<std::string> losses() const;
};

}  // namespace glyphspline
