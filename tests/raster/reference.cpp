#include "raster/reference.hpp"

#include <algorithm>

#include "overlaps/overlaps.hpp"

namespace glyphspline::test {
namespace {

constexpr double flattening_tolerance = 1e-4;  // Pixels.

/// The change of coverage from each pixel to the one below it.
struct Changes {
    int width;
    int height;
    std::vector<double> values = std::vector<double>(std::size_t(width) * height);

    void add(int x, int y, double change) {
        if (x >= 0 && x < width && y < height) values[std::size_t(std::max(y, 0)) * width + x] += change;
    }

    void add_line(Point a, Point b) {
        std::vector<double> cuts{0, 1};
        const auto cut_at_borders = [&](double from, double to, int size) {
            for (double border = std::max(0.0, std::ceil(std::min(from, to)));
                 border < std::max(from, to) && border <= size; ++border) {
                cuts.push_back((border - from) / (to - from));
            }
        };
        cut_at_borders(a.x, b.x, width);
        cut_at_borders(a.y, b.y, height);
        std::ranges::sort(cuts);
        for (std::size_t i = 1; i < cuts.size(); ++i) {
            const Point middle = lerp(a, b, (cuts[i - 1] + cuts[i]) / 2);
            const Point pixel{std::floor(middle.x), std::floor(middle.y)};
            const double across = (cuts[i] - cuts[i - 1]) * (b.x - a.x);
            add(int(pixel.x), int(pixel.y), across * (pixel.y + 1 - middle.y));
            add(int(pixel.x), int(pixel.y) + 1, across * (middle.y - pixel.y));
        }
    }

    void add_curve(const Bezier& curve, const Affine& map) {
        if (flatness(curve) * map.largest_stretch() <= flattening_tolerance)
            return add_line(map(curve.start()), map(curve.end()));
        const auto [first, second] = split(curve, 0.5);
        add_curve(first, map);
        add_curve(second, map);
    }
};

}  // namespace

std::vector<double> reference_coverage(const Glyph& glyph, const Affine& to_pixels, int width, int height) {
    Changes changes{width, height};
    for (const Loop& loop : resolve_overlaps(glyph)) {
        for (const Piece& piece : loop) changes.add_curve(piece.curve, to_pixels);
    }
    std::vector<double> coverage = std::move(changes.values);
    for (std::size_t i = width; i < coverage.size(); ++i) coverage[i] += coverage[i - width];
    for (double& share : coverage) share = std::abs(share);
    return coverage;
}

}  // namespace glyphspline::test
