// Separates ink from paper. The paper's tone is a smooth surface that is grown inwards from the picture's border, and
// the ink's depth below it is a plane; both are fitted to a sparse grid of pixels, leaving out those that disagree.

#include "trace/coverage.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "glyphspline/error.hpp"
#include "trace/regression.hpp"

namespace glyphspline::tracing {
namespace {

constexpr double least_smoothing = 0.5;      // In pixels: enough to interpolate between them.
constexpr double staircase_smoothing = 1.2;  // In pixels: enough to melt single steps.
constexpr double most_smoothing = 6;
constexpr double quiet = 0.012;  // Noise that needs no smoothing, as a share of the ink's depth.

constexpr int most_a_side = 160;  // Of the grid of probes.

/// A pixel's tone, and its place in the picture from -1 to 1.
struct Probe {
    double x;
    double y;
    double tone;
    bool on_border;
};

double centered(int pixel, int count) {
    return (2.0 * pixel + 1) / count - 1;
}

std::vector<Probe> probes_of(const Field& field) {
    const int columns = std::min(field.width, most_a_side);
    const int rows = std::min(field.height, most_a_side);
    std::vector<Probe> probes;
    for (int row = 0; row < rows; ++row) {
        const int y = row * (field.height - 1) / std::max(1, rows - 1);
        for (int column = 0; column < columns; ++column) {
            const int x = column * (field.width - 1) / std::max(1, columns - 1);
            const bool on_border = row == 0 || column == 0 || row == rows - 1 || column == columns - 1;
            probes.push_back({centered(x, field.width), centered(y, field.height), field.at(x, y), on_border});
        }
    }
    return probes;
}

/// A polynomial in x and y.
template <int degree>
struct Surface {
    using Fit = Regression<(degree + 1) * (degree + 2) / 2>;
    typename Fit::Vector coefficients{};

    static typename Fit::Vector terms(double x, double y) {
        typename Fit::Vector result{1};
        for (int order = 1, at = 1; order <= degree; ++order) {
            for (int i = 0; i < order; ++i, ++at) result[at] = x * result[at - order];
            result[at] = y * result[at - order - 1];
            ++at;
        }
        return result;
    }
    double operator()(double x, double y) const { return Fit::predict(coefficients, terms(x, y)); }
    double operator()(const Probe& probe) const { return (*this)(probe.x, probe.y); }

