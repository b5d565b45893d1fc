// M masters are one curve in 2M dimensions, and a shared foot is the nearest point on that curve. Tangent distance
// minimisation there takes the whole squared distances, less the square of their part along the common tangent.

#include "fit/solve/shared_feet.hpp"

namespace glyphspline::fitting {
namespace {

/// De Boor's algorithm at one parameter, for any spline on these knots. The names are those of the vector kernels.
class DeBoor {
public:
    DeBoor(const MutableSpline& spline, double u) : degree_(spline.degree) {
        u = spline.wrapped(u);
        span_ = spline.span_of(spline.segment_at(u));
        std::array<double, std::size_t{2} * max_degree> knots{};
        for (int i = 0; i < 2 * degree_; ++i) knots[i] = spline.knot(first_knot() + i);
        for (int level = 0; level < degree_; ++level) {
            for (int i = 0; i < degree_ - level; ++i) {
                inverse_width_[level][i] = 1 / (knots[i + degree_] - knots[i + level]);
                share_[level][i] = (u - knots[i + level]) * inverse_width_[level][i];
            }
        }
    }

    [[nodiscard]] int first_point() const { return span_; }
    [[nodiscard]] int first_knot() const { return span_ - degree_ + 1; }
    [[nodiscard]] double span_length() const { return 1 / inverse_width_[degree_ - 1][0]; }

    [[nodiscard]] Motion motion(const MutableSpline& spline) const {
        std::array<Point, max_order> points;
        for (int i = 0; i <= degree_; ++i) points[i] = spline.points[spline.point_index(span_ + i)];
        Point leg;
        for (int level = 0; level < degree_; ++level) {
            for (int i = 0; i < degree_ - level; ++i) {
                leg = points[i + 1] - points[i];
                points[i] += share_[level][i] * leg;
            }
        }
        return {points[0], degree_ / span_length() * leg};
    }

    struct Derivatives {
        std::array<double, max_order> by_point{1};
        std::array<double, std::size_t{2} * max_degree> by_knot{};
    };

    /// Of the scalar spline with these coefficients.
    [[nodiscard]] Derivatives differentiate(std::array<double, max_order> height) const {
        Triangle rise;
        for (int level = 0; level < degree_; ++level) {
            for (int i = 0; i < degree_ - level; ++i) {
                rise[level][i] = height[i + 1] - height[i];
                height[i] += share_[level][i] * rise[level][i];
            }
        }
        Derivatives result;
        auto& [basis, by_knot] = result;
        for (int level = degree_ - 1; level >= 0; --level) {
            for (int i = degree_ - level - 1; i >= 0; --i) {
                const double share = share_[level][i];
                const double slope = basis[i] * rise[level][i] * inverse_width_[level][i];
                by_knot[i + level] += slope * (share - 1);
                by_knot[i + degree_] -= slope * share;
                basis[i + 1] += share * basis[i];
                basis[i] *= 1 - share;
            }
        }
        return result;
    }

private:
    using Triangle = std::array<std::array<double, max_degree>, max_degree>;

    int degree_;
    int span_;
    Triangle inverse_width_;
    Triangle share_;
};

/// How the curves pass one sample.
struct Passage {
    std::vector<Point> misses;    ///< From each sample to its curve.
    std::vector<Point> tangents;  ///< The velocities, each times its sample's weight.
    double along = 0;             ///< The product of the two.
    double speed_squared = 0;     ///< Weighted likewise.
    double fastest_squared = 0;

