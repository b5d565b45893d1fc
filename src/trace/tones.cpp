// From colour and alpha to one tone. Luminance would lose red ink on green paper, so colours are projected on their
// principal axis instead.

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "glyphspline/box.hpp"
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

constexpr double least_shown = 0.125;  // Of opacity.

/// Whether what is not transparent has no holes or bays, and fills most of its box.
bool is_solid(const Image& image) {
    constexpr double least_of_rows = 0.98;
    constexpr double least_of_box = 0.7;  // A disc fills 0.79.
    std::vector<Box> rows(image.height());
    double shown = 0;
    for_each_pixel(image, [&](int x, int y, const Color&, double opacity) {
        if (opacity < least_shown) return;
        rows[y].include({Point(x, y), Point(x + 1, y + 1)});
        ++shown;
    });
    Box box;
    double spanned = 0;
    for (const Box& row : rows) box.include(row), spanned += row.width();
    return shown >= least_of_rows * spanned && shown >= least_of_box * box.width() * box.height();
}

/// What the pixels of a picture with alpha show.
struct Contents {
    double mean = 1;
    double paper = 1;     ///< The mean tone of the larger class, on one side of the mean.
    double contrast = 0;  ///< Between the extreme tones.
    double cut = 0;       ///< Between the extreme opacities.
};

Contents contents_of(const Image& image, const Color& axis) {
    Box ranges;  // Of tones in x, and of opacities in y.
    double total = 0;
    double sum = 0;
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        total += opacity, sum += opacity * dot(color, axis);
    });
    if (total == 0) return {};
    const double mean = sum / total;
    std::array<double, 2> weights{};
    std::array<double, 2> sums{};
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        const double tone = dot(color, axis);
        weights[tone > mean] += opacity, sums[tone > mean] += opacity * tone;
        ranges.include(Point(opacity < least_shown ? mean : tone, opacity));
    });
    const bool lighter = weights[1] > weights[0];
    return {mean, sums[lighter] / weights[lighter], ranges.width(), ranges.height()};
}

}  // namespace

Tones tones(const Image& image) {
    constexpr double plain_difference = 0.25;
    const Color axis = principal_axis(image);
    const Contents contents = image.format() == PixelFormat::rgba ? contents_of(image, axis) : Contents();
    // What is not a sheet with ink on it is the letter itself, whatever its colours.
    const bool is_cut_out =
        contents.cut > plain_difference && !(contents.contrast > plain_difference && is_solid(image));
    Tones result{Field(image.width(), image.height())};
    if (is_cut_out) result.ink = contents.mean < 0.5 ? Ink::dark : Ink::light;
    for_each_pixel(image, [&](int x, int y, const Color& color, double opacity) {
        const double tone = is_cut_out ? double(result.ink == Ink::light) : dot(color, axis);
        result.field.at(x, y) = float(std::lerp(is_cut_out ? 1 - tone : contents.paper, tone, opacity));
    });
    return result;
}

}  // namespace glyphspline::tracing
