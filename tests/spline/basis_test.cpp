#include "glyphspline/basis.hpp"

#include <numeric>

#include "glyphspline/derivatives.hpp"
#include "glyphspline/knots.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

using Numbers = std::vector<double>;

void check_values(const Numbers& actual, const Numbers& expected) {
    BOOST_TEST_REQUIRE(actual.size() == expected.size());
    for (std::size_t i = 0; i < actual.size(); ++i) BOOST_TEST(near(actual[i], expected[i], 1e-14));
}

Spline cubic_from_short_form(const Numbers& knots) {
    return Spline::open(3, std::vector<Point>(knots.size() - 2), knots_from_short_form(knots));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(basis_and_knots)

BOOST_AUTO_TEST_CASE(the_uniform_cubic_has_its_textbook_weights) {
    for (const double u : parameters_across({0, 1}, 10)) {
        const double u2 = u * u;
        const double u3 = u * u2;
        check_values(basis_functions(3, uniform_knots(3, 4), 3 + u),
                     {std::pow(1 - u, 3) / 6, (3 * u3 - 6 * u2 + 4) / 6, (-3 * u3 + 3 * u2 + 3 * u + 1) / 6, u3 / 6});
    }
}

BOOST_AUTO_TEST_CASE(the_basis_holds_at_the_end_of_the_domain) {
    const Numbers knots{0, 0, 0, 2, 7, 7, 7};
    check_values(basis_functions(2, knots, 7), {0, 0, 0, 1});
    check_values(basis_functions(2, knots, 7, 1), {0, 0, -0.4, 0.4});
    check_values(basis_functions(2, knots, 7, 3), {0, 0, 0, 0});
    check_values(basis_functions(0, Numbers{0, 1, 1, 2}, 2), {0, 0, 1});
    check_values(basis_functions(0, Numbers{0, 1, 1, 2}, 1, 0, Side::left), {1, 0, 0});
}

BOOST_AUTO_TEST_CASE(one_function_needs_no_domain) {
    const Numbers knots{0, 1, 2, 3, 4};
    check_values(basis_functions(3, knots, 1), {1.0 / 6});
    check_values(basis_functions(3, knots, 2), {2.0 / 3});
    check_values(basis_functions(3, knots, 5), {0});
}

BOOST_AUTO_TEST_CASE(the_basis_is_a_local_partition_of_unity_that_reproduces_lines) {
    for (const Spline& curve : assorted_splines()) {
        if (curve.is_periodic()) continue;
        const Numbers abscissae = greville_abscissae(curve);
        BOOST_TEST(abscissae == greville_abscissae(curve.degree(), curve.knots()));
        for (const double u : parameters_across(curve.domain())) {
            const Numbers values = basis_functions(curve.degree(), curve.knots(), u);
            BOOST_TEST(near(std::reduce(values.begin(), values.end()), 1));
            BOOST_TEST(near(std::inner_product(values.begin(), values.end(), abscissae.begin(), 0.0), u));
            for (std::size_t i = 0; i < values.size(); ++i) {
                const bool supported = Interval{curve.knots()[i], curve.knots()[i + curve.order()]}.contains(u);
                BOOST_TEST((supported ? values[i] >= 0 : values[i] == 0));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_curve_and_its_derivatives_are_blends_of_its_points) {
    for (const Spline& curve : assorted_splines()) {
        if (curve.is_periodic() || curve.is_rational()) continue;
        for (const double u : parameters_across(curve.domain(), 7)) {
            for (int nth = 0; nth <= curve.order(); ++nth) {
                const Numbers values = basis_functions(curve.degree(), curve.knots(), u, nth);
                const Point blend = std::inner_product(values.begin(), values.end(), curve.points().begin(), Point{});
                BOOST_TEST(near(derivative(curve, u, nth), blend, 1e-9 * (1 + norm(blend))));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(short_knot_vectors_from_the_literature) {
    check_values(greville_abscissae(cubic_from_short_form({0, 0, 0, 3, 6, 12, 12, 12})), {0, 1, 3, 7, 10, 12});
    BOOST_TEST(segment_count(cubic_from_short_form({0, 0, 0, 1, 2, 3, 4, 4, 4})) == 4U);
    BOOST_TEST(segment_count(cubic_from_short_form({0, 0, 0, 1, 1, 1, 2, 2, 2})) == 2U);
    const Spline uniform = cubic_from_short_form({0, 1, 2, 3, 4, 5, 6, 7, 8});
    BOOST_TEST(segment_count(uniform) == 4U);
    BOOST_TEST((uniform.domain() == Interval{2, 6}));

    const Spline polygon =
        Spline::open(1, {{-1, 0}, {0, 1}, {1, 1}, {1, 2}}, knots_from_short_form(Numbers{0, 1, 2, 3}));
    BOOST_TEST(near(evaluate(polygon, 1.5), {0.5, 1}));
}

BOOST_AUTO_TEST_CASE(multiplicities_go_both_ways) {
    const Numbers knots{0, 0, 0, 1, 2, 3, 3, 4, 5, 5, 5};
    const std::vector<Knot> distinct{{0, 3}, {1, 1}, {2, 1}, {3, 2}, {4, 1}, {5, 3}};
    BOOST_TEST((distinct_knots(knots) == distinct));
    BOOST_TEST(knots_from_multiplicities(distinct) == knots);

    const Spline loop = Spline::periodic(3, std::vector<Point>(5), {0, 0, 1, 2, 4, 4});
    BOOST_TEST((breakpoints(loop) == std::vector<Knot>{{0, 3}, {1, 1}, {2, 1}, {4, 3}}));
}

BOOST_AUTO_TEST_CASE(chord_length_knots_follow_the_polygon) {
    const std::vector<Point> points{{0, 0}, {3, 0}, {3, 4}, {3, 9}};
    check_values(chord_length_knots(1, points), {0, 0, 0.75, 1.75, 3, 3});
    check_values(chord_length_knots(2, points), {0, 0, 0, 0.875, 2, 2, 2});
    check_values(chord_length_knots(1, std::span(points).first(3), true), {0, 0.75, 1.75, 3});
    BOOST_TEST(distinct_knots(chord_length_knots(1, std::vector<Point>{{0, 0}, {1, 1}, {1, 1}, {2, 0}})).size() == 4U);
}

BOOST_AUTO_TEST_CASE(refuses_unsound_knots) {
    BOOST_TEST(refuses([] { (void)basis_functions(2, Numbers{0, 1, 2}, 1); }, "at least 4 knots"));
    BOOST_TEST(refuses([] { (void)basis_functions(0, Numbers{1, 0}, 1); }, "decrease"));
    BOOST_TEST(refuses([] { (void)basis_functions(0, Numbers{1, 1}, 1); }, "empty"));
    BOOST_TEST(refuses([] { (void)clamped_knots(3, 3); }, "at least 4"));
    BOOST_TEST(refuses([] { (void)knots_from_multiplicities(std::vector<Knot>{{0, 0}}); }, "1 or more"));
    BOOST_TEST(refuses([] { (void)knots_from_multiplicities(std::vector<Knot>{{1, 1}, {1, 1}}); }, "increase"));
}

BOOST_AUTO_TEST_SUITE_END()
