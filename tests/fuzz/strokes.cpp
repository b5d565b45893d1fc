// Arbitrary paths through the stroker and the rasterizer.

#include <fmt/format.h>

#include "arbitrary/choices.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/path_builder.hpp"
#include "glyphspline/raster.hpp"
#include "glyphspline/stroker.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

constexpr int side = 16;
constexpr double pixel = 64;

/// A round pen paints just the points within its radius of the path. Square caps and mitres reach farther.
void check_ink(std::span<const Bezier> segments, const StrokeStyle& style, std::span<const std::uint8_t> pixels) {
    constexpr double margin = 0.72 * pixel;  // From a pixel's centre to beyond its corners.
    const bool is_full = style.cap == LineCap::round && style.join == LineJoin::round && style.dashes.empty();
    const double reach = style.width / 2 * (style.join == LineJoin::miter ? style.miter_limit : 1.42);
    for (int i = 0; i < side * side; ++i) {
        const std::div_t place = std::div(i, side);
        const Point center = pixel * Point{place.rem + 0.5, place.quot + 0.5};
        double nearest = INFINITY;
        for (const Bezier& segment : segments) nearest = std::min(nearest, nearest_point(segment, center).distance);
        const std::string where = fmt::format("{} at {}, {}", pixels[i], place.rem, place.quot);
        require(nearest < reach + margin || pixels[i] <= 2, "a stroke has no ink beyond its pen", where);
        require(!is_full || nearest > style.width / 2 - margin || pixels[i] >= 253, "a stroke has no holes", where);
    }
}

}  // namespace

void run(std::string_view bytes) {
    Choices choices(bytes);
    const StrokeStyle style{.width = choices.among({300.0, 120.0, 900.0, 2.0}),
                            .cap = choices.among({LineCap::round, LineCap::butt, LineCap::square}),
                            .join = choices.among({LineJoin::round, LineJoin::bevel, LineJoin::miter}),
                            .dashes = choices.among<std::vector<double>>({{}, {}, {90, 40}, {0, 200}})};
    PathBuilder builder(0.5);
    for (const Contour& contour : choices.glyph().contours) {
        for (const Spline& spline : contour.splines) builder.spline(spline);
        if (contour.closed) builder.close();
    }
    std::vector<Bezier> segments;
    Point start;
    builder.path().for_each([&](Path::Verb verb, std::span<const Point> points) {
        if (verb == Path::Verb::move) start = points[0];
        if (points.size() > 1) segments.emplace_back(points);
        if (verb == Path::Verb::close && !segments.empty()) segments.push_back({segments.back().end(), start});
    });
    std::array<std::uint8_t, std::size_t{side} * side> pixels{};
    Rasterizer().draw(PreparedGlyph(stroke_outline(builder.path(), style, pixel / 256)),
                      Affine::scaling(1 / pixel, 1 / pixel), {pixels.data(), side, side, side});
    check_ink(segments, style, pixels);
}

}  // namespace glyphspline::fuzz
