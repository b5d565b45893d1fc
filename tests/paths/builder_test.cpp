#include <numbers>

#include "glyphspline/distance.hpp"
#include "glyphspline/knots.hpp"
#include "paths/masks.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;
using std::numbers::pi;

BOOST_AUTO_TEST_SUITE(builder, *boost::unit_test::tolerance(1e-4))

BOOST_AUTO_TEST_CASE(curves_enclose_their_areas) {
    BOOST_TEST(area_of(polyline({{0, 0}}).quadratic_to({30, 90}, {60, 0}).path()) == 2.0 / 3 * 60 * 45);
    BOOST_TEST(area_of(polyline({{0, 0}}).cubic_to({0, 50}, {80, 50}, {80, 0}).path()) == 0.6 * 80 * 50);
    BOOST_TEST(area_of(circle_path(7).path()) == 49 * pi);
}

BOOST_AUTO_TEST_CASE(arcs_follow_svg) {
    const auto slice = [](Point radii, double rotation, bool large, bool sweep) {
        return area_of(polyline({{0, 0}, {20, 0}}).arc_to(radii, rotation, large, sweep, {0, 10}).path());
    };
    BOOST_TEST(slice({20, 10}, 0, false, true) == 50 * pi);
    BOOST_TEST(slice({-10, 20}, 90, true, false) == 150 * pi);
    BOOST_TEST(slice({20, 10}, 0, false, false) == 200 - 50 * pi);
    BOOST_TEST(slice({0, 10}, 0, true, true) == 100.0);
    BOOST_TEST(slice({1, 1}, 0, false, true) == 100 + 62.5 * pi);  // Radii that are too small grow.
    BOOST_TEST(slice({1e20, 1e20}, 0, false, true) == 100.0);
    BOOST_TEST(slice({3e4, 3e4}, 0, false, true) == 100 + std::pow(500, 1.5) / (12 * 3e4),
               boost::test_tools::tolerance(3e-5));
}

BOOST_AUTO_TEST_CASE(the_rules_differ_where_a_path_crosses_itself) {
    PathBuilder star = polyline({{1, 0}});
    for (const int i : {1, 2, 3, 4}) star.line_to({std::cos(0.8 * pi * i), std::sin(0.8 * pi * i)});
    const double inner = 1 / (std::numbers::phi * std::numbers::phi);
    const double whole = 5 * inner * std::sin(pi / 5);
    BOOST_TEST(area_of(star.path()) == whole);
    BOOST_TEST(area_of(star.path(), FillRule::even_odd) == whole - 2.5 * inner * inner * std::sin(0.4 * pi));
}

BOOST_AUTO_TEST_CASE(splines_are_followed_within_the_tolerance) {
    const std::vector<Spline> splines = assorted_splines();
    for (std::size_t i = 0; i < splines.size(); i += 3) {
        std::vector<Bezier> segments;
        bool is_closed = false;
        PathBuilder(0.05).spline(splines[i]).path().for_each([&](Path::Verb verb, std::span<const Point> points) {
            is_closed = verb == Path::Verb::close;
            if (points.size() > 1) segments.emplace_back(points);
        });
        BOOST_TEST(hausdorff_distance(to_beziers(splines[i]), segments, 0.01).lower <= 0.05, "spline " << i);
        BOOST_TEST(is_closed == splines[i].is_periodic());
    }
}

BOOST_AUTO_TEST_CASE(drawing_goes_on_from_where_the_path_stands) {
    const Spline side = Spline::open(1, {{4, 0}, {4, 4}});
    BOOST_TEST((polyline({{0, 0}}).spline(side).path() == polyline({{0, 0}, {4, 0}, {4, 4}}).path()));
    const Path closed = polyline({{1, 2}, {5, 5}}).close().path();
    BOOST_TEST(
        (PathBuilder(closed).line_to({9, 9}).path() == PathBuilder(closed).move_to({1, 2}).line_to({9, 9}).path()));
}

BOOST_AUTO_TEST_CASE(a_refused_command_adds_nothing) {
    BOOST_TEST(refuses([] { PathBuilder().line_to({1, 1}); }, "move_to"));
    BOOST_TEST(refuses([] { PathBuilder(0.0); }, "above 0"));
    PathBuilder builder = circle_path(1);
    for (const double bad : {std::nan(""), HUGE_VAL, -1e31}) {
        BOOST_TEST(refuses([&] { builder.move_to({bad, 0}); }, "finite"));
        BOOST_TEST(refuses([&] { builder.cubic_to({0, 0}, {0, bad}, {1, 1}); }, "finite"));
        BOOST_TEST(refuses([&] { builder.arc_to({bad, bad}, 0, true, true, {5, 5}); }, "finite"));
    }
    BOOST_TEST((builder.path() == circle_path(1).path()));
}

BOOST_AUTO_TEST_SUITE_END()
