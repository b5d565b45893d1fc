#include "trace/coverage.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "trace/lighting.hpp"

namespace glyphspline::tracing {
namespace {

constexpr double least_smoothing = 0.5;      // In pixels: enough to interpolate between them.
constexpr double staircase_smoothing = 1.2;  // In pixels: enough to melt single steps.
constexpr double most_smoothing = 6;
constexpr double quiet = 0.012;  // Noise that needs no smoothing, as a share of the ink's depth.

/// Where the centre of a pixel lies on the lighting's grid.
double on_grid(int pixel, int pixels, int cells) {
    return 0.5 + pixel * (cells - 1.0) / std::max(1, pixels - 1);
}

bool is_two_tone(const Field& field) {
    const auto [low, high] = std::ranges::minmax(field.values);
    return std::ranges::all_of(field.values, [&](float tone) { return tone == low || tone == high; });
}

}  // namespace

Coverage find_coverage(Tones found) {
    const std::optional<Ink> ink = found.ink;
    Field field = std::move(found.field);
    const bool two_tone = is_two_tone(field);
    double smoothing = two_tone ? staircase_smoothing : least_smoothing;
    field = blurred(std::move(field), smoothing);
    Lighting light = find_lighting(field, ink);

    // More smoothing quietens the noise but rounds more corners, so it grows only as the root of the noise.
    const double wanted = std::min(most_smoothing, smoothing * std::sqrt(light.noise / (quiet * light.contrast)));
    if (light.contrast > 0 && wanted > 1.2 * smoothing) {
        field = blurred(std::move(field), std::sqrt(wanted * wanted - smoothing * smoothing));
        smoothing = wanted;
        light = find_lighting(field, ink);
    }
    constexpr double least_contrast = 0.03;
    if (!(light.contrast > std::max(least_contrast, 4 * light.noise))) {
        refuse_input(no_ink);
    }

    for (int y = 0; y < field.height; ++y) {
        for (int x = 0; x < field.width; ++x) {
            const Point point{on_grid(x, field.width, light.paper.width), on_grid(y, field.height, light.paper.height)};
            const double paper = light.paper.at(point);
            field.at(x, y) = float((field.at(x, y) - paper) / (light.ink.at(point) - paper));
        }
    }
    return {std::move(field), light.kind, smoothing, light.noise / light.contrast, two_tone};
}

}  // namespace glyphspline::tracing
