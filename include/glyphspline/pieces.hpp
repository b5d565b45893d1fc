#pragma once

#include <span>
#include <utility>

#include "glyphspline/spline.hpp"

// Exact ways to cut a spline, to join splines, and to change the form of one.

namespace glyphspline {

/// The part over `range`, clamped, with the same parameters. Of a periodic spline it may cross the seam, and be up to
/// a period long. Throws Error if the range is empty or reaches outside an open spline's domain.
[[nodiscard]] Spline trim(const Spline& spline, Interval range);

/// The parts before and after `u`. Throws Error unless `u` lies strictly inside the domain.
[[nodiscard]] std::pair<Spline, Spline> split(const Spline& spline, double u);

/// The same curve as an open spline whose ends are its first and last control points.
[[nodiscard]] Spline clamp(const Spline& spline);

/// Whether the spline is open and both ends of its domain are knots of full multiplicity.
[[nodiscard]] bool is_clamped(const Spline& spline);

/// A periodic spline as an open, unclamped one that repeats its first `degree` points. An open spline stays as it is.
[[nodiscard]] Spline to_wrapped(const Spline& spline);

/// The same curve as a periodic spline. It undoes `to_wrapped`; any other closed curve gets a seam with as few knots
/// as its smoothness there allows, and new parameters if the weights at its ends differ.
/// Throws Error if the curve does not end where it starts.
[[nodiscard]] Spline to_periodic(const Spline& spline);

/// The same curve with every knot repeated `degree` times, so that its control points are its Bézier points.
/// An open spline comes back clamped.
[[nodiscard]] Spline to_bezier_form(const Spline& spline);

/// Splines as one, of the highest degree among them, with a knot of that multiplicity at each joint. Their domains are
/// laid end to end from the start of the first. Where one does not end at the start of the next, the curve breaks.
/// Throws Error if there are none.
[[nodiscard]] Spline join(std::span<const Spline> splines);

/// Segments as one spline in Bézier form, with spans of length 1 from 0. Throws Error if there are none.
[[nodiscard]] Spline to_spline(std::span<const Bezier> segments);

}  // namespace glyphspline
