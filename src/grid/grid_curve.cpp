// A run of quadratics whose joints are implied is a B-spline with uniform knots, and a cubic is one with a single span.
// So the solver moves only the handles, between ends that are already rounded. Springs hold their directions, and may
// give a little, since rounding will turn the handles anyway.

#include "grid/grid_curve.hpp"

#include <algorithm>

#include "fit/solve/solver.hpp"

namespace glyphspline::grid {
namespace {

constexpr double for_the_feet = 0.5;  // As a share of the aim.

/// The squared distance of each end's handle from its ray or, if it is pinned, from its pin.
class HandleSprings final : public fitting::Term {
public:
    explicit HandleSprings(const GridCurve& curve) : curve_(curve) {}

    double evaluate(const fitting::FitState& state, fitting::Model* model) const override {
        const fitting::CurveState& own = state.curves[0];
        double cost = 0;
        curve_.for_each_end([&](const End& end, int handle) {
            const double weight = stiffness(end.tangent) / own.samples.count;
            const auto add_spring = [&](Point direction) {
                const double stretch = dot(direction, own.spline.points[handle] - end.pin.value_or(end.at));
                cost += weight * stretch * stretch;
                if (model) model->add_square(0, {handle, 1, stretch, {direction}}, weight);
            };
            add_spring(perpendicular(end.inward));
            if (end.pin) add_spring(end.inward);
        });
        return cost;
    }

private:
    /// In the weights of one sample.
    static double stiffness(Tangent tangent) {
        return tangent == Tangent::free ? 0.002 : tangent == Tangent::preferred ? 5 : 500;
    }

    const GridCurve& curve_;
};

/// A handle that shrinks away would meet any direction, and hide a kink in a tight bend.
bool has_handles(const GridCurve& curve) {
    const double shortest = 0.05 * distance(curve.start.at, curve.end.at) / curve.handle_count();
    bool both = true;
    curve.for_each_end([&](const End& end, int handle) {
        both &= dot(curve.points()[handle] - end.at, end.inward) > (end.tangent == Tangent::free ? 0 : shortest);
    });
    return both;
}

}  // namespace

GridCurve::GridCurve(int degree, double aim) : aim_(aim) {
    state_.curves.emplace_back().spline.degree = degree;
}

void GridCurve::guess(const fitting::SourceCurve& source, Stretch stretch, const End& from, const End& to, int handles,
                      int density) {
    start = from;
    end = to;
    fitting::CurveState& curve = state_.curves[0];
    fitting::MutableSpline& spline = curve.spline;
    const int spans = spline.degree == 3 ? 1 : handles;
    spline.breaks.resize(spans + 1);
    for (int i = 0; i <= spans; ++i) spline.breaks[i] = double(i) / spans;

    const auto t_at = [&](double u) {
        return source.t_at(stretch.front().u + u * (stretch.back().u - stretch.front().u));
    };
    spline.points = {start.at};
    if (spline.degree == 3) {
        const double reach = distance(start.at, end.at) / 3;
        spline.points.insert(spline.points.end(), {start.at + reach * start.inward, end.at + reach * end.inward});
    }
    for (int span = 0; spline.degree == 2 && span < spans; ++span) {
        const auto at = [&](double share) { return source.at(t_at((span + share) / spans)).position; };
        spline.points.push_back(2 * at(0.5) - (at(0) + at(1)) / 2);
    }
    spline.points.push_back(end.at);

    // The feet slide, and so thin out on some spans. A peak that slips between them costs a second fit and proof.
    const int steps = density * (spans == 1 ? 6 * spline.degree : 10 * spans);
    curve.clear_samples(steps);
    for (int i = 1; i < steps; ++i) {
        const double u = double(i) / steps;
        const double t = t_at(u);
        curve.add_sample(t, source.at(t).position, u);
    }
    curve.equalize_weights();
    measure();
}

void GridCurve::measure() {
    fitting::measure(state_, for_the_feet * aim_);
}

bool GridCurve::advances() const {
    const Point chord = end.at - start.at;
    const auto goes_back = [&](Point from, Point to) { return !(dot(to - from, chord) >= 0); };
    return std::ranges::adjacent_find(points(), goes_back) == points().end();
}

void GridCurve::optimize() {
    constexpr double least_gain = 0.1;  // Rounding undoes anything finer.
    fitting::Solver solver(
        {.tolerance = aim_,
         .length = distance(start.at, end.at),
         .foot_tolerance = for_the_feet * aim_,
         .is_admissible = [&](const fitting::FitState& /*own*/) { return advances() && has_handles(*this); }});
    const fitting::SquaredDistance distances;
    const HandleSprings springs(*this);
    solver.minimize(state_, {&distances, &springs}, 8, least_gain);
    for (int round = 0; round < 3 && error() > 0.7 * aim_ && error() < 1.7 * aim_; ++round) {
        lawson_reweight(state_);
        solver.minimize(state_, {&distances, &springs}, 2, least_gain);
    }
}

}  // namespace glyphspline::grid