    /// Fits the tones of the probes that `counts`. It stays as it is if there are none.
    template <class Predicate>
    void refit(const std::vector<Probe>& probes, double damping, const Predicate& counts) {
        Fit fit;
        bool any = false;
        for (const Probe& probe : probes) {
            if (counts(probe)) fit.add(terms(probe.x, probe.y), probe.tone), any = true;
        }
        if (any) coefficients = fit.solve(damping);
    }
};

/// The plane that most of the border follows.
Surface<1> border_plane(std::vector<Probe> probes) {
    std::erase_if(probes, [](const Probe& probe) { return !probe.on_border; });
    std::vector<double> values(probes.size());
    std::ranges::transform(probes, values.begin(), &Probe::tone);
    Surface<1> plane{{median(values)}};
    for (int round = 0; round < 6; ++round) {
        const auto miss = [&](const Probe& probe) { return std::abs(probe.tone - plane(probe)); };
        std::ranges::transform(probes, values.begin(), miss);
        plane.refit(probes, 1e-4, [&, limit = 2 * median(values)](const Probe& probe) { return miss(probe) <= limit; });
    }
    return plane;
}

/// The mean of the values that are above half of that mean: the depth of the ink, whatever share it covers.
double typical_depth(const std::vector<double>& depths) {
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

struct Lighting {
    Surface<4> paper;
    Surface<1> depth;  ///< Of the ink, towards `sign`.
    double sign = -1;
    double typical = 0;
    double noise = 0;

    [[nodiscard]] double depth_of(const Probe& probe) const { return sign * (probe.tone - paper(probe)); }
};

/// The probes of bare paper, each with what the paper's surface misses of its tone. Those beside ink are left out,
/// since the blur has tinted them.
std::vector<Probe> bare_paper(const Lighting& light, const std::vector<Probe>& probes,
                              const std::vector<double>& depths, int columns) {
    constexpr int clearance = 3;
    const auto is_ink = [&](int i) { return 0 <= i && i < std::ssize(depths) && depths[i] > light.typical / 2; };
    std::vector<Probe> bare;
    for (int i = 0; i < std::ssize(probes); ++i) {
        const int left = std::min(clearance, i % columns);
        const int right = std::min(clearance, columns - 1 - i % columns);
        if (std::ranges::any_of(std::array{0, -left, right, -clearance * columns, clearance * columns},
                                [&](int step) { return is_ink(i + step); }))
            continue;
        bare.push_back({probes[i].x, probes[i].y, light.sign * depths[i], false});
    }
    return bare;
}

/// Each round makes a damped correction, so that the surface stays calm under a broad stroke, where nothing holds it.
void fit_paper(Lighting& light, const std::vector<Probe>& probes, int columns) {
    std::vector<double> depths(probes.size());
    for (const double share : {0.5, 0.3, 0.2, 0.1, 0.05, 0.03}) {
        std::ranges::transform(probes, depths.begin(), [&](const Probe& probe) { return light.depth_of(probe); });
        light.typical = typical_depth(depths);
        const std::vector<Probe> bare = bare_paper(light, probes, depths, columns);
        std::vector<double> misses(bare.size());
        std::ranges::transform(bare, misses.begin(), &Probe::tone);
        light.noise = bare.empty() ? light.typical : robust_deviation(std::move(misses));
        const double limit = std::max(share * light.typical, 3 * light.noise);
        Surface<4> correction;
        correction.refit(bare, 3e-3, [&](const Probe& probe) { return light.sign * probe.tone <= limit; });
        auto& paper = light.paper.coefficients;
        std::ranges::transform(paper, correction.coefficients, paper.begin(), std::plus());
    }
}

void fit_ink(Lighting& light, std::vector<Probe> probes) {
    for (Probe& probe : probes) probe.tone = light.depth_of(probe);
    light.depth = {{light.typical}};
    // The rim of a stroke is paler than its ink, so only the cores count in the end.
    for (const double share : {0.5, 0.7, 0.8, 0.9, 0.95, 0.95}) {
        light.depth.refit(probes, 3e-3, [&](const Probe& probe) {
            return probe.tone >= std::max(light.depth(probe) / 2, share * light.depth(probe) - light.noise);
        });
    }
}

Lighting find_lighting(const Field& field, std::optional<Ink> ink) {
    const std::vector<Probe> probes = probes_of(field);
    const Surface<1> plane = border_plane(probes);
    double skew = 0;
    for (const Probe& probe : probes) skew += std::pow(probe.tone - plane(probe), 3);

    Lighting light;
    light.sign = (ink ? *ink == Ink::light : skew > 0) ? 1 : -1;
    if (light.sign * skew >= 0) {
        std::ranges::copy(plane.coefficients, light.paper.coefficients.begin());
    } else {
        // The border is ink, so the paper is whatever stands out from it.
        std::vector<double> heights(probes.size());
        std::ranges::transform(probes, heights.begin(),
                               [&](const Probe& p) { return light.sign * (plane(p) - p.tone); });
        light.paper.coefficients[0] = plane(0, 0) - light.sign * typical_depth(heights);
    }
    fit_paper(light, probes, std::min(field.width, most_a_side));
    fit_ink(light, probes);
    return light;
}

bool is_two_tone(const Field& field) {
    const auto [low, high] = std::ranges::minmax(field.values);
    return std::ranges::all_of(field.values, [&](float tone) { return tone == low || tone == high; });
}

}  // namespace

Coverage find_coverage(const Image& image, std::optional<Ink> ink) {
    Field field = tones(image);
    const bool two_tone = is_two_tone(field);
    double smoothing = two_tone ? staircase_smoothing : least_smoothing;
    field = blurred(std::move(field), smoothing);
    Lighting light = find_lighting(field, ink);

    // More smoothing quietens the noise but rounds more corners, so it grows only as the root of the noise.
    const double wanted = std::min(most_smoothing, smoothing * std::sqrt(light.noise / (quiet * light.typical)));
    if (light.typical > 0 && wanted > 1.2 * smoothing) {
        field = blurred(std::move(field), std::sqrt(wanted * wanted - smoothing * smoothing));
        smoothing = wanted;
        light = find_lighting(field, ink);
    }
    constexpr double least_contrast = 0.03;
    if (!(light.typical > std::max(least_contrast, 4 * light.noise))) {
        throw Error(ErrorCode::bad_input, "the picture is blank: no ink stands out from the paper");
    }

    for (int y = 0; y < field.height; ++y) {
        for (int x = 0; x < field.width; ++x) {
            const Probe probe{centered(x, field.width), centered(y, field.height), field.at(x, y), false};
            field.at(x, y) = float(light.depth_of(probe) / std::max(light.depth(probe), light.typical / 3));
        }
    }
    return {std::move(field), light.sign > 0 ? Ink::light : Ink::dark, smoothing, light.noise / light.typical,
            two_tone};
}

}  // namespace glyphspline::tracing
