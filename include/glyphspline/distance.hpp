#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// The point of a curve that is nearest to another point.
struct Nearest {
    Point point;
    double distance = 0;
    double parameter = 0;
    std::size_t segment = 0;  ///< Which of the Bézier segments holds it.
};

/// The nearest point of all, not a local one. For a spline, `parameter` lies in the spline's domain.
[[nodiscard]] Nearest nearest_point(const Bezier& bezier, Point to);
[[nodiscard]] Nearest nearest_point(const Spline& spline, Point to);

/// An outline prepared for many questions, each answered in about logarithmic time and from any thread.
class OutlineIndex {
public:
    /// Throws Error if there is no segment.
    explicit OutlineIndex(std::vector<Bezier> segments);

    /// `parameter` runs from 0 to 1 along the segment.
    [[nodiscard]] Nearest nearest_point(Point to) const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

/// The two-sided Hausdorff distance is proved to lie from `lower` to `upper`.
struct HausdorffDistance {
    double lower = 0;
    double upper = 0;
    Point on_first;  ///< With `on_second`, the worst place.
    Point on_second;
};

/// The farthest that a point of either outline lies from the other, with `upper` - `lower` at most `accuracy`.
/// Both bounds allow for rounding, by 1e-13 of the largest coordinate. Time grows as 1 / sqrt(accuracy).
/// Throws Error if only one outline is empty, or if `accuracy` is not positive or too fine to reach.
[[nodiscard]] HausdorffDistance hausdorff_distance(std::span<const Bezier> first, std::span<const Bezier> second,
                                                   double accuracy);
[[nodiscard]] HausdorffDistance hausdorff_distance(const Spline& first, const Spline& second, double accuracy);
[[nodiscard]] HausdorffDistance hausdorff_distance(const Contour& first, const Contour& second, double accuracy);

/// Takes each glyph's contours together, so their order and number need not agree.
[[nodiscard]] HausdorffDistance hausdorff_distance(const Glyph& first, const Glyph& second, double accuracy);

}  // namespace glyphspline
