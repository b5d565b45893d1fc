#include <numeric>

#include "glyphspline/raster.hpp"
#include "overlaps/shapes.hpp"
#include "raster/exact_coverage.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

struct Drawn {
    PixelBox box;
    std::vector<std::uint8_t> bytes;

    [[nodiscard]] double area() const { return std::accumulate(bytes.begin(), bytes.end(), 0.0) / 255; }
};

Drawn drawn(const PreparedGlyph& glyph, const Affine& map, const MaskOptions& options = {}) {
    const PixelBox box = glyph.pixel_box(map, options);
    const int stride = box.width * (options.lcd ? 3 : 1);
    std::vector<std::uint8_t> bytes(std::size_t(stride) * box.height);
    Rasterizer().draw(glyph, Affine::translation(-Point(box.left, box.top)) * map,
                      {bytes.data(), box.width, box.height, stride}, options);
    return {box, bytes};
}

/// Circles of radius 10 in cubics, whose extremes are not at their joints.
Path cubic_discs(std::initializer_list<Point> centers) {
    constexpr int arcs = 11;
    constexpr double step = 2 * std::numbers::pi / arcs;
    const double handle = 4.0 / 3 * std::tan(step / 4);
    const auto radius = [](int i) { return 10 * Point{std::cos(step * (i % arcs)), std::sin(step * (i % arcs))}; };
    Path path;
    for (const Point center : centers) {
        path.move_to(center + radius(0));
        for (int i = 1; i <= arcs; ++i) {
            path.cubic_to(center + radius(i - 1) + handle * perpendicular(radius(i - 1)),
                          center + radius(i) - handle * perpendicular(radius(i)), center + radius(i));
        }
    }
    return path;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(raster_options)

BOOST_AUTO_TEST_CASE(lcd_coverage_is_the_filtered_area_of_thirds) {
    const Glyph ring = glyph_of({circle({0.3, 0.1}, 6), rectangle({-2.2, -3}, {1.9, 2.4})});
    for (const Affine& map : {Affine(), Affine::scaling(130, 0.5)}) {  // The second needs several windows.
        const auto [box, bytes] = drawn(PreparedGlyph(ring), map, {.lcd = true});
        const int width = 3 * box.width;
        const std::vector<double> thirds =
            exact_coverage(ring, Affine{3, 0, 0, 1, 2.0 - 3 * box.left, -1.0 * box.top} * map, width + 4, box.height);
        constexpr std::array<double, 5> filter{8, 77, 86, 77, 8};
        std::vector<double> expected;
        for (std::ptrdiff_t y = 0; y < box.height; ++y) {
            for (int x = 0; x < width; ++x) {
                const auto first = thirds.begin() + y * (width + 4) + x;
                expected.push_back(std::inner_product(filter.begin(), filter.end(), first, 0.0) / 256);
            }
        }
        CoverageError error;
        error.add(bytes, expected);
        BOOST_TEST(error.largest < 2);
        // The box loses none of what the filter spreads.
        BOOST_TEST(near(std::reduce(expected.begin(), expected.end()), std::reduce(thirds.begin(), thirds.end())));
    }
}

BOOST_AUTO_TEST_CASE(gamma_is_a_power_of_the_coverage) {
    const PreparedGlyph bar(glyph_of({rectangle({0.8, 0}, {2.6, 1})}));
    BOOST_TEST(drawn(bar, {}, {.gamma = 2}).bytes == (std::vector<std::uint8_t>{114, 255, 198}));
    BOOST_TEST(drawn(bar, {}, {.gamma = 0.5}).bytes == (std::vector<std::uint8_t>{10, 255, 92}));
}

BOOST_AUTO_TEST_CASE(stem_darkening_is_a_minkowski_sum_with_a_square) {
    constexpr double side = 1.5;
    const Glyph disc = glyph_of({circle({0.2, 0.7}, 10, 0.3)});
    const double disc_area = 100 * std::numbers::pi + 40 * side + side * side;
    const auto frame = [](double hole) {
        return PreparedGlyph(glyph_of({rectangle({0, 0}, {9, 9}), rectangle({3 + hole, 3}, {3, 6})}));
    };
    for (const Affine& map : {Affine(), Affine::scaling(1, -1), Affine{0, 1, -1, 0, 0.4, 0}}) {
        const MaskOptions options{.stem_darkening = side};
        BOOST_TEST(near(drawn(PreparedGlyph(disc), map, options).area(), disc_area, 0.1));
        BOOST_TEST(near(drawn(PreparedGlyph(cubic_discs({{0.2, 0.7}})), map, options).area(), disc_area, 0.1));
        BOOST_TEST(near(drawn(frame(4), map, options).area(), 10.5 * 10.5 - 2.5 * 1.5, 0.1));
        BOOST_TEST(near(drawn(frame(1), map, options).area(), 10.5 * 10.5, 0.1));
    }
}

BOOST_AUTO_TEST_CASE(the_even_odd_rule_leaves_out_what_two_shapes_share) {
    const Glyph discs = glyph_of({circle({0, 0}, 10), circle({10, 0}, 10)});
    const double lens = 100 * (2 * std::numbers::pi / 3 - std::sqrt(3) / 2);
    const double expected = 200 * std::numbers::pi - 2 * lens;
    BOOST_TEST(near(drawn(PreparedGlyph(discs, FillRule::even_odd), {}).area(), expected, 0.1));
    BOOST_TEST(
        near(drawn(PreparedGlyph(cubic_discs({{0, 0}, {10, 0}}), FillRule::even_odd), {}).area(), expected, 0.1));
}

/// A contour that is added twice changes no parity, however the others run along it.
BOOST_AUTO_TEST_CASE(the_even_odd_rule_cancels_repeated_contours) {
    std::mt19937 random(5);
    const Glyph square = glyph_of({rectangle({-100, -100}, {50, 100})});
    const Affine map{0.1, 0, 0, 0.1, 12.3, 11.6};
    const std::vector<double> expected = exact_coverage(square, map, 24, 24);
    for (int trial = 0; trial < 100; ++trial) {
        Glyph glyph = square;
        for (const Contour& contour : tangle(random).contours) glyph.contours.insert(glyph.contours.end(), 2, contour);
        std::vector<std::uint8_t> mask(expected.size());
        Rasterizer().draw(PreparedGlyph(glyph, FillRule::even_odd), map, {mask.data(), 24, 24, 24});
        CoverageError error;
        error.add(mask, expected);
        BOOST_TEST(error.largest < 2, "trial " << trial << " is off by " << error.largest);
    }
}

BOOST_AUTO_TEST_CASE(a_lattice_of_many_crossings_has_its_area) {
    constexpr int bars = 200;
    Path path;
    for (int i = 0; i < bars; ++i) {
        for (const Affine& place : {Affine::translation({1.0 * i, 0}), Affine{0, 1, -1, 0, bars, 1.0 * i}}) {
            path.move_to(Affine::rotation(0.4)(place({0, 0})));
            for (const Point corner : {Point{0.5, 0}, {0.5, bars}, {0, bars}})
                path.line_to(Affine::rotation(0.4)(place(corner)));
        }
    }
    const Affine map = Affine::scaling(0.1, 0.1);
    BOOST_TEST(near(drawn(PreparedGlyph(path), map).area(), 0.75 * 400, 0.5));
    BOOST_TEST(near(drawn(PreparedGlyph(path, FillRule::even_odd), map).area(), 0.5 * 400, 0.5));
}

BOOST_AUTO_TEST_CASE(options_out_of_range_and_paths_that_are_not_finite_are_refused) {
    const PreparedGlyph bar(glyph_of({rectangle({0, 0}, {2, 1})}));
    BOOST_TEST(refuses([&] { drawn(bar, {}, {.gamma = 0}); }, "gamma"));
    BOOST_TEST(refuses([&] { drawn(bar, {}, {.stem_darkening = NAN}); }, "stem darkening"));
    std::array<std::uint8_t, 6> bytes{};
    BOOST_TEST(refuses([&] { Rasterizer().draw(bar, {}, {bytes.data(), 2, 1, 2}, {.lcd = true}); }, "three times"));
    for (const double bad : {double(NAN), double(INFINITY)}) {
        for (int place = 0; place < 5; ++place) {
            std::array<Point, 5> points{{{0, 0}, {1, 0}, {2, 1}, {2, 2}, {0, 3}}};
            points[place].y = bad;
            Path path;
            path.move_to(points[0]);
            path.cubic_to(points[1], points[2], points[3]);
            path.line_to(points[4]);
            BOOST_TEST(refuses([&] { PreparedGlyph{path}; }, "finite"));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
