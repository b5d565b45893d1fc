#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "glyphspline/box.hpp"
#include "glyphspline/document.hpp"

namespace glyphspline {

/// The smallest box that holds the curve itself, rather than its control points.
[[nodiscard]] Box bounds(const Bezier& bezier);
[[nodiscard]] Box bounds(const Spline& spline);
[[nodiscard]] Box bounds(const Contour& contour);
[[nodiscard]] Box bounds(const Glyph& glyph);

/// What lengths in ems refer to: the em or, in a drawing that has none, the longer side of its box.
[[nodiscard]] double em_size(const Document& document);

/// The area enclosed, positive counter-clockwise. Loose ends are joined by straight lines.
[[nodiscard]] double signed_area(const Bezier& bezier);
[[nodiscard]] double signed_area(std::span<const Bezier> segments);
[[nodiscard]] double signed_area(const Spline& spline);
[[nodiscard]] double signed_area(const Contour& contour);

/// The sum over the filled contours, so that where they overlap the area counts twice.
[[nodiscard]] double signed_area(const Glyph& glyph);

/// The arc length, to about twelve digits. The gap at a break does not count.
[[nodiscard]] double length(const Bezier& bezier);
[[nodiscard]] double length(const Spline& spline);
[[nodiscard]] double length(const Contour& contour);
[[nodiscard]] double length(const Glyph& glyph);

/// The most points that one call of `equal_steps` or `flatten` makes.
inline constexpr std::size_t max_samples = 20'000'000;

/// The `steps` + 1 parameters that cut the spline into `steps` arcs of one length, both ends included.
/// Throws Error unless `steps` is from 1 to `max_samples`.
[[nodiscard]] std::vector<double> equal_steps(const Spline& spline, std::size_t steps);

using Polyline = std::vector<Point>;

/// Chords whose two-sided distance from the curve is proved to be at most `tolerance`: one polyline for each
/// unbroken run. That of a closed curve ends with its first point.
/// Throws Error unless `tolerance` is positive, or if it would take more than `max_samples` points.
[[nodiscard]] std::vector<Polyline> flatten(std::span<const Bezier> segments, double tolerance);
[[nodiscard]] std::vector<Polyline> flatten(const Spline& spline, double tolerance);
[[nodiscard]] std::vector<Polyline> flatten(const Contour& contour, double tolerance);

}  // namespace glyphspline
