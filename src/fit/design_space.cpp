// The starts, peaks and ends of the regions cut the design space into a grid. Within a cell the masters' weights are
// multilinear, so a weighted sum is longest at a vertex. Where the vertices are too many to visit, the lengths of the
// deltas are added up, which is safe since no region's scalar exceeds 1.

#include "fit/design_space.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "spline/variation_model.hpp"

namespace glyphspline::fitting {
namespace {

constexpr double most_grid_vertices = 729;  // Six axes with a master at either end.

std::vector<double> grid_lines(const std::vector<Region>& regions, std::size_t axis) {
    std::set<double> lines{0};
    for (const Region& region : regions) {
        const auto [start, peak, end] = region[axis];
        if (peak == 0) continue;
        for (const double line : {start, peak, end}) lines.insert(std::clamp(line, -1.0, 1.0));
        // A scalar jumps at a peak that is also an edge, so both sides count.
        if (start == peak && peak > -1) lines.insert(std::nextafter(peak, -1.0));
        if (end == peak && peak < 1) lines.insert(std::nextafter(peak, 1.0));
    }
    return {lines.begin(), lines.end()};
}

/// None if there are too many.
std::vector<Location> grid_vertices(const std::vector<Region>& regions) {
    std::vector<Location> vertices(1);
    for (std::size_t axis = 0; !regions.empty() && axis < regions.front().size(); ++axis) {
        const std::vector<double> lines = grid_lines(regions, axis);
        if (double(vertices.size() * lines.size()) > most_grid_vertices) return {};
        std::vector<Location> longer;
        for (const Location& vertex : vertices) {
            for (const double line : lines) longer.emplace_back(vertex).push_back(line);
        }
        vertices = std::move(longer);
    }
    return vertices;
}

double absolute_sum(const std::vector<double>& weights) {
    double sum = 0;
    for (const double weight : weights) sum += std::abs(weight);
    return sum;
}

}  // namespace

DesignSpace::DesignSpace(const std::vector<Region>& regions) {
    const VariationModel model(regions);
    const std::vector<Location> vertices = grid_vertices(regions);
    sums_deltas_ = vertices.empty();
    for (std::size_t i = 0; sums_deltas_ && i < regions.size(); ++i)
        gain_ += absolute_sum(weights_.emplace_back(model.delta_weights(i)));
    for (const Location& vertex : vertices) {
        std::vector<double> weights = model.weights(vertex);
        if (std::ranges::min(weights) >= 0 || std::ranges::count(weights_, weights) > 0) continue;
        gain_ = std::max(gain_, absolute_sum(weights_.emplace_back(std::move(weights))));
    }
}

double DesignSpace::longest(std::span<const Point> at_masters) const {
    double largest_square = 0;
    for (const Point vector : at_masters) largest_square = std::max(largest_square, dot(vector, vector));
    double sum = sums_deltas_ ? norm(at_masters.front()) : 0;
    for (const std::vector<double>& weights : weights_) {
        Point vector;
        for (std::size_t i = 0; i < weights.size(); ++i) vector += weights[i] * at_masters[i];
        if (sums_deltas_)
            sum += norm(vector);
        else
            largest_square = std::max(largest_square, dot(vector, vector));
    }
    return std::max(sum, std::sqrt(largest_square));
}

}  // namespace glyphspline::fitting
