#include "glyphspline/derivatives.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(reduction)

BOOST_AUTO_TEST_CASE(it_undoes_raising_exactly) {
    for (const Spline& curve : whole_and_broken_splines()) {
        for (int by = 1; curve.degree() + by <= max_degree; by += 2) {
            const Spline back = reduce_degree(raise_degree(curve, by), by, 0).spline;
            BOOST_TEST(back.points().size() == curve.points().size());
            BOOST_TEST(same_curve(curve, back));
        }
    }
}

BOOST_AUTO_TEST_CASE(its_bound_is_true_and_corners_keep_their_tangents) {
    constexpr double tolerance = 0.2;
    for (const Spline& curve : whole_and_broken_splines()) {
        for (int by = 1; by < curve.degree(); by += 2) {
            const auto [reduced, bound] = reduce_degree(curve, by, tolerance);
            BOOST_TEST(reduced.degree() == curve.degree() - by);
            BOOST_TEST(bound <= tolerance);
            BOOST_TEST(sampled_distance(curve, reduced, 400) <= bound + 1e-9);
            for (const Knot knot : breakpoints(reduced)) {
                if (knot.multiplicity < reduced.degree() || reduced.degree() == 1) continue;
                for (const Side side : {Side::left, Side::right}) {
                    BOOST_TEST(near(evaluate(reduced, knot.value, side), evaluate(curve, knot.value, side)));
                    BOOST_TEST(near(tangent(reduced, knot.value, side), tangent(curve, knot.value, side)));
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_quintic_becomes_cubic) {
    const Spline quintic = Spline::open(5, {{0, 0}, {0, 160}, {64, 320}, {192, -160}, {320, 0}, {320, 160}});
    const Spline cubic = reduce_degree(quintic, 2, 0.01).spline;
    BOOST_TEST(start_point(cubic) == start_point(quintic));
    BOOST_TEST(end_point(cubic) == end_point(quintic));
    BOOST_TEST(near(tangent(cubic, 0), {0, 1}));
    BOOST_TEST(near(tangent(cubic, 1), {0, 1}));
    BOOST_TEST(near(evaluate(cubic, 0.5), {140, 80}, 0.01));

    BOOST_TEST(refuses([&] { (void)reduce_degree(quintic, 2, 0); }, "larger tolerance"));
    BOOST_TEST(refuses([&] { (void)reduce_degree(quintic, 5, 1); }, "by 0 to 4"));
}

BOOST_AUTO_TEST_SUITE_END()
