// From colour and alpha to one tone. Luminance would lose red ink on green paper, so colours are projected on their
// principal axis instead. Inks of several hues have no such axis, and count by their distance from the paper.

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

constexpr double plain_difference = 0.25;

/// Against white, in the channel that has most.
double strength(const Color& color) {
    return 1 - std::ranges::min(color);
}

/// What the pixels of a picture with alpha show.
struct Contents {
    double mean = 1;
    double ground = 1;  ///< The mean tone of the larger class, on one side of the mean.
    double ground_strength = 0;
    double detail = 1;    ///< The tone that is farthest from it.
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
    std::array<Point, 2> sums{};  // Of tones in x, and of strengths in y.
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        const double tone = dot(color, axis);
        weights[tone > mean] += opacity, sums[tone > mean] += opacity * Point{tone, strength(color)};
        ranges.include(Point(opacity < least_shown ? mean : tone, opacity));
    });
    const bool lighter = weights[1] > weights[0];
    const auto [ground, ground_strength] = sums[lighter] / weights[lighter];
    const double detail = ground < ranges.center().x ? ranges.max.x : ranges.min.x;
    return {mean, ground, ground_strength, detail, ranges.width(), ranges.height()};
}

/// The tones of a shape on nothing, where `inked` gives the share of a colour that is ink.
Tones cut_out(const Image& image, Ink ink, const auto& inked) {
    Tones result{Field(image.width(), image.height()), ink};
    for_each_pixel(image, [&](int x, int y, const Color& color, double opacity) {
        const double share = opacity * std::clamp(inked(color), 0.0, 1.0);
        result.field.at(x, y) = float(ink == Ink::light ? share : 1 - share);
    });
    return result;
}

/// Nothing for a sheet with ink on it. Anything else on a transparent ground is itself the ink, whatever its colours,
/// less the details of a badge and whatever is painted white.
std::optional<Tones> shape_on_nothing(const Image& image, const Color& axis, const Contents& contents,
                                      std::optional<Ink> asked) {
    constexpr double strongest_paper = 0.5;
    constexpr double weakest_ink = 0.2;
    if (contents.cut <= plain_difference) return std::nullopt;
    const Ink ink = contents.mean < 0.5 ? Ink::dark : Ink::light;
    if (contents.contrast > plain_difference && is_solid(image)) {
        const Ink details = contents.detail < contents.ground ? Ink::dark : Ink::light;
        const bool is_paper = details == Ink::dark && contents.ground_strength < strongest_paper;
        if (is_paper || asked == details) return std::nullopt;
        return cut_out(image, ink, [&](const Color& color) {
            return (contents.detail - dot(color, axis)) / (contents.detail - contents.ground);
        });
    }
    if (contents.ground_strength < weakest_ink) return cut_out(image, ink, [](const Color&) { return 1.0; });
    // Edges against white lie at half the ink's strength; without white, pale colours must not fade.
    std::size_t white = 0;
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        white += std::size_t(opacity > 1 - least_shown && strength(color) < weakest_ink / 2);
    });
    return cut_out(image, ink,
                   [&](const Color& color) { return white > 0 ? strength(color) / contents.ground_strength : 1; });
}

/// The median of each channel, along the edge of what is opaque.
Color border_color(const Image& image) {
    std::vector<std::optional<std::pair<Color, Color>>> ends(image.height());
    for_each_pixel(image, [&](int, int y, const Color& color, double opacity) {
        if (opacity > 1 - least_shown) ends[y] = {ends[y] ? ends[y]->first : color, color};
    });
    Color paper{};
    for (int i = 0; i < 3; ++i) {
        std::vector<double> values;
        for (const auto& row : ends) {
            if (row) values.insert(values.end(), {row->first[i], row->second[i]});
        }
        paper[i] = median(std::move(values));
    }
    return paper;
}

/// In the channel that differs most. Near white and black it keeps its sign, so that uneven light is not folded over.
double depth_of(const Color& color, const Color& paper) {
    double depth = -1;
    for (int i = 0; i < 3; ++i) {
        const double darker = paper[i] - color[i];
        depth = std::max(depth, paper[i] > 2.0 / 3 ? darker : paper[i] < 1.0 / 3 ? -darker : std::abs(darker));
    }
    return depth;
}

/// Nothing unless some of the ink lies well off the axis.
std::optional<Tones> inks_of_several_hues(const Image& image, const Color& axis, std::optional<Ink> asked) {
    constexpr double least_share = 0.01;
    if (image.format() == PixelFormat::gray) return std::nullopt;
    const Color paper = border_color(image);
    const Ink ink = paper[0] + paper[1] + paper[2] > 1.5 ? Ink::dark : Ink::light;
    if (asked && asked != ink) return std::nullopt;
    double inked = 0;
    double off_axis = 0;
    for_each_pixel(image, [&](int, int, const Color& color, double opacity) {
        const Color change{color[0] - paper[0], color[1] - paper[1], color[2] - paper[2]};
        const double along = dot(change, axis);
        constexpr double plain = plain_difference * plain_difference;
        if (dot(change, change) <= plain) return;
        inked += opacity;
        if (dot(change, change) - along * along / dot(axis, axis) > plain) off_axis += opacity;
    });
    if (off_axis <= least_share * inked) return std::nullopt;
    Tones result{Field(image.width(), image.height()), ink};
    for_each_pixel(image, [&](int x, int y, const Color& color, double opacity) {
        const double depth = opacity * depth_of(color, paper);
        result.field.at(x, y) = float(ink == Ink::light ? depth : 1 - depth);
    });
    return result;
}

}  // namespace

Tones tones(const Image& image, std::optional<Ink> ink) {
    const Color axis = principal_axis(image);
    const Contents contents = image.format() == PixelFormat::rgba ? contents_of(image, axis) : Contents();
    if (std::optional<Tones> shape = shape_on_nothing(image, axis, contents, ink)) return std::move(*shape);
    if (std::optional<Tones> inks = inks_of_several_hues(image, axis, ink)) return std::move(*inks);
    Tones result{Field(image.width(), image.height()), ink};
    for_each_pixel(image, [&](int x, int y, const Color& color, double opacity) {
        result.field.at(x, y) = float(std::lerp(contents.ground, dot(color, axis), opacity));
    });
    return result;
}

}  // namespace glyphspline::tracing
