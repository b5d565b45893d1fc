// Paper is recognised on a sparse grid of pixels, starting from the plane that the border follows and correcting it in
// rounds, so that shadows are taken in and ink is not. The ink's depth below the paper is then fitted as a plane.

#include "trace/lighting.hpp"

#include <algorithm>
#include <cmath>

#include "trace/regression.hpp"

namespace glyphspline::tracing {
namespace {

Field probes_of(const Field& tones) {
    constexpr int most_a_side = 160;
    Field probes(std::min(tones.width, most_a_side), std::min(tones.height, most_a_side));
    const auto spread = [](int i, int few, int many) {
        return int(std::lround(i * (many - 1.0) / std::max(1, few - 1)));
    };
    for (int y = 0; y < probes.height; ++y) {
        for (int x = 0; x < probes.width; ++x) {
            probes.at(x, y) = tones.at(spread(x, probes.width, tones.width), spread(y, probes.height, tones.height));
        }
    }
    return probes;
}

/// The powers of a probe's x and y, each from -1 to 1, up to the degree.
template <int degree>
auto monomials(const Field& grid, int index) {
    const int row = index / grid.width;
    const double x = (2.0 * (index % grid.width) + 1) / grid.width - 1;
    const double y = (2.0 * row + 1) / grid.height - 1;
    std::array<double, (degree + 1) * (degree + 2) / 2> result{1};
    for (int order = 1, at = 1; order <= degree; ++order, ++at) {
        for (int i = 0; i < order; ++i, ++at) result[at] = x * result[at - order];
        result[at] = y * result[at - order - 1];
    }
    return result;
}

/// The indices of the probes that pass the test.
template <class Test>
std::vector<int> where(const Field& grid, const Test& test) {
    std::vector<int> chosen;
    for (int i = 0; i < std::ssize(grid.values); ++i) {
        if (test(i)) chosen.push_back(i);
    }
    return chosen;
}

/// A field like `grid` of what `value` gives for each index.
template <class Function>
Field tabulate(const Field& grid, const Function& value) {
    Field result(grid.width, grid.height);
    for (int i = 0; i < std::ssize(grid.values); ++i) result.values[i] = float(value(i));
    return result;
}

std::vector<double> values_at(const Field& grid, const std::vector<int>& chosen) {
    std::vector<double> values(chosen.size());
    std::ranges::transform(chosen, values.begin(), [&](int i) { return grid.values[i]; });
    return values;
}

/// The polynomial that is nearest to the chosen values.
template <int degree>
Field surface(const Field& grid, const std::vector<int>& chosen, double damping) {
    Regression<(degree + 1) * (degree + 2) / 2> fit;
    for (const int i : chosen) fit.add(monomials<degree>(grid, i), grid.values[i]);
    const auto coefficients = fit.solve(damping);
    return tabulate(grid, [&](int i) { return fit.predict(coefficients, monomials<degree>(grid, i)); });
}

/// The mean of the chosen values near each probe, which fades to 0 where there are none.
Field local_mean(const Field& grid, const std::vector<int>& chosen) {
    constexpr double radius = 7;  // In probes.
    constexpr double few = 0.03;
    Field sums(grid.width, grid.height);
    Field weights = sums;
    for (const int i : chosen) sums.values[i] = grid.values[i], weights.values[i] = 1;
    sums = blurred(std::move(sums), radius);
    weights = blurred(std::move(weights), radius);
    return tabulate(grid, [&](int i) { return sums.values[i] / (weights.values[i] + few); });
}

/// `a` + `factor` * `b`.
Field sum(const Field& a, const Field& b, double factor = 1) {
    return tabulate(a, [&](int i) { return a.values[i] + factor * b.values[i]; });
}

/// The plane that most of the border follows.
Field border_plane(const Field& probes) {
    const std::vector<int> border = where(probes, [&](int i) {
        return i < probes.width || i / probes.width == probes.height - 1 || (i + 1) % probes.width < 2;
    });
    Field plane = tabulate(probes, [level = median(values_at(probes, border))](int) { return level; });
    for (int round = 0; round < 6; ++round) {
        const Field misses = sum(probes, plane, -1);
        const double limit = 1.5 * robust_deviation(values_at(misses, border));
        std::vector<int> agreeing = border;
        std::erase_if(agreeing, [&](int i) { return std::abs(misses.values[i]) > limit; });
        plane = surface<1>(probes, agreeing, 1e-4);
    }
    return plane;
}

/// The mean of the values that are above half of that mean: the depth of the ink, whatever share it covers.
double typical_depth(const std::vector<float>& depths) {
    double depth = std::ranges::max(depths);
    for (int round = 0; round < 8 && depth > 0; ++round) {
        double sum = 0;
        int count = 0;
        for (const double value : depths) {
            if (value > depth / 2) sum += value, ++count;
        }
        depth = sum / count;
    }
    return depth;
}

/// For each probe, the pixel near it that differs most from the paper, as that difference.
Field deepest_pixels(const Field& tones, const Field& paper) {
    Field deepest(paper.width, paper.height);
    for (int y = 0; y < tones.height; ++y) {
        const int row = int(std::int64_t{y} * paper.height / tones.height);
        for (int x = 0; x < tones.width; ++x) {
            const int column = x * paper.width / tones.width;
            const float miss = tones.at(x, y) - paper.at(column, row);
            if (std::abs(miss) > std::abs(deepest.at(column, row))) deepest.at(column, row) = miss;
        }
    }
    return deepest;
}

/// Probes can miss a small letter on a large page, or touch only its rim. If so, those near it are moved onto it.
Field with_ink_found(Field probes, const Field& tones) {
    constexpr std::size_t enough_probes = 500;
    constexpr double least_depth = 0.03;
    if (probes.values.size() == tones.values.size()) return probes;
    const Field paper = border_plane(probes);
    const Field misses = sum(probes, paper, -1);
    const double noise = robust_deviation({misses.values.begin(), misses.values.end()});
    const auto standing_out = [least = std::max(least_depth, 8 * noise)](const Field& depths) {
        return where(depths, [&](int i) { return std::abs(depths.values[i]) > least; });
    };
    if (standing_out(misses).size() >= enough_probes) return probes;
    const Field deepest = deepest_pixels(tones, paper);
    const std::vector<int> inked = standing_out(deepest);
    if (inked.empty()) return probes;
    // A cell may hold only the rim of a stroke whose core is in the next.
    const Field cores = tabulate(deepest, [&](int i) {
        float core = 0;
        for (const int step : {0, -1, 1, -deepest.width, deepest.width}) {
            const float depth = deepest.values[std::clamp(i + step, 0, int(deepest.values.size()) - 1)];
            if (std::abs(depth) > std::abs(core)) core = depth;
        }
        return core;
    });
    const double usual = median(values_at(cores, inked));
    for (const int i : inked) {
        // What is much deeper than the rest is dust.
        const double share = cores.values[i] / usual;
        if (share > 0.5 && share < 1.5) probes.values[i] = paper.values[i] + cores.values[i];
    }
    return probes;
}

class Survey {
public:
    Survey(const Field& tones, std::optional<Ink> kind)
        : probes_(with_ink_found(probes_of(tones), tones)), paper_(border_plane(probes_)) {
        double skew = 0;
        const Field misses = sum(probes_, paper_, -1);
        for (const float miss : misses.values) skew += miss * miss * miss;
        sign_ = (kind ? *kind == Ink::light : skew > 0) ? 1 : -1;
        if (sign_ * skew < 0) {
            // The border is ink, so the paper is whatever stands out from it.
            const double height = typical_depth(tabulate(probes_, [&](int i) { return -depth_at(i); }).values);
            paper_ = tabulate(paper_, [&](int i) { return paper_.values[i] - sign_ * height; });
        }
        for (const double share : {0.5, 0.4, 0.3, 0.2, 0.1, 0.05}) correct_paper(share);
    }

