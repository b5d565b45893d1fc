#pragma once

#include <string>
#include <vector>

#include "glyphspline/fit.hpp"

// Holds a fit against what docs/fitting.md promises, by measures that share nothing with the fitter's own.

namespace glyphspline::test {

/// One line for each promise that is broken.
using Faults = std::vector<std::string>;

/// The same contours, each within the bound of its source, and the bound within the tolerance. Distances are
/// measured to a twentieth of the bound, but no finer than `finest` ems.
Faults bound_faults(const Glyph& source, const Glyph& fitted, double em, const FitOptions& options,
                    double finest = 1e-7);

/// Corners and long lines in place, no new kink, loop or ripple, the same direction, and only the degree asked for.
/// The contours must be closed, and as many in the fit as in the source.
Faults shape_faults(const Glyph& source, const Glyph& fitted, double em, const FitOptions& options);

/// Control polygons that can be edited, symmetric where their source is, and the same bounding boxes.
/// `shape_faults` includes these, unless the options waive them.
Faults editing_faults(const Contour& source, const Contour& fitted, double em);

/// How far a polyline's direction turns in all, left and right alike, in degrees.
double turning(const std::vector<Point>& polyline, bool closed);

struct Kink {
    Point place;
    double angle = 0;  ///< In degrees.
};

/// The turn where each segment of a closed contour meets the one before it.
std::vector<Kink> kinks(const Contour& contour);

}  // namespace glyphspline::test
