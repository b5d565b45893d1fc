#include "grid/masters/rounding.hpp"

#include <algorithm>

#include "grid/pieces.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::grid {
namespace {

Point combination(std::span<const double> weights, std::span<const Point> points) {
    Point sum;
    for (std::size_t i = 0; i < points.size(); ++i) sum += weights[i] * points[i];
    return sum;
}

std::vector<double> scalars_at(const std::vector<Region>& regions, const Location& location) {
    std::vector<double> scalars{1};
    for (const Region& region : regions) scalars.push_back(scalar(region, location));
    return scalars;
}

}  // namespace

MasterRounding::MasterRounding(const std::vector<Region>& regions) : space_(regions) {
    to_deltas_.emplace_back(regions.size() + 1).front() = 1;
    to_values_ = to_deltas_;
    const VariationModel model(regions);
    for (std::size_t r = 0; r < regions.size(); ++r) {
        to_deltas_.push_back(model.delta_weights(r));
        to_values_.push_back(scalars_at(regions, peak_of(regions[r])));
    }
}

std::vector<Point> MasterRounding::whole_deltas(std::span<const Point> values) const {
    constexpr Point noise{1e-7, 1e-7};  // So that a half goes up however it was worked out.
    std::vector<Point> deltas;
    for (const std::vector<double>& row : to_deltas_)
        deltas.push_back(nearest_on_grid(combination(row, values) + noise));
    bool changes = true;
    for (std::size_t pass = 0; changes && pass < deltas.size(); ++pass) {
        changes = false;
        for (std::size_t i = 1; i < deltas.size(); ++i) {
            const Point step = nearest_on_grid(values[i] - combination(to_values_[i], deltas) + noise);
            deltas[i] += step;
            changes = changes || step != Point{};
        }
    }
    return deltas;
}

std::vector<Point> MasterRounding::values_of(std::span<const Point> deltas) const {
    std::vector<Point> values;
    for (const std::vector<double>& row : to_values_) values.push_back(combination(row, deltas));
    return values;
}

/// No scalar is negative, so errors add up most when they all point one way.
double MasterRounding::gain() const {
    std::vector<Point> deltas(to_values_.size(), Point{1, 0});
    deltas[0] = {};
    return std::max(1.0, bound(values_of(deltas)));
}

}  // namespace glyphspline::grid
