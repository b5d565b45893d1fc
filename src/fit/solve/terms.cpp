#include "fit/solve/terms.hpp"

namespace glyphspline::fitting {
namespace {

/// A function of a distance d, at one value of it.
struct Loss {
    double value;
    double half_slope;  ///< Divided by d.
    double half_curvature;
};

double mean_loss(const FitState& state, Model* model, const auto& loss_at) {
    thread_local Column weight, slope;
    double cost = 0;
    for (int i = 0; i < std::ssize(state.curves); ++i) {
        const CurveState& curve = state.curves[i];
        weight.resize(curve.samples.count + column_padding);
        slope.resize(weight.size());
        for (int k = 0; k < curve.samples.count; ++k) {
            const Loss loss = loss_at(curve.feet.error[k]);
            cost += curve.samples.weight[k] * loss.value;
            weight[k] = curve.samples.weight[k] * loss.half_curvature;
            slope[k] = loss.half_curvature > 0 ? loss.half_slope / loss.half_curvature : 0;
        }
        if (model) model->add_distances(i, curve.samples, curve.feet, {weight, &slope});
    }
    return cost;
}

}  // namespace

double SquaredDistance::evaluate(const FitState& state, Model* model) const {
    double cost = 0;
    for (int i = 0; const CurveState& curve : state.curves) {
        cost += curve.mean_square();
        if (model)
            model->add_distances(i++, curve.samples, curve.feet,
                                 {.weight = curve.samples.weight, .tangential = tangential_});
    }
    return cost;
}

double DistanceBarrier::evaluate(const FitState& state, Model* model) const {
    if (!(state.error < limit_)) return FitState::infinite_error;
    return mean_loss(state, model, [&](double d) {
        const double share = (d / limit_) * (d / limit_);
        const double room = 1 - share;
        return Loss{-weight_ * limit_ * limit_ * std::log(room), weight_ / room, weight_ * (1 + share) / (room * room)};
    });
}

double QuarticDistance::evaluate(const FitState& state, Model* model) const {
    return mean_loss(state, model, [&](double d) {
        const double share = (d / scale_) * (d / scale_);
        return Loss{share * d * d, 2 * share, 4 * share};  // Gauss-Newton's curvature, for the residual d².
    });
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

double KnotSpacing::evaluate(const FitState& state, Model* model) const {
    const std::vector<double>& breaks = state.breaks();
    const int spans = state.segment_count();
    double cost = 0;
    for (int i = state.curves.front().spline.periodic ? 0 : 1; weight > 0 && i < spans; ++i) {
        const int previous = (i == 0 ? spans : i) - 1;
        const double before = breaks[previous + 1] - breaks[previous];
        const double after = breaks[i + 1] - breaks[i];
        const double unevenness = std::log(after / before);
        cost += weight * unevenness * unevenness;
        if (model)
            model->add_square({previous, i, i + 1}, {1 / before, -1 / before - 1 / after, 1 / after}, unevenness,
                              weight);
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
        model->add_distances(i, samples, anchors, {.weight = weight, .tangential = 1});
    }
    return cost;
}

}  // namespace glyphspline::fitting
