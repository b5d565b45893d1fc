#include "glyphspline/raster.hpp"

#include <hwy/targets.h>

#include <numeric>
#include <thread>

#include "glyphspline/atlas.hpp"
#include "overlaps/shapes.hpp"
#include "raster/exact_coverage.hpp"
#include "raster/reference.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

using Bytes = std::vector<std::uint8_t>;

Bytes mask_of(const PreparedGlyph& glyph, const Affine& map, int width, int height) {
    thread_local Rasterizer rasterizer;  // Shared by all cases, so that one that left its cells dirty spoils the next.
    Bytes pixels(std::size_t(width) * height, 77);
    rasterizer.draw(glyph, map, {pixels.data(), width, height, width});
    return pixels;
}

CoverageError error_of(const Glyph& glyph, const Affine& map, int width, int height) {
    CoverageError error;
    error.add(mask_of(PreparedGlyph(glyph), map, width, height), exact_coverage(glyph, map, width, height));
    return error;
}

/// Takes the box from -100 to 100 into a square of `side` pixels, off the grid.
Affine fitted(double side) {
    return Affine::translation({side / 2 + 0.13, side / 2 - 0.29}) * Affine::scaling(side / 210, -side / 210);
}

Glyph closed_glyph(const Spline& spline) {
    return glyph_of({{{spline}}});
}

