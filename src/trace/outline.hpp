#pragma once

#include <span>

#include "trace/edges.hpp"

// The steps that a single letter and a sheet of them share.

namespace glyphspline::tracing {

/// Throws Error for options out of range.
void check_options(const TraceOptions& options);

/// In font units: the one that was asked for, or one that follows the noise. Throws Error if it is out of range.
double tolerance_for(std::optional<double> asked, const Optics& optics, double units_per_pixel);

/// The loops as contours, with their counts and their bound. All is in pixels.
Trace fit_loops(std::span<const Loop> loops, const Coverage& coverage, const Optics& optics, double tolerance,
                int degree);

}  // namespace glyphspline::tracing
