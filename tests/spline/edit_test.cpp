#include "glyphspline/edit.hpp"

#include "glyphspline/derivatives.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

Glyph letter_d() {
    const Contour outer{.splines = {Spline::open(1, {{300, 700}, {80, 700}, {80, 0}, {300, 0}}),
                                    Spline::open(3, {{300, 0}, {520, 0}, {720, 350}, {520, 700}, {300, 700}})},
                        .unknown_spline_keys = {{{"role", "\"stem\""}}, {{"note", "1"}, {"role", "\"bowl\""}}}};
    const Contour inner{.splines = {Spline::periodic(2, {{200, 120}, {200, 580}, {520, 580}, {520, 120}})}};
    return {.error_bound = 0.5, .contours = {outer, inner}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(edits)

BOOST_AUTO_TEST_CASE(exactly_the_reported_segments_change) {
    for (const Spline& curve : assorted_splines()) {
        const std::vector<Knot> knots = breakpoints(curve);
        for (const Spline& edited : {move_point(curve, 0, {30, 40}), set_weight(curve, curve.degree() + 1, 7)}) {
            std::vector<ChangedSegment> moved;
            for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
                const double middle = (knots[i].value + knots[i + 1].value) / 2;
                if (evaluate(curve, middle) != evaluate(edited, middle))
                    moved.push_back({i, {knots[i].value, knots[i + 1].value}});
            }
            BOOST_TEST((changed_segments(curve, edited) == moved));
            BOOST_TEST(std::ssize(moved) <= curve.order());
        }
    }
}

BOOST_AUTO_TEST_CASE(a_doubled_point_makes_a_cusp) {
    const Spline curve = insert_knot(Spline::open(2, {{0, 0}, {1, 4}, {3, 2}, {4, 3}}), 1);
    const Spline cusped = move_point(curve, 2, {-1, 1});
    BOOST_TEST(near(tangent(curve, 1, Side::left), tangent(curve, 1, Side::right)));
    BOOST_TEST(near(derivative(cusped, 1, 1, Side::left), {0, 0}));
    BOOST_TEST(near(tangent(cusped, 1, Side::left), normalized({1, 4})));
    BOOST_TEST(near(tangent(cusped, 1, Side::right), normalized({1, -1})));
}

BOOST_AUTO_TEST_CASE(a_drag_reaches_its_target_with_the_least_change) {
    // The shares are 1/4, 1/2 and 1/4, and their squares sum to 3/8.
    const Spline flat = Spline::open(2, {{0, 0}, {1, 0}, {2, 0}});
    BOOST_TEST(same_points(drag(flat, 0.5, {0, 3}).points(), {{0, 2}, {1, 4}, {2, 2}}));
    for (const Spline& curve : assorted_splines()) {
        for (const double u : parameters_across(curve.domain(), 3)) {
            BOOST_TEST(near(evaluate(drag(curve, u, {12, 34}), u), evaluate(curve, u) + Point{12, 34}));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_shared_end_moves_in_both_splines) {
    const Glyph glyph = letter_d();
    const Glyph moved = replace_spline(glyph, {0, 0}, move_point(spline_at(glyph, {0, 0}), 0, {3, 4}));
    BOOST_TEST(spline_at(moved, {0, 1}).points().back() == (Point{303, 704}));
    BOOST_TEST(near(moved.error_bound.value(), 5.5));
    BOOST_TEST((moved.contours[0].unknown_spline_keys == glyph.contours[0].unknown_spline_keys));
    BOOST_TEST((moved.contours[1] == glyph.contours[1]));
}

BOOST_AUTO_TEST_CASE(a_contour_of_one_spline_stays_closed) {
    const Glyph loop{.contours = {{.splines = {Spline::open(3, {{0, 0}, {120, 160}, {-120, 160}, {0, 0}})}}}};
    for (const std::size_t end : {0, 3}) {
        const Spline moved =
            replace_spline(loop, {}, move_point(spline_at(loop, {}), end, {1, 2})).contours[0].splines[0];
        BOOST_TEST((start_point(moved) == Point{1, 2} && end_point(moved) == Point{1, 2}));
    }
    const Spline dragged = drag(loop, {}, 0.3, {50, 50}).contours[0].splines[0];
    BOOST_TEST(near(evaluate(dragged, 0.3), evaluate(spline_at(loop, {}), 0.3) + Point{50, 50}));
    BOOST_TEST(start_point(dragged) == end_point(dragged));
}

BOOST_AUTO_TEST_CASE(exact_changes_keep_the_error_bound_and_others_raise_it) {
    const Glyph finer =
        replace_splines(letter_d(), [](const Spline& spline) { return subdivide(raise_degree(spline)); });
    BOOST_TEST(finer.error_bound.value() == 0.5);
    const Glyph coarser = replace_splines(
        finer, [](const Spline& spline) { return reduce_degree(spline, spline.degree() - 1, 2).spline; });
    BOOST_TEST((0.5 < coarser.error_bound.value() && coarser.error_bound.value() <= 2.52));
    BOOST_TEST(!trim(letter_d(), {0, 1}, {0.5, 1}).error_bound.has_value());
}

BOOST_AUTO_TEST_CASE(splitting_and_joining_keep_unknown_keys) {
    const Contour parted = split(letter_d(), {0, 1}, 0.5).contours[0];
    BOOST_TEST_REQUIRE(parted.splines.size() == 3U);
    BOOST_TEST((parted.unknown_spline_keys[1] == parted.unknown_spline_keys[2]));

    const Contour joined = join(letter_d()).contours[0];
    BOOST_TEST((joined.unknown_spline_keys == std::vector<UnknownKeys>{{{"role", "\"stem\""}, {"note", "1"}}}));
    BOOST_TEST((breakpoints(joined.splines[0]) == std::vector<Knot>{{0, 4}, {1, 3}, {2, 3}, {3, 3}, {4, 1}, {5, 4}}));
    BOOST_TEST(same_curve(joined.splines[0], spline_at(to_periodic(letter_d()), {0, 0})));
}

BOOST_AUTO_TEST_CASE(refuses_what_is_not_there) {
    const Glyph glyph = letter_d();
    BOOST_TEST(refuses([&] { (void)spline_at(glyph, {2, 0}); }, "no spline 2.0"));
    BOOST_TEST(refuses([&] { (void)spline_at(glyph, {1, 1}); }, "no spline 1.1"));
    BOOST_TEST(refuses([&] { (void)move_point(spline_at(glyph, {}), 4, {}); }, "from 0 to 3"));
    BOOST_TEST(refuses([&] { (void)set_weight(spline_at(glyph, {}), 1, 0); }, "positive"));
    BOOST_TEST(refuses([&] { (void)replace_spline(glyph, {}, spline_at(glyph, {1, 0})); }, "alone"));
}

BOOST_AUTO_TEST_CASE(a_spline_added_without_keys_can_be_edited) {
    const Contour line{.splines = {Spline::open(1, {{0, 0}, {2, 0}}), Spline::open(1, {{2, 0}, {2, 2}})},
                       .closed = false,
                       .unknown_spline_keys = {{{"note", "1"}}}};
    const Glyph glyph{.contours = {line}};
    BOOST_TEST(spline_count(split(glyph, {0, 1}, 0.5)) == 3U);
    BOOST_TEST(trim(glyph, {0, 1}, {0, 0.5}).contours[0].unknown_spline_keys.at(0).empty());
    BOOST_TEST(hodograph(glyph).contours.size() == 2U);
}

BOOST_AUTO_TEST_SUITE_END()
