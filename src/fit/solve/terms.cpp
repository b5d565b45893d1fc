#include "fit/solve/terms.hpp"

namespace glyphspline::fitting {

double SquaredDistance::evaluate(const FitState& state, Model* model) const {
    double cost = 0;
    for (int i = 0; const CurveState& curve : state.curves) {
        cost += curve.mean_square();
        if (model) model->add_distances(i++, curve.feet, {.weight = curve.samples.weight, .tangential = tangential_});
    }
    return cost;
}

double PolygonBending::evaluate(const FitState& state, Model* model) const {
    double cost = 0;
    for (int i = 0; const CurveState& curve : state.curves) {
        double sum = 0;
        curve.spline.for_each_second_difference(
            [&](const std::array<int, 3>& /*points*/, Point difference) { sum += dot(difference, difference); });
        cost += weights[i] * sum;
        if (model) model->add_second_differences(i, weights[i]);
        ++i;
    }
    return cost;
}

double Correspondence::evaluate(const FitState& state, Model* model) const {
    if (targets_.size() == 1) return 0;
    constexpr double pull = 0.03;  // Sliding by a length costs as much as straying by this share of it.
    thread_local FootPoints anchors;
    thread_local Column x, y, weight;
    double cost = 0;
    for (int i = 0; i < std::ssize(targets_); ++i) {
        const Samples& samples = state.curves[i].samples;
        const double each = pull * pull / samples.count;
        anchors.resize(samples.count);
        for (int k = 0; k < samples.count; ++k) anchors.u[k] = targets_[i].u_at(samples.t[k]);
        fitting::evaluate(state.curves[i].spline, anchors.u, samples.count, x, y);
        for (int k = 0; k < samples.count; ++k) {
            const Point miss = Point{x[k], y[k]} - samples.position(k);
            cost += each * dot(miss, miss);
        }
        if (!model) continue;
        // Equal weights along any two perpendicular directions make the whole distance.
        std::ranges::fill(anchors.normal_x, 1.0);
        std::ranges::fill(anchors.normal_y, 0.0);
        weight.assign(anchors.u.size(), each);
        model->add_distances(i, anchors, {.weight = weight, .tangential = 1});
    }
    return cost;
}

}  // namespace glyphspline::fitting