    [[nodiscard]] Lighting lighting() const {
        // Dark ink differs less from paper that lies in a shadow.
        constexpr double dim = 0.25;
        const double usual = median({paper_.values.begin(), paper_.values.end()});
        const auto light_at = [&](int i) {
            return sign_ < 0 && usual > dim ? std::max(dim, paper_.values[i] / usual) : 1;
        };
        const Field depths = tabulate(probes_, [&](int i) { return depth_at(i) / light_at(i); });

        // The rim of a stroke is paler than its ink, so only the cores count in the end.
        const double contrast = typical_depth(depths.values);
        Field plane = tabulate(depths, [&](int) { return contrast; });
        for (const double share : {0.5, 0.7, 0.8, 0.9, 0.95, 0.95}) {
            const std::vector<int> cores = where(depths, [&](int i) {
                return depths.values[i] >= std::max(contrast / 3, share * plane.values[i] - noise_);
            });
            if (!cores.empty()) plane = surface<1>(depths, cores, 3e-3);
        }
        const auto ink_at = [&](int i) {
            return paper_.values[i] + sign_ * light_at(i) * std::max<double>(plane.values[i], contrast / 3);
        };
        return {paper_, tabulate(paper_, ink_at), sign_ > 0 ? Ink::light : Ink::dark, contrast, noise_};
    }

private:
    [[nodiscard]] double depth_at(int i) const { return sign_ * (probes_.values[i] - paper_.values[i]); }

    /// Whether the probe is clear of the ink, and of what the blur has tinted beside it.
    [[nodiscard]] bool is_bare(int i, double contrast) const {
        constexpr int clearance = 3;
        const int columns = probes_.width;
        const std::array steps{0, -std::min(clearance, i % columns), std::min(clearance, columns - 1 - i % columns),
                               -clearance * columns, clearance * columns};
        return std::ranges::none_of(steps, [&](int step) {
            return 0 <= i + step && i + step < std::ssize(probes_.values) && depth_at(i + step) > contrast / 2;
        });
    }

    /// Follows what lies within `share` of the ink's depth. Damping keeps the paper smooth under a broad stroke.
    void correct_paper(double share) {
        const double contrast = typical_depth(tabulate(probes_, [&](int i) { return depth_at(i); }).values);
        std::vector<int> bare = where(probes_, [&](int i) { return is_bare(i, contrast); });
        const Field misses = sum(probes_, paper_, -1);
        noise_ = bare.empty() ? contrast : robust_deviation(values_at(misses, bare));
        std::erase_if(bare, [&](int i) { return depth_at(i) > std::max(share * contrast, 3 * noise_); });
        paper_ = sum(paper_, surface<3>(misses, bare, 3e-3));
        paper_ = sum(paper_, local_mean(sum(probes_, paper_, -1), bare));
    }

    Field probes_;
    Field paper_;
    double sign_ = -1;  ///< The way from the paper's tone to the ink's.
    double noise_ = 0;
};

}  // namespace

Lighting find_lighting(const Field& tones, std::optional<Ink> kind) {
    return Survey(tones, kind).lighting();
}

}  // namespace glyphspline::tracing
