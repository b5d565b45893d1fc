#pragma once

#include "cli/operations.hpp"
#include "formats/json.hpp"

// The operations that `refine` was asked for, and the report on each.

namespace glyphspline::cli {

struct ChangedSpline {
    SplineAddress address;
    std::vector<ChangedSegment> segments;
};

/// An operation as it was asked for, and what it has done so far.
struct Step {
    Argument argument;
    Scope scope;
    Settings settings;
    Change change;

    std::size_t control_points = 0;
    std::optional<double> error_bound;
    std::vector<ChangedSpline> changed;
    std::optional<std::pair<Fairness, Fairness>> fairness;
    std::vector<std::string> missed;           ///< The glyphs whose bound is above the tolerance.
    std::vector<std::string> erased;           ///< The glyphs of which nothing is left.
    std::vector<std::string> with_idle_lines;  ///< Those with centre lines, if the step is only for fills.

    [[nodiscard]] bool refers_to_spline() const { return scope == Scope::spline || scope == Scope::points; }
    [[nodiscard]] bool redraws() const { return scope == Scope::outlines; }

    [[nodiscard]] bool needs_fill() const {
        return argument.name == "--offset" || argument.name == "--remove-overlaps";
    }

    [[nodiscard]] std::string as_typed() const {
        return argument.text.empty() ? argument.name : argument.name + " " + argument.text;
    }
};

/// Each step refers to the last `--spline` before it or, if there is none, to the first after it.
[[nodiscard]] std::vector<Step> given_steps(const Arguments& arguments, double em, bool is_point_list);

/// Notes what the step has made of one glyph, and returns that.
[[nodiscard]] Glyph record(Step& step, const Glyph& before, Changed result);

[[nodiscard]] Json step_json(const Step& step);
[[nodiscard]] std::string step_text(const Step& step);
[[nodiscard]] ExitStatus warn_of_shortfalls(const std::vector<Step>& steps);

}  // namespace glyphspline::cli
