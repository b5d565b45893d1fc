#include "glyphspline/spline.hpp"

#include <algorithm>

#include "glyphspline/glyph.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

const std::vector<Point> square{{0, 0}, {0, 240}, {240, 240}, {240, 0}};

/// The distinct knots within the domain.
std::vector<double> span_ends(const Spline& spline) {
    std::vector<double> ends = spline.knots();
    std::erase_if(ends, [&](double knot) { return !spline.domain().contains(knot); });
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    return ends;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(spline)

BOOST_AUTO_TEST_CASE(refuses_what_is_not_a_spline) {
    BOOST_TEST(refuses([] { (void)Spline::open(0, square); }, "from 1 to 7"));
    BOOST_TEST(refuses([] { (void)Spline::open(4, square); }, "at least 5"));
    BOOST_TEST(refuses([] { (void)Spline::open(2, square, {0, 1, 2}); }, "needs 7 knots"));
    BOOST_TEST(refuses([] { (void)Spline::open(2, square, {0, 0, 0, 2, 1, 3, 3}); }, "decrease"));
    BOOST_TEST(refuses([] { (void)Spline::open(2, square, {0, 0, 0, 0, 1, 1, 1}); }, "repeats"));
    BOOST_TEST(refuses([] { (void)Spline::periodic(1, square, {0, 0, 1, 2, 2}); }, "repeats"));
    BOOST_TEST(refuses([] { (void)Spline::open(2, square, {}, {1, 0, 1, 1}); }, "positive"));
    BOOST_TEST(refuses([] { (void)Spline::open(1, {{0, 0}, {NAN, 0}}); }, "finite"));
    BOOST_TEST(refuses([] { (void)evaluate(Spline::open(3, square), 1.5); }, "outside the domain"));
}

BOOST_AUTO_TEST_CASE(a_periodic_spline_wraps) {
    const Spline loop = Spline::periodic(2, square);
    for (const double turns : {-8.0, 0.0, 4.0}) {
        BOOST_TEST(near(evaluate(loop, turns), {0, 120}));
        BOOST_TEST(near(evaluate(loop, turns + 0.5), {30, 210}));
    }
}

BOOST_AUTO_TEST_CASE(a_knot_of_full_multiplicity_breaks_the_curve) {
    const Spline broken = Spline::open(1, square, {0, 0, 1, 1, 2, 2});
    BOOST_TEST(near(evaluate(broken, 1, Side::left), square[1]));
    BOOST_TEST(near(evaluate(broken, 1, Side::right), square[2]));
    BOOST_TEST((to_beziers(broken) == std::vector<Bezier>{{square[0], square[1]}, {square[2], square[3]}}));
}

BOOST_AUTO_TEST_CASE(bezier_segments_are_the_same_curve) {
    for (const Spline& curve : assorted_splines()) {
        const std::vector<Bezier> segments = to_beziers(curve);
        const std::vector<double> ends = span_ends(curve);
        BOOST_TEST_REQUIRE(segments.size() == ends.size() - 1);
        for (std::size_t i = 0; i < segments.size(); ++i) {
            for (const double t : parameters_across({0, 1}, 8)) {
                BOOST_TEST(near(evaluate(segments[i], t), evaluate(curve, std::lerp(ends[i], ends[i + 1], t))));
            }
            if (i > 0) BOOST_TEST(segments[i].start() == segments[i - 1].end());
        }
        if (curve.is_periodic()) BOOST_TEST(segments.front().start() == segments.back().end());
    }
}

BOOST_AUTO_TEST_CASE(shared_ends_count_once) {
    Contour contour{.splines = {Spline::open(3, square), Spline::open(1, {square[3], square[0]})}};
    BOOST_TEST(control_point_count(contour) == 4U);
    contour.closed = false;
    BOOST_TEST(control_point_count(contour) == 5U);
    BOOST_TEST(control_point_count(Contour{.splines = {Spline::periodic(2, square)}}) == 4U);
}

BOOST_AUTO_TEST_SUITE_END()
