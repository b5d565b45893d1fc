#include <numbers>

#include "fit/source/turning.hpp"
#include "glyphspline/measure.hpp"
#include "subjects.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

Glyph polygon(std::vector<Point> points) {
    points.push_back(points.front());
    return {.name = "polygon", .contours = {{.splines = {Spline::open(1, points)}}}};
}

Glyph of_spline(const Spline& spline) {
    return {.contours = {{.splines = {spline}, .closed = spline.is_periodic()}}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(shapes)

BOOST_AUTO_TEST_CASE(any_spline_is_fitted_within_its_bound) {
    int degree = 0;
    int count = 0;
    for (const Spline& spline : assorted_splines()) {
        degree = degree % max_degree + 1;
        fit_and_check_bound(of_spline(spline), 500, {.degree = degree, .fast = ++count % 3 == 0});
    }
}

BOOST_AUTO_TEST_CASE(a_smooth_loop_is_one_periodic_spline) {
    const Glyph loop = of_spline(Spline::periodic(2, {{0, 0}, {0, 240}, {240, 240}, {240, 0}}));
    for (int degree = 1; degree <= max_degree; ++degree) {
        const Glyph fitted = fit_and_check_bound(loop, 1000, {.degree = degree});
        BOOST_TEST_REQUIRE(fitted.contours[0].splines.size() == 1U);
        BOOST_TEST(fitted.contours[0].splines[0].is_periodic());
    }
}

BOOST_AUTO_TEST_CASE(a_spline_is_found_again_among_its_own_small_pieces) {
    const Spline original = Spline::open(3, {{0, 0}, {100, 300}, {400, 350}, {500, 100}, {800, 50}, {900, 400}},
                                         {0, 0, 0, 0, 0.3, 0.55, 1, 1, 1, 1});
    Contour pieces{.closed = false};
    for (const Bezier& segment : to_beziers(original)) {
        for (int i = 0; i < 10; ++i) pieces.splines.push_back(to_spline(trim(segment, i / 10.0, (i + 1) / 10.0)));
    }
    BOOST_TEST(control_point_count(
                   fit_and_check_bound({.contours = {pieces}}, 1000, {.tolerance = 0.25, .fewest = true})) <= 6U);
}

BOOST_AUTO_TEST_CASE(small_shapes_do_not_vanish) {
    const Glyph square = polygon({{0, 0}, {0, 2}, {2, 2}, {2, 0}});
    const Glyph lens = outline({{{0, 0}, {50, 1}, {100, 0}}, {{100, 0}, {50, -1}, {0, 0}}});
    const Glyph dot = of_spline(Spline::periodic(2, {{0, 0}, {0, 2}, {2, 2}, {2, 0}}));
    for (int degree = 1; degree <= max_degree; ++degree) {
        const FitOptions options{.degree = degree, .tolerance = 5};
        BOOST_TEST(near(signed_area(fit(square, 1000, options)), -4));
        for (const Glyph& shape : {lens, dot}) {
            BOOST_TEST(signed_area(fit_and_check_bound(shape, 1000, options)) / signed_area(shape) > 0.25);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_sliver_far_thinner_than_the_tolerance_keeps_its_side) {
    const Glyph sliver = outline({{{0, 0}, {12, 0.008}, {25, 0.008}, {37, 0}}, {{37, 0}, {0, 0}}});
    for (const int degree : {2, 3, 7}) fit_and_check(sliver, 1000, {.degree = degree});
}

BOOST_AUTO_TEST_CASE(crossed_handles_are_not_taken_for_a_loop) {
    const Bezier crossed{{11, 38}, {1, 23}, {1, 26}, {1, 12}};
    double sampled = 0;
    for (int i = 0; i < 1000; ++i) {
        sampled += std::abs(angle_between(derivative(crossed, i / 1000.0), derivative(crossed, (i + 1) / 1000.0)));
    }
    for (const bool fast : {false, true}) {
        BOOST_TEST(near(fitting::total_turning({&crossed, 1}, false, {.fast = fast}), sampled, 0.5));
    }
}

BOOST_AUTO_TEST_CASE(a_loop_of_one_segment_is_kept) {
    const Glyph loop = outline({{{0, 0}, {120, 160}, {-120, 160}, {0, 0}}});
    for (int degree = 1; degree <= max_degree; ++degree) {
        // The area moves by at most the perimeter, which is under 350, times the tolerance.
        BOOST_TEST(near(signed_area(fit_and_check_bound(loop, 1000, {.degree = degree})), 5760, 350));
    }
}

BOOST_AUTO_TEST_CASE(handles_and_segments_of_no_length_do_no_harm) {
    const Glyph shape = outline({{{10, 10}, {10, 10}, {70, 90}, {150, 90}},
                                 {{150, 90}, {150, 90}, {150, 90}, {150, 90}},
                                 {{150, 90}, {10, 10}}});
    const Glyph point = outline({{{5, 5}, {5, 5}, {5, 5}, {5, 5}}});
    for (int degree = 1; degree <= max_degree; ++degree) {
        fit_and_check_bound(shape, 1000, {.degree = degree});
        BOOST_TEST(start_point(fit(point, 1000, {.degree = degree}).contours.at(0).splines.at(0)) == (Point{5, 5}));
    }
}

BOOST_AUTO_TEST_CASE(a_cusp_inside_a_segment_is_a_corner) {
    const Glyph shape = outline({{{0, 0}, {400, 300}, {0, 300}, {400, 0}}, {{400, 0}, {0, 0}}});
    for (const int degree : {2, 3, 7}) {
        double turn_at_the_tip = 0;
        for (const auto& [place, kink] : kinks(fit_and_check_bound(shape, 1000, {.degree = degree}).contours[0])) {
            if (distance(place, {200, 225}) < 1e-6) turn_at_the_tip = kink;
        }
        BOOST_TEST(turn_at_the_tip > 120);
    }
}

BOOST_AUTO_TEST_CASE(lines_that_go_straight_on_become_one) {
    const Glyph fitted = fit(polygon({{50, 0}, {100, 0}, {100, 10}, {100, 80}, {0, 80}, {0, 0}}), 1000);
    BOOST_TEST(control_point_count(fitted) == 4U);
    BOOST_TEST(*fitted.error_bound == 0);
}

BOOST_AUTO_TEST_CASE(nothing_is_drawn_across_a_break) {
    const Spline broken =
        Spline::open(2, {{0, 0}, {50, 80}, {100, 0}, {300, 0}, {350, 80}, {400, 0}}, {0, 0, 0, 1, 1, 1, 2, 2, 2});
    BOOST_TEST(near(length(fit_and_check_bound(of_spline(broken), 1000, {})), length(broken), 1e-6));
}

BOOST_AUTO_TEST_CASE(a_long_contour_stays_one_smooth_spline) {
    std::vector<Point> points;
    for (int i = 0; i < 600; ++i) {
        points.push_back(Point{std::cos(i * std::numbers::pi / 300), std::sin(i * std::numbers::pi / 300)} *
                         (3000 + 40 * std::sin(i * std::numbers::pi / 4)));
    }
    const Glyph ring = of_spline(Spline::periodic(3, points));
    const Glyph fitted = fit_and_check(ring, 1000, {});
    BOOST_TEST(fitted.contours[0].splines.size() == 1U);
    BOOST_TEST(control_point_count(fitted) < points.size());
}

BOOST_AUTO_TEST_CASE(a_budget_too_small_is_refused_with_the_least) {
    const Glyph d = outline({{{0, 0}, {0, 700}}, {{0, 700}, {400, 600}, {500, 350}}, {{500, 350}, {600, 100}, {0, 0}}});
    BOOST_TEST(refuses([&] { (void)fit(d, 1000, {.point_budget = 3}); }, "the least is 4"));
    BOOST_TEST(control_point_count(fit_and_check_bound(d, 1000, {.point_budget = 4})) == 4U);
}

BOOST_AUTO_TEST_CASE(options_out_of_range_are_refused) {
    const Glyph shape = polygon({{0, 0}, {0, 200}, {200, 0}});
    BOOST_TEST(refuses([&] { (void)fit(shape, 1000, {.degree = 8}); }, "from 1 to 7"));
    BOOST_TEST(refuses([&] { (void)fit(shape, 1000, {.tolerance = -1}); }, "tolerance"));
    BOOST_TEST(refuses([&] { (void)fit(shape, 1000, {.tolerance = NAN}); }, "tolerance"));
    BOOST_TEST(refuses([&] { (void)fit(shape, 1000, {.tolerance = 1e-12}); }, "the finest is"));
    BOOST_TEST(refuses([&] { (void)fit(shape, 1000, {.corner_angle = 200}); }, "corner angle"));
    BOOST_TEST(refuses([&] { (void)fit(shape, 0); }, "em"));
}

BOOST_AUTO_TEST_SUITE_END()
