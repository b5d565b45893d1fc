#pragma once

#include <array>
#include <initializer_list>
#include <span>
#include <utility>

#include "glyphspline/box.hpp"
#include "glyphspline/point.hpp"

namespace glyphspline {

inline constexpr int max_degree = 7;
inline constexpr int max_order = max_degree + 1;

/// One Bézier segment of degree 1 to 7 over the parameters 0 to 1, with optional weights.
/// Its points should be finite and its weights positive, as those of every Spline are.
class Bezier {
public:
    /// Throws Error unless there are 2 to 8 points, and either no weights or one for each.
    explicit Bezier(std::span<const Point> points, std::span<const double> weights = {});
    Bezier(std::initializer_list<Point> points) : Bezier(std::span(points.begin(), points.size())) {}

    [[nodiscard]] int degree() const { return degree_; }
    [[nodiscard]] bool is_rational() const { return rational_; }
    [[nodiscard]] std::span<const Point> points() const { return {points_.data(), std::size_t(degree_ + 1)}; }
    [[nodiscard]] Point operator[](int index) const { return points_[index]; }
    [[nodiscard]] double weight(int index) const { return rational_ ? weights_[index] : 1; }
    [[nodiscard]] Point start() const { return points_[0]; }
    [[nodiscard]] Point end() const { return points_[degree_]; }

    friend bool operator==(const Bezier&, const Bezier&) = default;

private:
    int degree_;
    bool rational_ = false;
    std::array<Point, max_order> points_{};
    std::array<double, max_order> weights_{};
};

/// The point at `t` (de Casteljau's algorithm).
[[nodiscard]] Point evaluate(const Bezier& bezier, double t);

/// The first derivative at `t`.
[[nodiscard]] Point derivative(const Bezier& bezier, double t);

/// The parts before and after `t`.
[[nodiscard]] std::pair<Bezier, Bezier> split(const Bezier& bezier, double t);

/// The part from `from` to `to`, which runs backwards if `to` is the smaller.
[[nodiscard]] Bezier trim(const Bezier& bezier, double from, double to);

/// The same curve with `by` more control points. Throws Error if that passes degree 7.
[[nodiscard]] Bezier raise_degree(const Bezier& bezier, int by = 1);

/// The unit direction of travel at the start, looking past handles no longer than `shortest`. Zero for a point.
[[nodiscard]] Point start_direction(const Bezier& bezier, double shortest = 0);

/// The unit direction of travel at the end, looking past handles no longer than `shortest`. Zero for a point.
[[nodiscard]] Point end_direction(const Bezier& bezier, double shortest = 0);

/// The length of the control polygon, which the curve's never exceeds.
[[nodiscard]] double polygon_length(const Bezier& bezier);

/// The box of the control points, which holds the curve.
[[nodiscard]] Box control_box(const Bezier& bezier);

/// A bound on the two-sided distance between the curve and its chord.
[[nodiscard]] double flatness(const Bezier& bezier);

}  // namespace glyphspline
