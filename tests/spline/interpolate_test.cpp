#include "glyphspline/interpolate.hpp"

#include <random>

#include "glyphspline/derivatives.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(interpolation)

BOOST_AUTO_TEST_CASE(a_periodic_curve_has_no_corner_at_its_seam) {
    const std::vector<Point> points{{60, 0}, {0, 60}, {-60, 0}, {0, -60}};
    const Spline loop = interpolate(points, {.periodic = true}).spline;
    BOOST_TEST(same_points(loop.points(), {{0, -90}, {90, 0}, {0, 90}, {-90, 0}}));
    BOOST_TEST(near(curvature(loop, 0, Side::left), 1.0 / 45));
    BOOST_TEST(near(curvature(loop, 0, Side::right), 1.0 / 45));
}

BOOST_AUTO_TEST_CASE(the_curve_passes_through_every_point) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> coordinate(-100, 100);
    for (const std::size_t count : {2, 3, 4, 5, 8, 9, 200}) {
        std::vector<Point> points(count);
        for (Point& point : points) point = {coordinate(random), coordinate(random)};
        for (int degree = 1; degree <= max_degree; ++degree) {
            for (const bool periodic : {false, true}) {
                for (const Spacing spacing : {Spacing::uniform, Spacing::centripetal, Spacing::chord_length}) {
                    const auto [curve, parameters] = interpolate(points, {degree, periodic, spacing});
                    BOOST_TEST((curve.degree() == degree && curve.is_periodic() == periodic));
                    if (count > std::size_t(degree)) BOOST_TEST(curve.points().size() == count);
                    std::vector<Point> passed;
                    for (const double u : parameters) passed.push_back(evaluate(curve, u));
                    BOOST_TEST(same_points(passed, points));
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_polynomial_is_reproduced) {
    const auto cubic = [](double u) { return Point{u * u, u * u * u - 20 * u}; };
    std::vector<Point> points;
    for (const double u : parameters_across({0, 9}, 9)) points.push_back(cubic(u));
    const Spline curve = interpolate(points, {.spacing = Spacing::uniform}).spline;
    for (const double u : parameters_across({0, 9})) BOOST_TEST(near(evaluate(curve, u), cubic(u)));
}

BOOST_AUTO_TEST_CASE(repeated_points_count_once) {
    const std::vector<Point> clean{{0, 0}, {10, 5}, {20, 7}, {30, 5}, {40, 0}};
    std::vector<Point> repeated{{0, 0}, {10, 5}, {10, 5}, {20, 7}, {30, 5}, {40, 0}};
    BOOST_TEST((interpolate(repeated).spline == interpolate(clean).spline));
    repeated.push_back(repeated.front());
    BOOST_TEST((interpolate(repeated, {.periodic = true}).spline == interpolate(clean, {.periodic = true}).spline));
    BOOST_TEST(refuses([] { (void)interpolate(std::vector<Point>(3)); }, "2 distinct points"));
}

BOOST_AUTO_TEST_CASE(distances_that_overflow_are_refused) {
    const std::vector<Point> points{{0, 0}, {1e200, 0}, {0, 1e200}};
    BOOST_TEST(refuses([&] { (void)interpolate(points, {.periodic = true}); }, "too far apart"));
}

BOOST_AUTO_TEST_SUITE_END()
