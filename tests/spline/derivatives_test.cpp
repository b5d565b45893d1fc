#include "glyphspline/derivatives.hpp"

#include "glyphspline/knots.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(derivatives)

BOOST_AUTO_TEST_CASE(de_boors_published_example) {
    const Spline curve = Spline::open(3, {{-1, 0}, {0, 1}, {1, 0}, {0, -1}}, {0, 0, 0, 0, 2, 2, 2, 2});
    const auto stages = de_boor_triangle(curve, 1);
    BOOST_TEST_REQUIRE(stages.size() == 4U);
    BOOST_TEST(same_points(stages[0], curve.points()));
    BOOST_TEST(same_points(stages[1], {{-0.5, 0.5}, {0.5, 0.5}, {0.5, -0.5}}));
    BOOST_TEST(same_points(stages[2], {{0, 0.5}, {0.5, 0}}));
    BOOST_TEST(same_points(stages[3], {{0.25, 0.25}}));
    BOOST_TEST(near(derivative(curve, 1), {0.75, -0.75}));
    BOOST_TEST(near(derivative(curve, 1, 2), {-1.5, -1.5}));
    BOOST_TEST(near(derivative(curve, 1, 4), {0, 0}));
}

BOOST_AUTO_TEST_CASE(a_rational_curve_has_derivatives_beyond_its_degree) {
    // x = 2u / (1 + u), whose nth derivative at 0 is -2 (-1)^n n!.
    const Spline line = Spline::open(1, {{0, 0}, {1, 0}}, {}, {1, 2});
    double expected = -2;
    for (int nth = 1; nth <= 10; ++nth) BOOST_TEST(near(derivative(line, 0, nth), {expected *= -nth, 0}));
    BOOST_TEST(refuses([&] { (void)derivative(line, 0, -1); }, "from 0 to 64"));
}

BOOST_AUTO_TEST_CASE(each_derivative_is_the_slope_of_the_one_before) {
    constexpr double step = 1e-5;
    for (const Spline& curve : assorted_splines()) {
        const double u = parameter_at(curve, 0.37);
        for (int nth = 1; nth <= 3; ++nth) {
            const Point slope =
                (derivative(curve, u + step, nth - 1) - derivative(curve, u - step, nth - 1)) / (2 * step);
            BOOST_TEST(near(derivative(curve, u, nth), slope, 1e-6 * (1 + norm(slope))));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_knot_leaves_the_continuity_that_its_multiplicity_says) {
    for (const Spline& curve : whole_and_broken_splines()) {
        for (const Knot knot : breakpoints(curve)) {
            const bool at_end = knot.value == curve.domain().start || knot.value == curve.domain().end;
            if (at_end && !curve.is_periodic()) continue;
            const int smooth = continuity(curve.degree(), knot);
            for (int nth = 0; nth <= smooth + 1; ++nth) {
                const Point left = derivative(curve, knot.value, nth, Side::left);
                const double jump = distance(left, derivative(curve, knot.value, nth, Side::right));
                BOOST_TEST((jump < 1e-9 * (1 + norm(left))) == (nth <= smooth));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_handle_of_no_length_still_has_a_direction) {
    const Spline starting = Spline::open(3, {{10, 10}, {10, 10}, {70, 90}, {150, 90}});
    BOOST_TEST(near(tangent(starting, 0), {0.6, 0.8}));
    BOOST_TEST(curvature(starting, 0) == 0);
    BOOST_TEST(near(tangent(Spline::open(3, {{150, 90}, {70, 90}, {10, 10}, {10, 10}}), 1), {-0.6, -0.8}));
    BOOST_TEST(near(tangent(Spline::open(3, std::vector<Point>(4, {10, 10})), 0.5), {0, 0}));
}

BOOST_AUTO_TEST_CASE(curvature_is_positive_to_the_left) {
    const Spline quarter = Spline::open(2, {{50, 0}, {50, 50}, {0, 50}}, {}, {1, std::sqrt(0.5), 1});
    for (const double u : parameters_across({0, 1}, 5)) BOOST_TEST(near(curvature(quarter, u), 1.0 / 50));
    BOOST_TEST(near(curvature(Spline::open(2, {{-1, -1}, {0, 1}, {1, -1}}), 0.5), -2));  // y = -x²
}

BOOST_AUTO_TEST_SUITE_END()
