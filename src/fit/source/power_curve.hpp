#pragma once

#include <array>

#include "glyphspline/spline.hpp"

namespace glyphspline::fitting {

struct Motion {
    Point position;
    Point velocity;
};

/// A Bézier segment in powers of its parameter, in which form it is quickest to evaluate and to subtract.
struct PowerCurve {
    explicit PowerCurve(const Bezier& bezier);

    [[nodiscard]] Motion at(double t) const {
        Motion motion{numerator[degree], {}};
        for (int i = degree - 1; i >= 0; --i) {
            motion = {t * motion.position + numerator[i], t * motion.velocity + motion.position};
        }
        return rational ? divided(motion, t) : motion;
    }

    int degree;
    bool rational;
    std::array<Point, max_order> numerator;
    std::array<double, max_order> denominator;

private:
    [[nodiscard]] Motion divided(Motion motion, double t) const;
};

/// A bound on the distance between two points that cross `source_part` and `fit_part` together, each at a steady pace
/// in its own parameter: the longest Bernstein coefficient of the curves' difference. `fit` must have no weights.
double largest_gap(const PowerCurve& source, Interval source_part, const PowerCurve& fit, Interval fit_part);

/// The control points of that difference, which has their hull whether or not it is rational.
struct GapPolygon {
    int degree = 0;
    std::array<Point, 2 * max_degree + 1> points{};
};

GapPolygon gap_polygon(const PowerCurve& source, Interval source_part, const PowerCurve& fit, Interval fit_part);

}  // namespace glyphspline::fitting