    void measure(const FitState& state, int sample, const DeBoor& at) {
        misses.clear(), tangents.clear();
        along = speed_squared = fastest_squared = 0;
        for (const CurveState& curve : state.curves) {
            const auto [position, velocity] = at.motion(curve.spline);
            misses.push_back(position - curve.samples.position(sample));
            tangents.push_back(curve.samples.weight[sample] * velocity);
            along += dot(misses.back(), tangents.back());
            speed_squared += dot(velocity, tangents.back());
            fastest_squared = std::max(fastest_squared, dot(velocity, velocity));
        }
    }
};

/// Moves `u` to the sample's shared foot within `range`, and leaves the passage there.
void find_shared_foot(const FitState& state, int sample, Interval range, double tolerance, double& u,
                      Passage& passage) {
    constexpr int most_steps = 6;
    for (int step = 0;; ++step) {
        u = std::clamp(u, range.start, range.end);
        const DeBoor at(state.curves.front().spline, u);
        passage.measure(state, sample, at);
        if (step == most_steps || !(passage.speed_squared > 0)) return;
        const double move = -passage.along / passage.speed_squared;
        if (move * move * passage.fastest_squared <= tolerance * tolerance) return;
        const double reach = std::max(at.span_length() / 2, 0.01);
        u += std::clamp(move, -reach, reach);
    }
}

/// Takes `share` of the squared distance along the common tangent out of the model again.
void release_slide(const FitState& state, int sample, double share, Model& model) {
    thread_local Passage passage;
    thread_local std::vector<Model::Slope> slopes;
    const MutableSpline& form = state.curves.front().spline;
    const DeBoor at(form, state.curves.front().feet.u[sample]);
    passage.measure(state, sample, at);
    if (!(passage.speed_squared > 0)) return;
    std::array<double, max_order> heights{};
    for (std::size_t curve = 0; curve < state.curves.size(); ++curve) {
        for (int i = 0; i <= form.degree; ++i) {
            const Point point = state.curves[curve].spline.points[form.point_index(at.first_point() + i)];
            heights[i] += dot(passage.tangents[curve], point);
        }
    }
    const auto [by_point, by_knot] = at.differentiate(heights);
    slopes.clear();
    for (int i = 0; i <= form.degree; ++i) {
        for (int curve = 0; curve < std::ssize(state.curves); ++curve) {
            const int x = model.unknowns().of_point(curve, form.point_index(at.first_point() + i));
            if (x == Unknowns::fixed) continue;
            slopes.push_back({x, by_point[i] * passage.tangents[curve].x});
            slopes.push_back({x + 1, by_point[i] * passage.tangents[curve].y});
        }
    }
    for (int i = 0; i < 2 * form.degree; ++i) {
        const int knot = model.unknowns().of_break(form.knot_source(at.first_knot() + i).break_index);
        if (knot != Unknowns::fixed) slopes.push_back({knot, by_knot[i]});
    }
    model.add_square(slopes, passage.along, -share / passage.speed_squared);
}

}  // namespace

void measure_shared_feet(FitState& state, const DesignSpace& space, double foot_tolerance) {
    constexpr double closer = 0.01;  // Here a foot's slip counts in full, and not by its square.
    thread_local Passage passage;
    const CurveState& first = state.curves.front();
    state.error = 0;
    for (CurveState& curve : state.curves) curve.error = 0;
    Interval range{first.spline.periodic ? -1.0 : 0.0, 1};
    for (int k = 0; k < first.samples.count; ++k) {
        double u = first.feet.u[k];
        find_shared_foot(state, k, range, closer * foot_tolerance, u, passage);
        range = {u, k == 0 && first.spline.periodic ? u + 1 : range.end};
        for (std::size_t i = 0; i < state.curves.size(); ++i) {
            CurveState& curve = state.curves[i];
            const Point normal =
                passage.tangents[i] == Point{} ? Point{1, 0} : perpendicular(normalized(passage.tangents[i]));
            curve.feet.u[k] = u;
            curve.feet.normal_x[k] = normal.x;
            curve.feet.normal_y[k] = normal.y;
            curve.feet.error[k] = norm(passage.misses[i]);
            curve.error = std::max(curve.error, curve.feet.error[k]);
        }
        state.error = std::max(state.error, space.longest(passage.misses));
    }
}

double SharedDistance::evaluate(const FitState& state, Model* model) const {
    const double cost = SquaredDistance(1).evaluate(state, model);
    for (int k = 0; model && k < state.curves.front().samples.count; ++k)
        release_slide(state, k, 1 - tangential_, *model);
    return cost;
}

}  // namespace glyphspline::fitting
