// The masters' values are the default plus a matrix of scalars times the deltas, so its inverse gives the deltas.
// `regions_for` follows fontTools.varLib.models, so that a designspace interpolates here as in fontmake's build.

#include "spline/variation_model.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "error/refuse.hpp"

namespace glyphspline {
namespace {

using ScalarMatrix = std::vector<std::vector<double>>;

void check_master_count(std::size_t count) {
    if (count > max_masters) refuse_too_large("there are more masters than the limit of {}", max_masters);
}

double scalar_on_axis(const Support& support, double value) {
    const auto [start, peak, end] = support;
    if (peak == 0 || value == peak) return 1;
    if (value <= start || value >= end) return 0;
    return value < peak ? (value - start) / (peak - start) : (end - value) / (end - peak);
}

/// By Gauss-Jordan elimination. Nothing if the matrix is singular.
std::optional<ScalarMatrix> inverse_of_scalars(std::span<const Region> regions) {
    constexpr double least_pivot = 1e-7;  // Well under what steps of 1/16384 give.
    check_master_count(regions.size());
    const std::size_t n = regions.size();
    ScalarMatrix rows(n, std::vector<double>(2 * n));
    for (std::size_t i = 0; i < n; ++i) {
        const Location peak = peak_of(regions[i]);
        if (peak == Location(peak.size())) return std::nullopt;
        for (std::size_t j = 0; j < n; ++j) rows[i][j] = scalar(regions[j], peak);
        rows[i][n + i] = 1;
    }
    for (std::size_t j = 0; j < n; ++j) {
        for (std::size_t i = j + 1; i < n; ++i) {
            if (std::abs(rows[i][j]) > std::abs(rows[j][j])) std::swap(rows[i], rows[j]);
        }
        const double pivot = rows[j][j];
        if (!(std::abs(pivot) > least_pivot)) return std::nullopt;
        for (double& entry : rows[j]) entry /= pivot;
        for (std::size_t i = 0; i < n; ++i) {
            const double factor = rows[i][j];
            if (i == j || factor == 0) continue;
            for (std::size_t k = j; k < 2 * n; ++k) rows[i][k] -= factor * rows[j][k];
        }
    }
    for (std::vector<double>& row : rows) row.erase(row.begin(), row.begin() + std::ssize(regions));
    return rows;
}

/// Masters on fewer axes come first, and then those that line up with a master on an axis.
auto master_order(const Location& location, std::span<const Location> all) {
    std::vector<std::size_t> axes;
    std::vector<bool> signs;
    std::vector<double> sizes;
    int off_points = 0;
    for (std::size_t a = 0; a < location.size(); ++a) {
        if (location[a] == 0) continue;
        axes.push_back(a);
        signs.push_back(location[a] > 0);
        sizes.push_back(std::abs(location[a]));
        Location on_axis(location.size());
        on_axis[a] = location[a];
        if (std::ranges::find(all, on_axis) == all.end()) ++off_points;
    }
    return std::tuple(axes.size(), off_points, axes, signs, sizes);
}

/// Cuts the region back so that it is 0 at an earlier master on the same axes, along the axes that lose least.
void exclude_master(Region& region, const Location& other) {
    std::vector<double> ratios(region.size(), -1);
    for (std::size_t a = 0; a < region.size(); ++a) {
        const auto [start, peak, end] = region[a];
        if (other[a] == peak) continue;
        if (other[a] <= start || other[a] >= end) return;
        ratios[a] = (other[a] - peak) / ((other[a] < peak ? start : end) - peak);
    }
    const double best = std::ranges::max(ratios);
    for (std::size_t a = 0; a < region.size(); ++a) {
        if (ratios[a] == best && best >= 0) (other[a] < region[a].peak ? region[a].start : region[a].end) = other[a];
    }
}

/// A tent between each three neighbouring coordinates at which any of the regions bends.
std::vector<Support> finest_supports(std::span<const Region> regions, std::size_t axis) {
    constexpr double step = 1.0 / 16384;  // A font has no location within it, so a jump may be a slope this wide.
    std::set<double> bends{-1, 0, 1};
    for (const Region& region : regions) {
        const auto [start, peak, end] = region[axis];
        if (peak == 0) continue;
        bends.insert(
            {start < peak ? start : std::max(peak - step, -1.0), peak, end > peak ? end : std::min(peak + step, 1.0)});
    }
    const std::vector<double> at(bends.begin(), bends.end());
    std::vector<Support> supports;
    for (std::size_t i = 0; i < at.size(); ++i)
        supports.push_back({at[i == 0 ? 0 : i - 1], at[i], at[std::min(i + 1, at.size() - 1)]});
    return supports;
}

std::vector<Region> refined_regions(std::vector<Region> regions) {
    const std::size_t axis_count = regions.front().size();
    for (std::size_t a = 0; a < axis_count; ++a) {
        const std::vector<Support> supports = finest_supports(regions, a);
        std::set<Region> finer;
        for (Region region : regions) {
            const Support whole = region[a];
            for (const Support& part : supports) {
                if ((part.peak == 0) != (whole.peak == 0) || scalar_on_axis(whole, part.peak) == 0) continue;
                region[a] = part.peak == 0 ? Support() : part;
                finer.insert(region);
            }
            check_master_count(finer.size());
        }
        regions.assign(finer.begin(), finer.end());
    }
    return regions;
}

}  // namespace

Location peak_of(const Region& region) {
    Location location;
    for (const Support& support : region) location.push_back(support.peak);
    return location;
}

double scalar(const Region& region, const Location& location) {
    double product = 1;
    for (std::size_t a = 0; a < region.size() && product != 0; ++a)
        product *= scalar_on_axis(region[a], a < location.size() ? location[a] : 0);
    return product;
}

std::vector<Region> regions_for(std::span<const Location> locations) {
    std::vector<Location> masters(locations.begin(), locations.end());
    std::erase_if(masters, [](const Location& location) { return location == Location(location.size()); });
    check_master_count(masters.size());
    std::vector<std::pair<decltype(master_order({}, {})), Location>> sorted;
    for (const Location& location : masters) sorted.emplace_back(master_order(location, masters), location);
    std::ranges::sort(sorted);

    std::vector<Region> regions;
    for (const Location& location : masters) {
        Region& region = regions.emplace_back();
        for (const double peak : location) region.push_back({peak < 0 ? -1.0 : 0.0, peak, peak > 0 ? 1.0 : 0.0});
        for (auto earlier = sorted.begin(); earlier->second != location; ++earlier)
            exclude_master(region, earlier->second);
    }
    return regions;
}

std::vector<Region> common_regions(std::span<const Region> regions) {
    std::vector<Region> distinct;
    for (const Region& region : regions) {
        if (region.size() != regions.front().size()) refuse("masters differ in their number of axes");
        if (std::ranges::find(distinct, region) == distinct.end()) distinct.push_back(region);
        check_master_count(distinct.size());
    }
    return inverse_of_scalars(distinct) ? distinct : refined_regions(distinct);
}

VariationModel::VariationModel(std::vector<Region> regions) : regions_(std::move(regions)) {
    std::optional<ScalarMatrix> inverse = inverse_of_scalars(regions_);
    if (!inverse) refuse("the masters do not determine the variation: two are at one location, or their regions clash");
    inverse_ = std::move(*inverse);
}

std::vector<double> VariationModel::weights(const Location& location) const {
    std::vector<double> weights(regions_.size() + 1);
    for (std::size_t r = 0; r < regions_.size(); ++r) {
        const double share = scalar(regions_[r], location);
        for (std::size_t m = 0; m < regions_.size(); ++m) weights[m + 1] += share * inverse_[r][m];
    }
    weights[0] = 1 - std::reduce(weights.begin(), weights.end());
    return weights;
}

std::vector<double> VariationModel::delta_weights(std::size_t r) const {
    std::vector<double> weights{-std::reduce(inverse_[r].begin(), inverse_[r].end())};
    std::ranges::copy(inverse_[r], std::back_inserter(weights));
    return weights;
}

}  // namespace glyphspline
