#pragma once

#include <functional>
#include <vector>

#include "glyphspline/glyph.hpp"

// Edits of splines, and of the splines within a glyph.
//
// An edit of a glyph keeps its contours whole: an end that moves takes the end of the neighbouring spline with it.
// The error bound grows by the distance that the outline moved, or is dropped if a spline's domain changes.
// Unknown keys stay with their splines. Every master of a glyph is edited alike.

namespace glyphspline {

/// Each throws Error if there is no such point, or the result would not be a spline.
[[nodiscard]] Spline move_point(const Spline& spline, std::size_t index, Point by);
[[nodiscard]] Spline set_weight(const Spline& spline, std::size_t index, double weight);

/// The curve with its point at `u` moved, by the least sum of squared moves of its control points.
/// With `keep_closed`, the first and last points move as one.
[[nodiscard]] Spline drag(const Spline& spline, double u, Point by, bool keep_closed = false);

/// A span that is not empty, with its place among those.
struct ChangedSegment {
    std::size_t index = 0;
    Interval range;

    friend constexpr bool operator==(ChangedSegment, ChangedSegment) = default;
};

/// The segments of `after` whose points or weights differ from those `before` an edit; all, if the knots differ.
[[nodiscard]] std::vector<ChangedSegment> changed_segments(const Spline& before, const Spline& after);

struct SplineAddress {
    std::size_t contour = 0;
    std::size_t spline = 0;

    friend constexpr bool operator==(SplineAddress, SplineAddress) = default;
};

[[nodiscard]] std::size_t spline_count(const Glyph& glyph);

/// Throws Error if there is no such spline, as do all calls that take an address.
[[nodiscard]] const Spline& spline_at(const Glyph& glyph, SplineAddress address);

/// The glyph with one spline exchanged, as for the result of `move_point` or `insert_knot`.
/// Throws Error if that would put a periodic spline into a contour with others, and for a glyph with masters.
[[nodiscard]] Glyph replace_spline(Glyph glyph, SplineAddress address, const Spline& replacement);

/// The glyph with every spline exchanged for its image under `change`.
[[nodiscard]] Glyph replace_splines(Glyph glyph, const std::function<Spline(const Spline&)>& change);

/// Every span is halved `times` times. Throws Error if the glyph as a whole would pass `max_control_points`.
[[nodiscard]] Glyph subdivide(Glyph glyph, int times);

/// The derivative of each spline, as a centre line of its own. The error bound is dropped.
[[nodiscard]] Glyph hodograph(Glyph glyph);

[[nodiscard]] Glyph drag(Glyph glyph, SplineAddress address, double u, Point by);

/// The spline becomes two that meet at `u`. A periodic one becomes one open spline that starts and ends there.
[[nodiscard]] Glyph split(Glyph glyph, SplineAddress address, double u);

/// The spline's contour becomes just this part of it, and is open. The error bound is dropped.
[[nodiscard]] Glyph trim(Glyph glyph, SplineAddress address, Interval range);

/// Each contour becomes one spline, with multiple knots at the joints.
[[nodiscard]] Contour join(Contour contour);
[[nodiscard]] Glyph join(Glyph glyph);

/// Each contour that ends where it starts becomes one periodic spline, and is closed. Throws Error if there
/// are contours, but none such.
[[nodiscard]] Glyph to_periodic(Glyph glyph);

}  // namespace glyphspline
