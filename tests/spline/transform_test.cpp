#include "glyphspline/transform.hpp"

#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(transforms)

BOOST_AUTO_TEST_CASE(mapping_the_points_maps_the_curve) {
    const Affine map{1.5, -0.25, 0.75, -2, 30, -40};
    for (const Spline& curve : assorted_splines()) {
        const Spline image = transform(curve, map);
        for (const double u : parameters_across(curve.domain())) {
            BOOST_TEST(near(evaluate(image, u), map(evaluate(curve, u))));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_reversed_curve_runs_backwards_over_the_same_domain) {
    for (const Spline& curve : assorted_splines()) {
        const Spline backwards = reverse(curve);
        BOOST_TEST((backwards.domain() == curve.domain()));
        for (const double share : parameters_across({0, 1})) {
            BOOST_TEST(
                near(evaluate(backwards, parameter_at(curve, share)), evaluate(curve, parameter_at(curve, 1 - share))));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_glyph_keeps_what_still_holds) {
    const Contour contour{.splines = {Spline::open(2, {{0, 0}, {5, 9}, {8, 0}}), Spline::open(1, {{8, 0}, {0, 0}})},
                          .unknown_spline_keys = {{{"role", "\"bowl\""}}, {}}};
    const Glyph glyph{.advance = 10, .error_bound = 0.5, .contours = {contour}};

    const Glyph backwards = reverse(glyph);
    BOOST_TEST(backwards.error_bound.has_value());
    BOOST_TEST(backwards.contours[0].splines[1].degree() == 2);
    BOOST_TEST(backwards.contours[0].unknown_spline_keys[1].size() == 1U);
    BOOST_TEST((reverse(backwards) == glyph));

    BOOST_TEST((transform(glyph, Affine{}) == glyph));
    BOOST_TEST(!transform(glyph, Affine::translation({1, 0})).error_bound.has_value());
}

BOOST_AUTO_TEST_SUITE_END()
