#include "glyphspline/boolean.hpp"

#include <numbers>

#include "shapes.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(boolean)

BOOST_AUTO_TEST_CASE(two_discs_give_a_lens_of_their_own_arcs, *boost::unit_test::tolerance(1e-9)) {
    const double whole = std::numbers::pi * 100 * 100;
    const double lens = (2 * std::numbers::pi / 3 - std::numbers::sqrt3 / 2) * 100 * 100;
    const Glyph a = glyph_of({disc({0, 0}, 100)});
    const Glyph b = glyph_of({reverse(disc({100, 0}, 100))});
    BOOST_TEST(signed_area(unite(a, b, em).glyph) == 2 * whole - lens);
    BOOST_TEST(signed_area(subtract(a, b, em).glyph) == whole - lens);
    BOOST_TEST(signed_area(subtract(b, a, em).glyph) == lens - whole);
    const Glyph both = intersect(a, b, em).glyph;
    BOOST_TEST(signed_area(both) == lens);
    BOOST_TEST(both.contours.at(0).splines.size() == 2U);
    for (const Spline& spline : both.contours[0].splines) BOOST_TEST((spline.degree() == 2 && spline.is_rational()));
}

BOOST_AUTO_TEST_CASE(contours_that_touch_nothing_stay_whole) {
    const Glyph square = glyph_of({rectangle({-200, -200}, {200, 200})});
    const Glyph discs = glyph_of({disc({0, 0}, 100), disc({900, 0}, 100)});
    const Contour& outer = square.contours[0];
    BOOST_TEST((unite(square, discs, em).glyph.contours == std::vector{outer, discs.contours[1]}));
    BOOST_TEST((intersect(square, discs, em).glyph.contours == std::vector{discs.contours[0]}));
    BOOST_TEST((subtract(square, discs, em).glyph.contours == std::vector{outer, reverse(discs.contours[0])}));
}

BOOST_AUTO_TEST_CASE(equal_and_empty_operands) {
    const Glyph a = glyph_of({disc({0, 0}, 100)});
    BOOST_TEST(subtract(a, a, em).glyph.contours.empty());
    BOOST_TEST(apart(intersect(a, a, em).glyph, a) < 1e-6);
    BOOST_TEST(intersect(a, {}, em).glyph.contours.empty());
    BOOST_TEST(subtract({}, a, em).glyph.contours.empty());
    BOOST_TEST((unite({}, a, em).glyph.contours == a.contours));
}

BOOST_AUTO_TEST_CASE(a_stroke_is_ink, *boost::unit_test::tolerance(1e-6)) {
    Contour bar = center_line(Spline::open(1, {{-50, 50}, {150, 50}}));
    bar.stroke = StrokeStyle{.width = 20};
    BOOST_TEST(signed_area(subtract(glyph_of({rectangle({0, 0}, {100, 100})}), glyph_of({bar}), em).glyph) == 8000.0);
}

BOOST_AUTO_TEST_SUITE_END()
