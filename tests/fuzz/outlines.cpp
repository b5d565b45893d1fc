// Arbitrary outlines through the fitter and the rasterizer, whose bounds must hold.

#include <fmt/format.h>

#include "arbitrary/choices.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/raster.hpp"
#include "glyphspline/to_path.hpp"
#include "glyphspline/transform.hpp"
#include "harness/harness.hpp"
#include "promises/promises.hpp"
#include "raster/exact_coverage.hpp"

namespace glyphspline::fuzz {
namespace {

constexpr double em = 1000;

void try_fit(Choices& choices) {
    const double scale = choices.among({1.0, 1.0, 1.0, 1e-6, 1e9});
    const FitOptions options{.degree = choices.below(max_degree + 1),
                             .tolerance = scale * choices.among({1.0, 0.2, 10.0, 3000.0}),
                             .corner_angle = choices.among({10.0, 10.0, 0.0, 100.0, 180.0}),
                             .keep_extrema = choices.one_in(4),
                             .sampled = choices.one_in(8),
                             .fast = choices.one_in(2)};
    const Glyph source = transform(choices.glyph(), Affine::scaling(scale, scale));
    const Glyph fitted = fit(source, scale * em, options);
    const test::Faults faults = test::bound_faults(source, fitted, scale * em, options, 1e-5);
    require(faults.empty(), "a fit is within its bound", faults.empty() ? "" : faults.front());
    require_sound({.glyphs = {fitted}});
}

void try_path(Choices& choices) {
    const double tolerance = choices.among({1.0, 0.1, 50.0});
    const Curves curves = choices.among({Curves::cubic, Curves::quadratic});
    for (const Contour& contour : choices.glyph().contours) {
        const auto [path, bound] = to_path(contour, tolerance, curves);
        std::vector<Bezier> segments;
        path.for_each([&](Path::Verb, std::span<const Point> points) {
            if (points.size() > 1) segments.emplace_back(points);
        });
        if (segments.empty()) continue;
        const double reached = hausdorff_distance(to_beziers(contour), segments, tolerance / 20).lower;
        require(reached <= bound && bound <= tolerance, "a path is within its bound",
                fmt::format("{} for {}", reached, bound));
    }
}

void try_mask(Choices& choices) {
    const int width = 1 + choices.below(40);
    const int height = 1 + choices.below(12);
    const double scale = choices.among({0.01, 0.03, 0.001, 0.2});
    const Affine to_pixels = Affine::translation({width / 2.0 + choices.below(16) / 16.0, height / 2.0}) *
                             Affine::rotation(choices.among({0.0, 0.0, 1e-7, 0.3})) * Affine::scaling(scale, -scale) *
                             Affine::translation({-500, -500});
    const Glyph glyph = choices.glyph();
    std::vector<std::uint8_t> pixels(std::size_t(width) * height);
    static Rasterizer rasterizer;
    rasterizer.draw(PreparedGlyph(glyph), to_pixels, {pixels.data(), width, height, width});
    test::CoverageError error;
    error.add(pixels, test::exact_coverage(glyph, to_pixels, width, height));
    require(error.largest <= 2, "a mask is within 2 of 255", fmt::format("{}", error.largest));
}

}  // namespace

void run(std::string_view bytes) {
    Choices choices(bytes);
    choices.among({try_fit, try_mask, try_fit, try_path})(choices);
}

}  // namespace glyphspline::fuzz
