#pragma once

#include <span>

#include "error/refuse.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// Each throws Error unless its argument is sound.
void check_degree(int degree);
void check_knot_order(std::span<const double> knots);
void check_enough_points(int degree, std::size_t count);
void check_result_size(double point_count);
void check_derivative(int nth);
void check_tolerance(double tolerance);

/// Throws Error if the glyph has masters, which `action` would lose.
inline void check_static(const Glyph& glyph, std::string_view action) {
    if (glyph.masters.empty()) return;
    refuse_unsupported("{} cannot keep the masters of glyph {}; choose one instance with --variations", action,
                       label(glyph));
}

/// Calls `action`, and names the glyph in the message of any Error.
decltype(auto) within_glyph(const Glyph& glyph, auto&& action) {
    return within([&] { return "glyph " + label(glyph); }, action);
}

/// A distance that rounding alone can account for, in a curve of this size and place.
double rounding_allowance(const Spline& spline);

/// Whether `a` ends where `b` starts, but for rounding.
bool meets(const Spline& a, const Spline& b);

}  // namespace glyphspline
