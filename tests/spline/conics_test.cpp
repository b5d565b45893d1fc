#include "glyphspline/conics.hpp"

#include <numbers>

#include "glyphspline/affine.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;
using std::numbers::pi;

BOOST_AUTO_TEST_SUITE(conics)

BOOST_AUTO_TEST_CASE(the_circle_is_round_because_of_its_weights) {
    const Spline unit = circle({0, 0}, 1);
    BOOST_TEST(same_points(unit.points(), {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}, 0));
    for (const double u : parameters_across(unit.domain(), 1000)) BOOST_TEST(near(norm(evaluate(unit, u)), 1, 1e-15));
    BOOST_TEST(near(norm(evaluate(Spline::periodic(2, unit.points(), unit.knots()), 0.5)), 1.0607, 5e-5));
}

BOOST_AUTO_TEST_CASE(arcs_lie_on_their_ellipse) {
    const Ellipse ellipse{{10, -20}, {30, 12}, 0.7};
    const Affine from_unit = Affine::translation(ellipse.center) * Affine::rotation(0.7) * Affine::scaling(30, 12);
    const Affine to_unit =
        Affine::scaling(1.0 / 30, 1.0 / 12) * Affine::rotation(-0.7) * Affine::translation({-10, 20});
    const auto at = [&](double angle) { return from_unit({std::cos(angle), std::sin(angle)}); };
    for (const double sweep : {1e-3, 1.0, -2.0, 3.0, 4.0, -6.0, 2 * pi}) {
        const Spline curve = arc(ellipse, 2.5, sweep);
        for (const double u : parameters_across(curve.domain())) BOOST_TEST(near(norm(to_unit(evaluate(curve, u))), 1));
        for (const double share : {0.0, 0.5, 1.0}) {
            BOOST_TEST(near(evaluate(curve, parameter_at(curve, share)), at(2.5 + share * sweep)));
        }
        if (sweep == 2 * pi) continue;
        const EndpointArc ends{at(2.5), at(2.5 + sweep), ellipse.radii, 0.7, std::abs(sweep) > pi, sweep > 0};
        BOOST_TEST(same_curve(curve, arc(ends)));
    }
}

BOOST_AUTO_TEST_CASE(radii_grow_until_they_reach) {
    const Spline half = arc(EndpointArc{.from = {50, 0}, .to = {-50, 0}, .positive = true});
    BOOST_TEST(same_points(half.points(), {{50, 0}, {50, 50}, {0, 50}, {-50, 50}, {-50, 0}}));
}

BOOST_AUTO_TEST_CASE(refuses_what_is_no_conic) {
    BOOST_TEST(refuses([] { (void)circle({0, 0}, -1); }, "not -1"));
    BOOST_TEST(refuses([] { (void)arc(Ellipse{}, 0, 7); }, "at most 360"));
    BOOST_TEST(refuses([] { (void)arc(EndpointArc{}); }, "must differ"));
}

BOOST_AUTO_TEST_SUITE_END()
