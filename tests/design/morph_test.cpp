#include "glyphspline/morph.hpp"

#include "glyphspline/derivatives.hpp"
#include "promises/promises.hpp"
#include "shapes.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(morphing)

BOOST_AUTO_TEST_CASE(corners_pair_whatever_the_start_and_direction) {
    const Glyph wide = glyph_of({rectangle({0, 0}, {400, 100})});
    Glyph tall = reverse(glyph_of({rectangle({200, 600}, {100, 0})}));
    tall.advance = 1000;
    const Glyph between = blend(match(wide, tall, em), 0.4);
    BOOST_TEST(control_point_count(between) == 4U);
    BOOST_TEST(apart(between, glyph_of({rectangle({40, 0}, {320, 300})})) < 1e-6);
    BOOST_TEST(near(between.advance.value_or(0), 700));
}

BOOST_AUTO_TEST_CASE(rings_blend_to_a_ring_whatever_the_order_of_contours) {
    const Glyph small = glyph_of({disc({}, 100), reverse(disc({}, 60))});
    const Glyph large = transform(glyph_of({reverse(disc({}, 100)), disc({}, 300)}), Affine::rotation(2));
    const Glyph between = blend(match(small, large, em, {.tolerance = 0.1}), 0.5);
    BOOST_TEST(apart(between, glyph_of({disc({}, 200), disc({}, 80)})) < 0.2);
}

BOOST_AUTO_TEST_CASE(the_ends_are_the_sources) {
    const Glyph square = glyph_of({rectangle({0, 0}, {400, 400})});
    const Glyph blob =
        glyph_of({{{Spline::periodic(5, {{0, 0}, {300, -90}, {600, 0}, {200, 200}, {600, 500}, {0, 500}})}}});
    const Masters masters = match(square, blob, em);
    BOOST_TEST(masters.error_bound <= 1);
    BOOST_TEST(apart(blend(masters, 0), square) <= masters.error_bound);
    BOOST_TEST(apart(blend(masters, 1), blob) <= masters.error_bound);
}

BOOST_AUTO_TEST_CASE(smooth_joints_stay_smooth) {
    const Glyph hook =
        glyph_of({{.splines = {Spline::open(1, {{0, 0}, {0, 300}}), Spline::open(2, {{0, 300}, {0, 500}, {200, 500}})},
                   .closed = false}});
    const Glyph bow = glyph_of({center_line(Spline::open(2, {{0, 0}, {200, 500}, {600, 400}}))});
    const std::vector<Spline> splines = blend(match(hook, bow, em), 0.5).contours[0].splines;
    BOOST_TEST_REQUIRE(splines.size() == 2U);
    BOOST_TEST(near(tangent(splines[0], splines[0].domain().end), tangent(splines[1], 0), 1e-6));
}

BOOST_AUTO_TEST_CASE(unknown_keys_follow_their_glyphs_and_contours) {
    const auto labelled = [](auto object, const char* value) {
        object.unknown_keys = {{"note", value}};
        return object;
    };
    Glyph first = labelled(glyph_of({labelled(disc({}, 100), "1"), reverse(disc({}, 60))}), "2");
    first.error_bound = 0.5;
    const Glyph second = labelled(glyph_of({reverse(disc({}, 100)), labelled(disc({}, 300), "3")}), "4");
    const Masters masters = match(first, second, em);
    BOOST_TEST((masters.second.unknown_keys == second.unknown_keys));
    BOOST_TEST((masters.second.contours[0].unknown_keys == second.contours[1].unknown_keys));
    const Glyph between = blend(masters, 0.5);
    BOOST_TEST((between.unknown_keys == first.unknown_keys));
    BOOST_TEST((between.contours[0].unknown_keys == first.contours[0].unknown_keys));
    BOOST_TEST(!between.error_bound.has_value());
}

BOOST_AUTO_TEST_CASE(different_numbers_of_contours_are_refused_by_name) {
    BOOST_TEST(refuses([] { (void)match(glyph_of({disc({}, 9)}), glyph_of({}), em); }, "glyph shape"));
}

BOOST_AUTO_TEST_CASE(masters_keep_the_symmetry_that_they_share) {
    const Glyph narrow = glyph_of({transform(disc({0, 0}, 200), Affine::scaling(1, 1.7))});
    const Glyph squarish = glyph_of({{{Spline::periodic(
        2,
        {{300, -200}, {300, 200}, {150, 350}, {-150, 350}, {-300, 200}, {-300, -200}, {-150, -350}, {150, -350}})}}});
    const Masters masters = match(narrow, squarish, em);
    BOOST_TEST(editing_faults(narrow.contours[0], masters.first.contours[0], em).empty());
    BOOST_TEST(editing_faults(squarish.contours[0], masters.second.contours[0], em).empty());
}

BOOST_AUTO_TEST_SUITE_END()
