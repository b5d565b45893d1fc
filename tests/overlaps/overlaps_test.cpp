#include "overlaps/overlaps.hpp"

#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/shapes.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;
using std::numbers::pi;

namespace {

double area(const std::vector<Loop>& loops) {
    double sum = 0;
    for (const Loop& loop : loops) {
        Contour contour;
        for (const Piece& piece : loop) contour.splines.push_back(to_spline(piece.curve));
        sum += signed_area(contour);
    }
    return sum;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(overlaps)

BOOST_AUTO_TEST_CASE(crossed_boxes_become_one_contour_of_twelve_corners) {
    const auto loops = resolve_overlaps(glyph_of({rectangle({0, 100}, {300, 200}), rectangle({100, 0}, {200, 300})}));
    BOOST_REQUIRE(loops.size() == 1);
    BOOST_TEST(loops[0].size() == 12);
    BOOST_TEST(near(area(loops), -50000, 1e-6));
}

BOOST_AUTO_TEST_CASE(crossings_lie_on_the_curves_themselves) {
    const auto loops = resolve_overlaps(glyph_of({circle({0, 0}, 100), circle({100, 0}, 100)}));
    BOOST_REQUIRE(loops.size() == 1);
    BOOST_TEST(loops[0].size() == 8);
    BOOST_TEST(near(area(loops), 1e4 * (4 * pi / 3 + std::sqrt(3) / 2), 1e-6));
}

BOOST_AUTO_TEST_CASE(a_glyph_without_overlaps_is_unchanged) {
    const Glyph glyph = glyph_of({rectangle({-200, -200}, {200, 200}), circle({0, 0}, 199)});
    const auto loops = resolve_overlaps(glyph);
    BOOST_REQUIRE(loops.size() == 2);
    for (std::size_t contour = 0; contour < 2; ++contour) {
        const std::vector<Bezier> segments = to_beziers(glyph.contours[contour]);
        BOOST_REQUIRE(loops[contour].size() == segments.size());
        for (std::size_t i = 0; i < segments.size(); ++i) {
            BOOST_TEST((loops[contour][i].curve == segments[i]));
            BOOST_TEST((loops[contour][i].origin == Origin{contour, i, 0, 1}));
        }
    }
}

BOOST_AUTO_TEST_CASE(only_the_edge_of_the_ink_survives) {
    const Contour disc = circle({0, 0}, 100);
    const auto filled = [](const std::vector<Contour>& contours) { return area(resolve_overlaps(glyph_of(contours))); };
    BOOST_TEST(near(filled({disc, circle({0, 0}, 50)}), pi * 1e4, 1e-6));
    BOOST_TEST(near(filled({disc, disc}), pi * 1e4, 1e-6));
    BOOST_TEST(near(filled({disc, circle({0, 0}, 100, 0.3)}), pi * 1e4, 0.05));
    BOOST_TEST(near(filled({disc, reverse(circle({300, 0}, 50))}), pi * 12500, 1e-6));
    BOOST_TEST(near(filled({disc, reverse(circle({50, 0}, 50))}), pi * 7500, 0.01));
    BOOST_TEST(near(std::abs(filled({polygon({{0, 0}, {100, 100}, {100, 0}, {0, 100}})})), 5000, 1e-6));
    BOOST_TEST(resolve_overlaps(glyph_of({disc, reverse(disc)})).empty());
    BOOST_TEST(resolve_overlaps(glyph_of({polygon({{0, 0}, {100, 30}})})).empty());
    BOOST_TEST(resolve_overlaps(glyph_of({polygon({{5, 5}, {5, 5}})})).empty());
    BOOST_TEST(resolve_overlaps(glyph_of({{.splines = disc.splines, .filled = false}})).empty());
}

BOOST_AUTO_TEST_CASE(a_loop_of_one_segment_is_kept) {
    const Spline drop = Spline::open(3, {{0, 0}, {120, 160}, {-120, 160}, {0, 0}});
    BOOST_TEST(near(area(resolve_overlaps(glyph_of({{{drop}}}))), 5760));
}

BOOST_AUTO_TEST_CASE(each_part_of_a_broken_spline_is_closed_by_a_line) {
    const Spline broken =
        Spline::open(1, {{0, 0}, {10, 0}, {10, 10}, {50, 0}, {70, 0}, {70, 20}}, {0, 0, 1, 2, 2, 3, 4, 4});
    const auto loops = resolve_overlaps(glyph_of({{{broken}}}));
    BOOST_REQUIRE(loops.size() == 2);
    BOOST_TEST(!loops[0].back().origin);
    BOOST_TEST(near(area(loops), 50 + 200));
}

BOOST_AUTO_TEST_CASE(pieces_join_exactly_and_know_where_they_came_from) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const Glyph glyph = tangle(random);
        double gap = 0;
        double stray = 0;
        for (const Loop& loop : resolve_overlaps(glyph)) {
            Point pen = loop.back().curve.end();
            for (const auto& [curve, origin] : loop) {
                gap = std::max(gap, distance(std::exchange(pen, curve.end()), curve.start()));
                if (!origin) {
                    stray = std::max(stray, polygon_length(curve) / 8);
                    continue;
                }
                const Bezier source = to_beziers(glyph.contours[origin->contour])[origin->segment];
                for (const double t : {0.0, 0.3, 1.0}) {
                    const Point expected = evaluate(source, std::lerp(origin->from, origin->to, t));
                    stray = std::max(stray, distance(evaluate(curve, t), expected));
                }
            }
        }
        BOOST_TEST(gap == 0, "trial " << trial);
        BOOST_TEST(stray <= 8 * 200 * overlap_resolution, "trial " << trial << " strays by " << stray);
    }
}

BOOST_AUTO_TEST_CASE(a_hopeless_tangle_is_refused) {
    std::mt19937 random(1);
    std::vector<Point> corners(5000);
    for (Point& corner : corners) corner = {double(random() % 10000), double(random() % 10000)};
    BOOST_TEST(refuses([&] { (void)resolve_overlaps(glyph_of({polygon(corners)})); }, "too tangled"));
    BOOST_TEST(refuses([] { (void)resolve_overlaps(glyph_of({rectangle({0, 0}, {1e200, 1})})); }, "too large"));
}

BOOST_AUTO_TEST_SUITE_END()
