#include "glyphspline/offset.hpp"

#include <numbers>
#include <random>

#include "shapes.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;
using std::numbers::pi;

BOOST_AUTO_TEST_SUITE(offsets)

BOOST_AUTO_TEST_CASE(a_ring_grows_and_shrinks_whichever_way_it_runs) {
    const auto ring = [](double by) { return glyph_of({disc({}, 200 + by), reverse(disc({}, 120 - by))}); };
    for (const double by : {30.0, -30.0}) {
        for (const Glyph& source : {ring(0), reverse(ring(0))}) {
            const auto [moved, bound] = offset(source, by, em, {.tolerance = 0.25});
            BOOST_TEST(apart(moved, ring(by)) <= bound);
            BOOST_TEST(bound <= 0.25);
            BOOST_TEST(signed_area(moved) * signed_area(source) > 0);
            BOOST_TEST((moved.advance == source.advance));
        }
    }
}

BOOST_AUTO_TEST_CASE(corners_are_mitred_or_round) {
    const Glyph box = glyph_of({rectangle({0, 0}, {200, 100})});
    const Glyph mitred = offset(box, 20, em).glyph;
    BOOST_TEST(control_point_count(mitred) == 4U);
    BOOST_TEST(apart(mitred, glyph_of({rectangle({-20, -20}, {220, 120})})) < 1e-3);
    const Glyph round = offset(box, 20, em, {Joins::round, 0.01}).glyph;
    BOOST_TEST(near(signed_area(round), 20000 + 20 * 600 + pi * 400, 2));
}

BOOST_AUTO_TEST_CASE(a_long_mitre_is_cut_square) {
    const Glyph needle = glyph_of({{{Spline::open(1, {{0, -10}, {500, 0}, {0, 10}, {0, -10}})}}});
    BOOST_TEST(near(bounds(offset(needle, 20, em).glyph).max.x, 520, 1e-3));
}

BOOST_AUTO_TEST_CASE(counters_close_up_and_ink_vanishes) {
    const Glyph holed =
        glyph_of({rectangle({0, 0}, {300, 300}), reverse(disc({130, 150}, 10)), reverse(disc({160, 150}, 10))});
    BOOST_TEST(offset(holed, 9, em).glyph.contours.size() == 3U);
    for (const double by : {11, 50, 400}) BOOST_TEST(offset(holed, by, em).glyph.contours.size() == 1U);
    BOOST_TEST(offset(holed, -120, em).glyph.contours.empty());
    BOOST_TEST(offset(glyph_of({}), -5, em).glyph.contours.empty());
}

BOOST_AUTO_TEST_CASE(a_point_leaves_the_shape_of_the_pen) {
    const Glyph dot = glyph_of({center_line(Spline::open(1, {{5, 5}, {5, 5}}))});
    const auto [mark, bound] = stroke(dot, {100, 40, 30}, em, {.tolerance = 0.1});
    BOOST_TEST(apart(mark, glyph_of({{{to_spline(Ellipse{{5, 5}, {50, 20}, pi / 6})}}})) <= bound);
    BOOST_TEST(bound <= 0.1);
}

BOOST_AUTO_TEST_CASE(strokes_that_share_an_end_leave_one_clean_corner) {
    const Point a{129, 31.7};
    const Point b{129, 668};
    for (int angle = 0; angle < 90; angle += 5) {
        const Point c = a + Affine::rotation(angle * pi / 360)({300, 0});
        const Nib nib{82, 58, double(angle)};
        const Glyph parts = glyph_of({center_line(Spline::open(1, {a, b})), center_line(Spline::open(1, {c, a}))});
        const Glyph whole = glyph_of({center_line(Spline::open(1, {c, a, b}))});
        BOOST_TEST(control_point_count(stroke(parts, nib, em, {.tolerance = 0.4}).glyph) <=
                   control_point_count(stroke(whole, nib, em, {.tolerance = 0.4}).glyph) + 1);
    }
}

BOOST_AUTO_TEST_CASE(a_ring_that_the_pen_covers_has_no_hole) {
    const auto [blot, bound] = stroke(glyph_of({center_line(circle({}, 10))}), {100}, em);
    BOOST_TEST(apart(blot, glyph_of({disc({}, 60)})) <= bound);
}

BOOST_AUTO_TEST_CASE(the_edge_of_any_stroke_lies_half_a_pen_from_its_line) {
    std::mt19937 random(8);
    const auto coordinate = [&] { return double(random() % 500); };
    for (int trial = 0; trial < 28; ++trial) {
        std::vector<Point> points(9);
        for (Point& point : points) point = {coordinate(), coordinate()};
        const int degree = 1 + trial % 7;
        const Spline line = trial % 2 == 0 ? Spline::open(degree, points) : Spline::periodic(degree, points);
        const auto [ink, bound] = stroke(glyph_of({center_line(line)}), {70}, em);
        BOOST_TEST(bound <= 1);
        BOOST_TEST(signed_area(ink) > pi * 35 * 35);
        double worst = 0;
        for (const Contour& contour : ink.contours) {
            for (const Bezier& segment : to_beziers(contour)) {
                for (const double t : {0.0, 0.3, 0.6}) {
                    worst = std::max(worst, std::abs(nearest_point(line, evaluate(segment, t)).distance - 35));
                }
            }
        }
        BOOST_TEST(worst <= bound);
    }
}

BOOST_AUTO_TEST_CASE(limits_are_checked) {
    const Glyph dot = glyph_of({disc({}, 100)});
    BOOST_TEST(refuses([&] { (void)offset(dot, 5, em, {.tolerance = 0}); }, "tolerance"));
    BOOST_TEST(refuses([&] { (void)stroke(dot, {0}, em); }, "pen"));
    BOOST_TEST(refuses([&] { (void)offset(dot, 5, em, {.tolerance = 1e-9}); }, "the finest is 0.00023"));
}

BOOST_AUTO_TEST_CASE(a_long_line_of_shapes_keeps_the_tolerance) {
    std::vector<Contour> dots;
    for (int i = 0; i < 4; ++i) dots.push_back(disc({200'000.0 * i, 0}, 100));
    const auto [bolder, bound] = offset(glyph_of(dots), 10, em);
    BOOST_TEST(bound <= 1);
    BOOST_TEST_REQUIRE(bolder.contours.size() == dots.size());
    for (int i = 0; i < 4; ++i) {
        BOOST_TEST(apart(glyph_of({bolder.contours[i]}), glyph_of({disc({200'000.0 * i, 0}, 110)})) <= bound);
    }
}

BOOST_AUTO_TEST_SUITE_END()