/// Runs `check` on each vector target that both the build and the machine have.
void on_every_target(const std::function<void()>& check) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        BOOST_TEST_CONTEXT(hwy::TargetName(target)) {
            check();
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(raster)

BOOST_AUTO_TEST_CASE(the_oracle_knows_areas_that_geometry_knows) {
    const std::vector<double> bow_tie = exact_coverage(glyph_of({polygon({{0, 0}, {1, 1}, {1, 0}, {0, 1}})}), {}, 1, 1);
    BOOST_TEST(near(bow_tie[0], 0.5));
    const Glyph discs = glyph_of({circle({0, 0}, 5), circle({5, 0}, 5)});
    const std::vector<double> coverage = exact_coverage(discs, Affine::translation({5.3, 5.6}), 17, 12);
    const double expected = 25 * (4 * std::numbers::pi / 3 + std::sqrt(3) / 2);
    BOOST_TEST(near(std::reduce(coverage.begin(), coverage.end()), expected, 0.005));
}

BOOST_AUTO_TEST_CASE(a_rectangle_covers_its_share_of_each_pixel) {
    const PreparedGlyph glyph(glyph_of({rectangle({0.6, 0.2}, {2.8, 2})}));
    BOOST_TEST((glyph.pixel_box({}) == PixelBox{0, 0, 3, 2}));
    BOOST_TEST((glyph.pixel_box(Affine::scaling(5, -5)) == PixelBox{3, -10, 11, 9}));
    BOOST_TEST(mask_of(glyph, {}, 4, 3) == (Bytes{82, 204, 163, 0, 102, 255, 204, 0, 0, 0, 0, 0}));
}

BOOST_AUTO_TEST_CASE(every_target_agrees_with_the_reference) {
    const std::vector<Spline> splines = assorted_splines();
    for (std::size_t i = 0; i < splines.size(); ++i) {
        const Glyph glyph = closed_glyph(splines[i]);
        const PreparedGlyph prepared(glyph);
        const int width = std::array{7, 16, 37, 200}[i % 4] + int(i % 3);
        const int height = width - int(i % 5);
        const Affine map = fitted(width) * Affine::rotation(0.1 * double(i)) * Affine::scaling(1.5, 1.2);
        const std::vector<double> expected = reference_coverage(glyph, map, width, height);
        on_every_target([&] {
            CoverageError error;
            error.add(mask_of(prepared, map, width, height), expected);
            BOOST_TEST(error.largest < 2, "spline " << i << " is off by " << error.largest);
        });
    }
}

BOOST_AUTO_TEST_CASE(splines_of_every_kind_are_exact) {
    const std::vector<Spline> splines = assorted_splines();
    for (const int side : {8, 40}) {
        CoverageError error;
        for (const Spline& spline : splines) {
            const Glyph glyph = closed_glyph(spline);
            error.add(mask_of(PreparedGlyph(glyph), fitted(side), side, side),
                      exact_coverage(glyph, fitted(side), side, side));
        }
        BOOST_TEST(error.largest < 2);
        BOOST_TEST(error.edge_mean() < 0.35);
    }
}

BOOST_AUTO_TEST_CASE(tangles_are_filled_by_the_non_zero_rule) {
    std::mt19937 random(2);
    for (int trial = 0; trial < 300; ++trial) {
        const double error = error_of(tangle(random), fitted(24), 24, 24).largest;
        BOOST_TEST(error < 2, "trial " << trial << " is off by " << error);
    }
}

BOOST_AUTO_TEST_CASE(grazing_curves_are_exact_in_a_mask_of_several_windows) {
    const Glyph glyph = glyph_of({circle({0, 0}, 100), circle({0.01, 0}, 100, 1), rectangle({0, 0}, {100, 100})});
    const CoverageError error = error_of(glyph, fitted(2300), 2300, 2300);
    BOOST_TEST(error.largest < 2);
    BOOST_TEST(error.edge_mean() < 0.35);
}

BOOST_AUTO_TEST_CASE(a_small_window_on_a_vast_disc_is_exact) {
    const PreparedGlyph disc(glyph_of({circle({0, 0}, 1)}));
    for (const double angle : {0.0, 0.4, 2.0, 3.9, 5.5}) {
        // At this radius the edge is straight within the window.
        constexpr double radius = 1e9;
        const Affine place = Affine::translation({20.3, 15.6}) * Affine::rotation(angle);
        const Affine map = place * Affine::translation({-radius, 0}) * Affine::scaling(radius, radius);
        CoverageError error;
        error.add(mask_of(disc, map * Affine::rotation(0.7), 40, 30),
                  exact_coverage(glyph_of({rectangle({-99, -99}, {0, 99})}), place, 40, 30));
        BOOST_TEST(error.largest < 1);
    }
    BOOST_TEST(mask_of(disc, Affine::scaling(1e6, 1e6), 3, 2) == Bytes(6, 255));
    BOOST_TEST(mask_of(disc, Affine::translation({1e7, 0}), 3, 2) == Bytes(6, 0));
}

BOOST_AUTO_TEST_CASE(extreme_weights_pull_the_curve_into_its_corner) {
    const Glyph pulled = closed_glyph(Spline::open(2, {{0, 0}, {9, 0}, {9, 9}}, {}, {1, 1e12, 1}));
    CoverageError error;
    error.add(mask_of(PreparedGlyph(pulled), {}, 10, 10),
              exact_coverage(glyph_of({polygon({{0, 0}, {9, 0}, {9, 9}})}), {}, 10, 10));
    BOOST_TEST(error.largest < 1);
}

BOOST_AUTO_TEST_CASE(nothing_outside_the_mask_is_written) {
    const PreparedGlyph glyph(glyph_of({rectangle({-500, -500}, {500, 500})}));
    on_every_target([&] {
        Rasterizer rasterizer;
        for (const int side : {1, 2, 3, 5, 15, 16, 17, 181}) {
            const int stride = side + 20;
            Bytes pixels(std::size_t(stride) * (side + 2), 1);
            rasterizer.draw(glyph, {}, {&pixels[std::size_t(side) * stride + 3], side, side, -stride});
            BOOST_TEST(std::ranges::count(pixels, 255) == side * side);
            BOOST_TEST(std::ranges::count(pixels, 1) == std::ssize(pixels) - std::ptrdiff_t{side} * side);
        }
    });
}

BOOST_AUTO_TEST_CASE(no_ink_gives_an_empty_box_and_a_clear_mask) {
    const PreparedGlyph space{Glyph{}};
    BOOST_TEST((space.pixel_box({}) == PixelBox{}));
    BOOST_TEST(mask_of(space, {}, 5, 5) == Bytes(25, 0));
    const PreparedGlyph disc(glyph_of({circle({0, 0}, 2)}));
    BOOST_TEST(mask_of(disc, {1, 1, 1, 1, 2, 2}, 5, 5) == Bytes(25, 0));
}

BOOST_AUTO_TEST_CASE(senseless_maps_and_masks_are_refused) {
    const PreparedGlyph disc(glyph_of({circle({0, 0}, 2)}));
    Bytes pixels(4);
    BOOST_TEST(refuses([&] { mask_of(disc, {.a = NAN}, 2, 2); }, "finite"));
    BOOST_TEST(refuses([&] { mask_of(disc, {.f = INFINITY}, 2, 2); }, "finite"));
    BOOST_TEST(refuses([&] { (void)disc.pixel_box({.a = 1e10}); }, "beyond"));
    BOOST_TEST(refuses([&] { Rasterizer().draw(disc, {}, {pixels.data(), 2, 2, 1}); }, "stride"));
    BOOST_TEST(refuses([&] { Rasterizer().draw(disc, {}, {nullptr, 2, 2, 2}); }, "memory"));
}

BOOST_AUTO_TEST_CASE(threads_share_a_prepared_glyph) {
    const PreparedGlyph glyph(closed_glyph(assorted_splines().back()));
    const Bytes expected = mask_of(glyph, fitted(180), 180, 180);
    std::array<int, 8> matches{};
    {
        std::vector<std::jthread> threads;
        for (int& count : matches) {
            threads.emplace_back([&] {
                for (int i = 0; i < 50; ++i) count += int(mask_of(glyph, fitted(180), 180, 180) == expected);
            });
        }
    }
    BOOST_TEST(std::ranges::count(matches, 50) == 8);
}

BOOST_AUTO_TEST_CASE(an_atlas_refuses_an_outline_too_far_for_its_offsets) {
    const Glyph stray = glyph_of({polygon({{1e12, 0}, {1e12 + 1, 1}})});
    BOOST_TEST(refuses([&] { (void)make_atlas({&stray, 1}, 1, 0); }, "from its origin"));
}

BOOST_AUTO_TEST_SUITE_END()
