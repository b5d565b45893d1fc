#pragma once

#include <array>
#include <functional>
#include <vector>

#include "fit/solve/normal_equations.hpp"

// A cubic whose knots are given and whose control points move to minimise a cost.

namespace glyphspline::design {

/// A segment of the cubic, and a parameter from 0 to 1 along it.
struct Place {
    int segment = 0;
    double t = 0;
};

/// A point that the cubic should pass, and where the cubic comes nearest to it.
struct Target {
    Point point;
    Place foot;
};

/// A quantity that depends on one segment, with its gradient by each of that segment's control points.
struct Measure {
    int segment = 0;
    double value = 0;
    std::array<Point, 4> gradient{};
};

class Pliant {
public:
    /// Takes a clamped or periodic cubic with simple knots. The ends of a clamped one never move.
    explicit Pliant(const Spline& cubic);

    [[nodiscard]] const fitting::MutableSpline& draft() const { return draft_; }
    [[nodiscard]] int segment_count() const { return draft_.segment_count(); }

    /// `u` runs from 0 to 1 over the whole curve.
    [[nodiscard]] Place place_of(double u) const;

    /// Derivatives are by the segment's own parameter.
    [[nodiscard]] Point at(Place place, int nth = 0) const;

    /// How far the `nth` derivative lies past `origin` in the direction `along`.
    [[nodiscard]] Measure component(Place place, int nth, Point origin, Point along) const;

    [[nodiscard]] Measure curvature(Place place) const;

    /// From the target to its foot. Only a tiny miss has a sign, which is positive to the left.
    [[nodiscard]] Measure distance(const Target& target) const;

    /// The nearest place to `point` that is reached by going downhill from `start`.
    [[nodiscard]] Place foot(Point point, Place start) const;

    /// From now on the control point moves only along the unit vector `direction`.
    void confine(int index, Point direction) { tracks_[index] = direction; }
    [[nodiscard]] Point track(int index) const { return tracks_[index]; }

    /// Moves the control points, and then the targets' feet. False if a point has strayed far from where all began:
    /// a curve can pass every target and still swing wide between two of them.
    [[nodiscard]] bool move(const fitting::Unknowns& unknowns, const std::vector<double>& step);

    std::vector<Target> targets;

private:
    using Basis = std::array<double, 4>;
    [[nodiscard]] Basis basis(Place place, int nth) const;
    [[nodiscard]] Place advanced(Place place, double by) const;

    fitting::MutableSpline draft_;
    Box range_;
    std::vector<Point> tracks_;                 ///< Zero for a point that is free.
    std::vector<std::array<Basis, 4>> powers_;  ///< For each segment, the basis's coefficients of 1, t, t² and t³.
};

/// A sum of terms, with its quadratic model.
class Cost {
public:
    Cost(const Pliant& curve, const fitting::Unknowns& unknowns, fitting::NormalEquations& equations);

    /// Adds (weight × measure)².
    void add_square(const Measure& measure, double weight);

    /// Adds -weight × log(1 - (measure / limit)²), which is infinite from the limit on.
    void add_barrier(const Measure& measure, double limit, double weight);

    void forbid() { total_ = INFINITY; }

    [[nodiscard]] double total() const { return total_; }

private:
    void add_to_model(const Measure& measure, double half_slope, double half_bend);

    const Pliant& curve_;
    const fitting::Unknowns& unknowns_;
    fitting::NormalEquations& equations_;
    double total_ = 0;
};

using Objective = std::function<void(const Pliant&, Cost&)>;

double evaluate(const Pliant& curve, const Objective& objective);

/// Up to `most_steps` of Levenberg and Marquardt's method. The cost never rises.
void minimize(Pliant& curve, const Objective& objective, int most_steps);

}  // namespace glyphspline::design
