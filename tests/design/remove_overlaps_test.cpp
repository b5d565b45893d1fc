#include "glyphspline/remove_overlaps.hpp"

#include <numbers>

#include "shapes.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(merging)

BOOST_AUTO_TEST_CASE(a_cross_has_twelve_corners) {
    const Glyph cross = reverse(glyph_of({rectangle({0, 100}, {300, 200}), rectangle({100, 0}, {200, 300})}));
    const Glyph merged = remove_overlaps(cross, em).glyph;
    BOOST_TEST(merged.contours.size() == 1U);
    BOOST_TEST(control_point_count(merged) == 12U);
    BOOST_TEST(near(signed_area(merged), -50000, 1e-3));
}

BOOST_AUTO_TEST_CASE(edges_in_line_become_one) {
    const Glyph bar = glyph_of({rectangle({0, 0}, {200, 100}), rectangle({150, 0}, {400, 100})});
    BOOST_TEST(control_point_count(remove_overlaps(bar, em).glyph) == 4U);
}

BOOST_AUTO_TEST_CASE(circles_are_cut_exactly_also_across_their_seams) {
    const auto [merged, bound] = remove_overlaps(glyph_of({disc({0, 0}, 100), disc({100, 0}, 100)}), em);
    BOOST_TEST_REQUIRE(merged.contours.size() == 1U);
    BOOST_TEST(merged.contours[0].splines.size() == 2U);
    BOOST_TEST(near(signed_area(merged), 1e4 * (4 * std::numbers::pi / 3 + std::sqrt(3) / 2), 0.01));
    BOOST_TEST(bound < 0.1);
}

BOOST_AUTO_TEST_CASE(what_nothing_crosses_is_unchanged) {
    const Spline bowl = Spline::open(4, {{0, 0}, {200, 0}, {300, 100}, {300, 200}, {200, 300}, {0, 300}});
    const Glyph glyph = glyph_of({{{bowl, Spline::open(1, {{0, 300}, {0, 0}})}},
                                  disc({600, 0}, 50),
                                  center_line(Spline::open(1, {{-50, 0}, {700, 0}})),
                                  rectangle({-80, 100}, {40, 200})});
    const Glyph merged = remove_overlaps(glyph, em).glyph;
    BOOST_TEST_REQUIRE(merged.contours.size() == 3U);
    BOOST_TEST((merged.contours[0].splines[0] == bowl));
    BOOST_TEST((merged.contours[1] == glyph.contours[1]));
    BOOST_TEST((merged.contours[2] == glyph.contours[2]));
    BOOST_TEST((remove_overlaps(merged, em).glyph == merged));
}

BOOST_AUTO_TEST_CASE(edges_that_nearly_coincide_give_the_original_curves) {
    const auto ring = [](int count, double phase) {
        // The control points of a uniform cubic that stays within a thousandth of the circle of radius 500.
        const double step = 2 * std::numbers::pi / count;
        std::vector<Point> points;
        for (int i = 0; i < count; ++i)
            points.push_back(Affine::rotation(i * step + phase)({1500 / (2 + std::cos(step)), 0}));
        return Contour{{Spline::periodic(3, points)}};
    };
    const auto [merged, bound] = remove_overlaps(glyph_of({ring(40, 0), ring(40, 0.07)}), em);
    BOOST_TEST(bound <= 1);
    BOOST_TEST(apart(merged, glyph_of({disc({0, 0}, 500)})) < 0.2);
    BOOST_TEST(control_point_count(merged) < 60U);
}

BOOST_AUTO_TEST_SUITE_END()
