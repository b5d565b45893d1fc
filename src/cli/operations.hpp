#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "cli/arguments.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/fair.hpp"

// The operations of `refine`. To add one, give it a row in the table at the end of operations.cpp.

namespace glyphspline::cli {

/// What other options say about an operation.
struct Settings {
    SplineAddress address;
    double tolerance = 0;  ///< In font units.
    double em = 0;
    bool is_point_list = false;
    const Arguments* arguments = nullptr;  ///< For the options of a single operation.
};

struct Changed {
    Glyph glyph;

    /// Of an approximation: a bound on how far it moved the outline.
    std::optional<double> error_bound;
    bool missed_limit = false;

    /// Of fairing: before and after.
    std::optional<std::pair<Fairness, Fairness>> fairness;
};

using Change = std::function<Changed(Glyph)>;

enum class Scope {
    glyphs,    ///< It applies to all of every chosen glyph.
    outlines,  ///< The same, and it redraws them, so it matters which contours are closed.
    spline,    ///< Its parameter or index refers to one spline of one glyph.
    points,    ///< The same, and it moves control points, so the report names the segments that change.
};

struct Operation {
    Option option;
    Scope scope;

    /// Reads the option's value, before any glyph is touched.
    Change (*prepare)(const Argument&, const Settings&);
};

[[nodiscard]] std::vector<Operation> all_operations();

}  // namespace glyphspline::cli
