#pragma once

#include <vector>

#include "glyphspline/bezier.hpp"
#include "glyphspline/point.hpp"

namespace glyphspline {

/// A range of parameters, both ends included.
struct Interval {
    double start = 0;
    double end = 0;

    [[nodiscard]] constexpr double length() const { return end - start; }
    [[nodiscard]] constexpr bool contains(double u) const { return start <= u && u <= end; }
    friend constexpr bool operator==(Interval, Interval) = default;
};

/// One B-spline curve of degree 1 to 7, open or periodic, with optional positive weights within a ratio of 1e30.
/// A Spline that exists is valid: both ways to make one throw Error for anything else.
class Spline {
public:
    /// With n points there are n + degree + 1 knots, clamped or not, and the domain is `knots[degree]` to `knots[n]`.
    /// Without knots: clamped, with spans of length 1 from 0. A knot may repeat up to degree + 1 times.
    [[nodiscard]] static Spline open(int degree, std::vector<Point> points, std::vector<double> knots = {},
                                     std::vector<double> weights = {});

    /// With n points, not wrapped, there are n + 1 knots that cover one period; without knots, 0 to n.
    /// The span from `knots[0]` to `knots[1]` is shaped by the points 0 to degree.
    [[nodiscard]] static Spline periodic(int degree, std::vector<Point> points, std::vector<double> knots = {},
                                         std::vector<double> weights = {});

    [[nodiscard]] int degree() const { return degree_; }
    [[nodiscard]] int order() const { return degree_ + 1; }
    [[nodiscard]] bool is_periodic() const { return periodic_; }
    [[nodiscard]] bool is_rational() const { return !weights_.empty(); }
    [[nodiscard]] const std::vector<Point>& points() const { return points_; }
    [[nodiscard]] const std::vector<double>& knots() const { return knots_; }

    /// Empty, or one for each point. The points are not multiplied by them.
    [[nodiscard]] const std::vector<double>& weights() const { return weights_; }

    [[nodiscard]] Interval domain() const;

    friend bool operator==(const Spline&, const Spline&) = default;

private:
    Spline(int degree, bool periodic, std::vector<Point> points, std::vector<double> knots,
           std::vector<double> weights);

    int degree_;
    bool periodic_;
    std::vector<Point> points_;
    std::vector<double> knots_;
    std::vector<double> weights_;
};

/// Which of the two spans that meet at a knot speaks for it.
enum class Side { left, right };

/// The point at `u` (de Boor's algorithm). A periodic spline takes any finite `u`.
/// Throws Error if `u` lies outside an open spline's domain.
[[nodiscard]] Point evaluate(const Spline& spline, double u, Side side = Side::right);

[[nodiscard]] Point start_point(const Spline& spline);
[[nodiscard]] Point end_point(const Spline& spline);

/// Exactly the same curve, as one Bézier segment of the spline's own degree for each span that is not empty.
/// Neighbours share their ends to the bit, except where a knot of full multiplicity breaks the curve.
[[nodiscard]] std::vector<Bezier> to_beziers(const Spline& spline);

/// One segment as a spline over the parameters 0 to 1.
[[nodiscard]] Spline to_spline(const Bezier& bezier);

}  // namespace glyphspline
