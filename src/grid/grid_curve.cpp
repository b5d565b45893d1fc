// A run of quadratics whose joints are implied is a B-spline with uniform knots, and a cubic is one with a single span.
// So the solver moves only the handles, between ends that are already rounded. Springs hold their directions, and may
// give a little, since rounding will turn the handles anyway.

#include "grid/grid_curve.hpp"

#include <algorithm>

#include "fit/solve/kernels.hpp"
#include "fit/solve/solver.hpp"
#include "geometry/segments.hpp"

namespace glyphspline::grid {
namespace {

constexpr double for_the_feet = 0.5;  // As a share of the aim.

/// The squared distance of each end's handle from its ray or, if it is pinned, from its pin; and of each locked
/// coordinate from its value.
class HandleSprings final : public fitting::Term {
public:
    explicit HandleSprings(const GridCurve& curve) : curve_(curve) {}

    double evaluate(const fitting::FitState& state, fitting::Model* model) const override {
        const fitting::CurveState& own = state.curves[0];
        double cost = 0;
        const auto add_spring = [&](int handle, Point rest, Point direction, Tangent tangent) {
            const double weight = stiffness(tangent) / own.samples.count;
            const double stretch = dot(direction, own.spline.points[handle] - rest);
            cost += weight * stretch * stretch;
            if (model) model->add_square(0, {handle, 1, stretch, {direction}}, weight);
        };
        curve_.for_each_end([&](const End& end, int handle) {
            add_spring(handle, end.pin.value_or(end.at), perpendicular(end.inward), end.tangent);
            if (end.pin) add_spring(handle, *end.pin, end.inward, end.tangent);
        });
        for (int handle = 1; handle <= curve_.handle_count(); ++handle) {
            for (const auto& [axis, direction] : {std::pair(&Point::x, Point{1, 0}), {&Point::y, {0, 1}}}) {
                if (!curve_.is_locked(handle, axis)) continue;
                add_spring(handle, curve_.guide()[handle], direction, Tangent::axis_aligned);
            }
        }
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
        both &=
            end.pin || dot(curve.points()[handle] - end.at, end.inward) > (end.tangent == Tangent::free ? 0 : shortest);
    });
    return both;
}

}  // namespace

GridCurve::GridCurve(int degree, double aim) : aim_(aim) {
    state_.curves.emplace_back().spline.degree = degree;
}

void GridCurve::space_breaks() {
    fitting::MutableSpline& spline = state_.curves[0].spline;
    const int spans = spline.degree == 3 ? 1 : handle_count();
    spline.breaks.resize(spans + 1);
    for (int i = 0; i <= spans; ++i) spline.breaks[i] = double(i) / spans;
}

void GridCurve::guess_handles(const std::function<Point(double)>& source_at, int handles) {
    const int degree = state().spline.degree;
    points() = {start.at};
    if (degree == 3) {
        const double reach = distance(start.at, end.at) / 3;
        points().insert(points().end(), {start.at + reach * start.inward, end.at + reach * end.inward});
    }
    for (int span = 0; degree == 2 && span < handles; ++span) {
        const auto at = [&](double share) { return source_at((span + share) / handles); };
        points().push_back(2 * at(0.5) - (at(0) + at(1)) / 2);
    }
    points().push_back(end.at);
    guide_.clear();
    space_breaks();
}

void GridCurve::guess(const fitting::SourceCurve& source, Stretch stretch, const End& from, const End& to, int handles,
                      int density) {
    start = from;
    end = to;
    const auto t_at = [&](double u) {
        return source.t_at(stretch.front().u + u * (stretch.back().u - stretch.front().u));
    };
    guess_handles([&](double u) { return source.at(t_at(u)).position; }, handles);

    // The feet slide, and so thin out on some spans. A peak that slips between them costs a second fit and proof.
    fitting::CurveState& curve = state_.curves[0];
    const int spans = curve.spline.segment_count();
    const int steps = density * (spans == 1 ? 6 * curve.spline.degree : 10 * spans);
    curve.clear_samples(steps);
    for (int i = 1; i < steps; ++i) {
        const double u = double(i) / steps;
        const double t = t_at(u);
        curve.add_sample(t, source.at(t).position, u);
    }
    curve.equalize_weights();
    measure();
}

void GridCurve::guess_on_samples(const fitting::SourceCurve& source, const std::vector<fitting::Sample>& stretch,
                                 const End& from, const End& to, int handles) {
    start = from;
    end = to;
    const auto t_at = [&](double u) { return interpolate(stretch, &fitting::Sample::u, u, &fitting::Sample::t); };
    guess_handles([&](double u) { return source.at(t_at(u)).position; }, handles);
    take_samples(stretch);
}

void GridCurve::start_from(std::vector<Point> polygon, Stretch stretch, const End& from, const End& to) {
    start = from;
    end = to;
    points() = guide_ = std::move(polygon);
    space_breaks();
    take_samples(stretch);
}

/// The first guess at a foot is as far along the spline as its sample is along the stretch.
void GridCurve::take_samples(Stretch stretch) {
    fitting::CurveState& curve = state_.curves[0];
    const int steps = 4 * handle_count();
    fitting::Column u(steps + 1 + fitting::column_padding), x = u, y = u;
    for (int i = 0; i <= steps; ++i) u[i] = double(i) / steps;
    evaluate(curve.spline, u, steps + 1, x, y);
    std::vector<Point> lengths{{}};  // The length so far in x, and the parameter in y.
    for (int i = 1; i <= steps; ++i) {
        lengths.push_back({lengths.back().x + distance({x[i - 1], y[i - 1]}, {x[i], y[i]}), u[i]});
    }
    const auto chord = [&](std::size_t i) { return distance(stretch[i - 1].position, stretch[i].position); };
    double total = 0;
    for (std::size_t i = 1; i < stretch.size(); ++i) total += chord(i);

    curve.clear_samples(int(stretch.size()));
    double so_far = 0;
    for (std::size_t i = 1; i + 1 < stretch.size(); ++i) {
        so_far += chord(i);
        const double foot = fitting::interpolate(lengths, &Point::x, so_far / total * lengths.back().x, &Point::y);
        curve.add_sample(stretch[i].t, stretch[i].position, foot);
    }
    curve.equalize_weights();
    measure();
}

void GridCurve::measure() {
    fitting::measure(state_, for_the_feet * aim_);
}

bool GridCurve::advances() const {
    for (int i = 1; i < std::ssize(points()); ++i) {
        if (!(dot(points()[i] - points()[i - 1], heading(i)) >= 0)) return false;
    }
    return true;
}

void GridCurve::optimize() {
    constexpr double least_gain = 0.1;  // Rounding undoes anything finer.
    fitting::Solver solver(
        {.tolerance = aim_,
         .length = guide_.empty() ? distance(start.at, end.at) : polygon_length(guide_),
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
