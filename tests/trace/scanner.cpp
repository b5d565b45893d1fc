#include "scanner.hpp"

#include <algorithm>
#include <numbers>
#include <random>

#include "glyphspline/measure.hpp"
#include "glyphspline/raster.hpp"
#include "glyphspline/transform.hpp"
#include "trace/field.hpp"

namespace glyphspline::test {
namespace {

/// The standard's engines are the same everywhere, but its distributions are not.
class Dice {
public:
    double uniform() { return (double(engine_()) + 0.5) / 0x1p32; }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    std::mt19937 engine_{1};
};

/// Flips the ink where a spot lies clear of every edge: one that touched would be part of the letter.
void add_speck(tracing::Field& coverage, Dice& dice) {
    constexpr int clearance = 8;
    const int x = clearance + int(dice.uniform() * (coverage.width - 2 * clearance));
    const int y = clearance + int(dice.uniform() * (coverage.height - 2 * clearance));
    const float ground = coverage.at(x, y);
    for (int dy = -clearance; dy < clearance; ++dy) {
        for (int dx = -clearance; dx < clearance; ++dx) {
            if (coverage.at(x + dx, y + dy) != ground) return;
        }
    }
    for (int i = 0; i < 9; ++i) coverage.at(x + i % 3 - 1, y + i / 3 - 1) = 1 - ground;
}

}  // namespace

Scan scan(const Glyph& glyph, const Scanner& scanner) {
    const double unit = scanner.units_per_pixel;
    const Box box = inflated(bounds(glyph), 20.37 * unit);  // No whole number, so that no edge lies between pixels.
    const Glyph truth = transform(glyph, Affine::translation({-box.min.x, 0}));
    const double baseline = box.max.y / unit;
    Image image(int(box.width() / unit), int(box.height() / unit), PixelFormat::gray);
    const std::span bytes = image.bytes();
    Rasterizer().draw(PreparedGlyph(truth), {1 / unit, 0, 0, -1 / unit, 0, baseline},
                      {bytes.data(), image.width(), image.height(), image.width()});

    Dice dice;
    tracing::Field coverage(image.width(), image.height());
    std::ranges::transform(bytes, coverage.values.begin(), [](std::uint8_t byte) { return float(byte) / 255; });
    for (int i = 0; i < scanner.specks; ++i) add_speck(coverage, dice);
    if (scanner.blur > 0) coverage = blurred(std::move(coverage), scanner.blur);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const Point place{double(x) / image.width(), double(y) / image.height()};
            const double light = 1 - scanner.shading * dot(place, place) / 2;
            double tone = light * std::lerp(scanner.paper, scanner.ink, coverage.at(x, y));
            tone += scanner.noise * dice.normal();
            if (scanner.two_tone) tone = tone < (scanner.paper + scanner.ink) / 2 ? 0 : 255;
            image.row(y)[x] = std::uint8_t(std::lround(std::clamp(tone, 0.0, 255.0)));
        }
    }
    return {std::move(image), truth, {.baseline = baseline, .units_per_pixel = unit}};
}

}  // namespace glyphspline::test
