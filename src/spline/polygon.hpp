#pragma once

#include <vector>

#include "spline/span.hpp"

namespace glyphspline {

enum class Form { open, periodic };

inline Form form_of(const Spline& spline) {
    return spline.is_periodic() ? Form::periodic : Form::open;
}

/// The control points and weights of a spline in the making.
struct ControlPolygon {
    std::vector<Point> points;
    std::vector<double> weights;

    ControlPolygon(std::size_t count, bool rational) : points(count), weights(rational ? count : 0) {}
    explicit ControlPolygon(const Spline& spline) : points(spline.points()), weights(spline.weights()) {}

    [[nodiscard]] std::ptrdiff_t size() const { return std::ssize(points); }

    /// These two take any index, and wrap it.
    void set(std::ptrdiff_t index, Homogeneous point);

    /// Copies a point and its weight to the bit, which lifting and projecting it would not.
    void copy(std::ptrdiff_t index, const Spline& source, std::ptrdiff_t source_index);

    /// Makes two points of the point `index`.
    void repeat(std::ptrdiff_t index);

    /// Whether a spline can have these points and weights.
    [[nodiscard]] bool is_sound() const;

    [[nodiscard]] Spline to_spline(Form form, int degree, std::vector<double> knots) &&;
};

/// The spline with as many other control points.
Spline with_points(const Spline& spline, std::vector<Point> points);

/// The spline with one control point somewhere else.
Spline with_point(const Spline& spline, std::size_t index, Point point);

/// A spline with all its points at the origin, through which the accessors of span.hpp read a knot vector.
Spline blank_spline(Form form, int degree, std::vector<double> knots);

}  // namespace glyphspline
