#pragma once

#include <optional>
#include <span>
#include <vector>

#include "glyphspline/to_path.hpp"

// Outlines as fonts hold them: lines with quadratics or with cubics, on whole coordinates.

namespace glyphspline {

struct GridPoint {
    Point at;
    bool on_curve = true;

    friend bool operator==(const GridPoint&, const GridPoint&) = default;
};

/// Cubics have two points off the curve between two that are on it. Quadratics have any number, with a point on the
/// curve implied halfway between each two. The first point is on the curve if any is, and is not repeated at the end.
struct GridContour {
    std::vector<GridPoint> points;
    bool closed = true;
};

struct GridOutline {
    Curves curves = Curves::cubic;
    std::vector<GridContour> contours;

    /// A proved bound on the two-sided distance of each contour from its source, after rounding.
    /// It passes the tolerance only where the grid is too coarse for that.
    double error_bound = 0;
};

/// The glyph in few curves, with points at its corners and extremes. Smooth joints stay smooth, horizontal and
/// vertical handles stay so, stems keep their width, and what is on the grid already stays as it is. Contours keep
/// their order and direction; one that has no length is left out, and one that is broken becomes several open ones.
/// Throws Error unless `tolerance` is positive, and for coordinates beyond a million.
[[nodiscard]] GridOutline to_grid(const Glyph& glyph, double tolerance, Curves curves);

/// The same with the fewest stored points that can be found, which takes longer. What is on the grid does not stay, nor
/// do corners and extremes that the tolerance hides, and a line that is shorter than `long_line` may join a curve.
[[nodiscard]] GridOutline simplify_on_grid(const Glyph& glyph, double tolerance, Curves curves, double long_line);

/// The glyph's own points, on the grid or not. Nothing unless it is closed, and all lines and curves of this kind.
[[nodiscard]] std::optional<GridOutline> unrounded_outline(const Glyph& glyph, Curves curves);

[[nodiscard]] bool is_on_grid(const GridContour& contour);

/// As a font stores them: an implied point does not count.
[[nodiscard]] std::size_t point_count(const GridOutline& outline);

/// The same fill, with outer contours clockwise (TrueType) or counter-clockwise (CFF, UFO).
[[nodiscard]] Glyph with_direction(Glyph glyph, bool clockwise);

[[nodiscard]] std::vector<Bezier> to_beziers(const GridContour& contour, Curves curves);

/// A proved bound on the two-sided distance, tight enough to tell on which side of `limit` that lies.
[[nodiscard]] double distance_bound(std::span<const Bezier> first, std::span<const Bezier> second, double limit);

}  // namespace glyphspline
