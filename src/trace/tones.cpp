// From colour and alpha to one tone. Luminance would lose red ink on green paper, so colours are projected on their
// principal axis instead.

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "trace/coverage.hpp"

namespace glyphspline::tracing {
namespace {

using Color = std::array<double, 3>;

double dot(const Color& a, const Color& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Calls `visit(x, y, color, opacity)` for each pixel, with y up and values from 0 to 1.
template <class Visitor>
void for_each_pixel(const Image& image, const Visitor& visit) {
    constexpr double unit = 1.0 / 255;
    const int channels = image.channels();
    const std::ptrdiff_t next = channels == 1 ? 0 : 1;
    for (int y = 0; y < image.height(); ++y) {
        const std::uint8_t* pixel = image.row(image.height() - 1 - y).data();
        for (int x = 0; x < image.width(); ++x, pixel += channels) {
            const Color color{unit * pixel[0], unit * pixel[next], unit * pixel[2 * next]};
            visit(x, y, color, channels == 4 ? unit * pixel[3] : 1);
        }
    }
}

/// The weights of the channels that give the most contrast, with lighter colours higher.
Color principal_axis(const Image& image) {
    if (image.format() == PixelFormat::gray) return {1, 0, 0};
    double total = 0;
    Color sum{};
    std::array<Color, 3> products{};
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        total += opacity;
        for (int i = 0; i < 3; ++i) {
            sum[i] += opacity * color[i];
            for (int j = 0; j < 3; ++j) products[i][j] += opacity * color[i] * color[j];
        }
    });
    constexpr Color luminance{0.299, 0.587, 0.114};
    constexpr int power_iterations = 40;
    constexpr double no_variance = 1e-9;
    Color axis = luminance;
    for (int round = 0; round < power_iterations && total > 0; ++round) {
        Color next{};
        for (int i = 0; i < 3; ++i) next[i] = (dot(products[i], axis) - sum[i] * dot(sum, axis) / total) / total;
        const double size = std::abs(next[0]) + std::abs(next[1]) + std::abs(next[2]);
        if (size < no_variance) break;
        for (int i = 0; i < 3; ++i) axis[i] = next[i] / std::copysign(size, dot(next, luminance));
    }
    return axis;
}

/// The tone to put behind transparent pixels: the paper's if what is opaque holds both ink and paper, and otherwise
/// the opposite of the ink's.
double backdrop(const Image& image, const Color& axis) {
    constexpr double least_deviation = 0.12;  // Of a black letter that covers 1.5% of a white sheet.
    double total = 0;
    double sum = 0;
    double squares = 0;
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        const double tone = dot(color, axis);
        total += opacity, sum += opacity * tone, squares += opacity * tone * tone;
    });
    if (total == 0) return 1;
    const double mean = sum / total;
    const double variance = squares / total - mean * mean;
    if (variance < least_deviation * least_deviation) return mean < 0.5 ? mean + 1 : mean - 1;

    // The paper is the larger of the two classes.
    std::array<double, 2> weights{};
    std::array<double, 2> sums{};
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        const double tone = dot(color, axis);
        weights[tone > mean] += opacity, sums[tone > mean] += opacity * tone;
    });
    const bool lighter = weights[1] > weights[0];
    return sums[lighter] / weights[lighter];
}

}  // namespace

Field tones(const Image& image) {
    const Color axis = principal_axis(image);
    const double behind = image.format() == PixelFormat::rgba ? backdrop(image, axis) : 0;
    Field field(image.width(), image.height());
    for_each_pixel(image, [&](int x, int y, const Color& color, double opacity) {
        field.at(x, y) = float(opacity * dot(color, axis) + (1 - opacity) * behind);
    });
    return field;
}

}  // namespace glyphspline::tracing
