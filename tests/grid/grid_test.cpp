#include "grid/grid.hpp"

#include <algorithm>
#include <numbers>

#include "glyphspline/conics.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/transform.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using test::near;
using test::refuses;

namespace {

constexpr Curves both_kinds[] = {Curves::quadratic, Curves::cubic};

Glyph glyph_of(Spline spline, bool closed = true) {
    return {.contours = {{.splines = {std::move(spline)}, .closed = closed}}};
}

Contour rectangle(Point a, Point b) {
    return {{Spline::open(1, {a, {b.x, a.y}, b, {a.x, b.y}, a})}};
}

Box box_of(const GridContour& contour) {
    Box box;
    for (const GridPoint& point : contour.points) box.include(point.at);
    return box;
}

double kink_in_degrees(const Bezier& before, const Bezier& after) {
    return std::abs(angle_between(end_direction(before), start_direction(after))) * 180 / std::numbers::pi;
}

GridOutline checked_grid(const Glyph& glyph, double tolerance, Curves curves) {
    const GridOutline outline = to_grid(glyph, tolerance, curves);
    BOOST_TEST(outline.error_bound <= tolerance, glyph.name << " has the bound " << outline.error_bound);
    BOOST_TEST_REQUIRE(outline.contours.size() == glyph.contours.size());
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        const GridContour& contour = outline.contours[i];
        const double gap = hausdorff_distance(to_beziers(glyph.contours[i]), to_beziers(contour, curves), 0.02).lower;
        BOOST_TEST(gap <= outline.error_bound);
        BOOST_TEST(std::ranges::all_of(contour.points, [](const GridPoint& point) {
            return point.at == Point{std::round(point.at.x), std::round(point.at.y)};
        }));
    }
    return outline;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(grid)

BOOST_AUTO_TEST_CASE(the_bound_holds_for_every_kind_of_spline) {
    for (const Spline& spline : test::assorted_splines()) {
        for (const Curves curves : both_kinds) checked_grid(glyph_of(spline, spline.is_periodic()), 1, curves);
    }
}

BOOST_AUTO_TEST_CASE(a_circle_is_four_cubics_between_its_extremes) {
    const GridContour contour = checked_grid(glyph_of(circle({0.3, 0.2}, 300)), 1, Curves::cubic).contours[0];
    BOOST_TEST(contour.points.size() == 12U);
    BOOST_TEST((box_of(contour) == Box{{-300, -300}, {300, 300}}));
}

BOOST_AUTO_TEST_CASE(a_circle_is_eight_quadratics_with_implied_joints) {
    const GridContour contour = checked_grid(glyph_of(circle({0, 0}, 200)), 1, Curves::quadratic).contours[0];
    BOOST_TEST(std::ranges::count(contour.points, false, &GridPoint::on_curve) == 8);
    BOOST_TEST(contour.points.size() <= 12U);
}

BOOST_AUTO_TEST_CASE(a_smooth_joint_stays_smooth) {
    const Bezier segments[] = {{{-40, -60}, {-30, -20}, {-10.4, -3.4}, {0, 0}},
                               {{0, 0}, {31.2, 10.2}, {80, 60}, {90, 120}}};
    for (const Curves curves : both_kinds) {
        const auto result =
            to_beziers(checked_grid(glyph_of(to_spline(segments), false), 1, curves).contours[0], curves);
        for (std::size_t i = 1; i < result.size(); ++i) BOOST_TEST(kink_in_degrees(result[i - 1], result[i]) <= 0.45);
    }
}

BOOST_AUTO_TEST_CASE(a_curve_follows_the_rounded_line_that_it_leaves) {
    const Contour contour{
        {Spline::open(1, {{-31.2, -10.2}, {0, 0}}), to_spline(Bezier{{0, 0}, {10.4, 3.4}, {30, 20}, {40, 60}})}, false};
    for (const Curves curves : both_kinds) {
        const auto result = to_beziers(checked_grid({.contours = {contour}}, 1, curves).contours[0], curves);
        BOOST_TEST(kink_in_degrees(result[0], result[1]) <= 0.45);
    }
}

BOOST_AUTO_TEST_CASE(level_handles_stay_level) {
    const Bezier quarter{{0.4, 10.5}, {55.3, 10.5}, {100.5, 60.2}, {100.5, 120.7}};
    for (const Curves curves : both_kinds) {
        const auto result =
            to_beziers(checked_grid(glyph_of(to_spline(quarter), false), 1, curves).contours[0], curves);
        BOOST_TEST((start_direction(result.front()) == Point{1, 0}));
        BOOST_TEST((end_direction(result.back()) == Point{0, 1}));
    }
}

BOOST_AUTO_TEST_CASE(equal_stems_stay_equal_wherever_they_stand) {
    Glyph glyph;
    for (int i = 0; i < 10; ++i) glyph.contours.push_back(rectangle({200.1 * i, 0}, {200.1 * i + 80.4, 700}));
    for (const Glyph& stems : {glyph, reverse(glyph)}) {
        for (const GridContour& stem : checked_grid(stems, 1, Curves::cubic).contours) {
            BOOST_TEST(box_of(stem).width() == 80);
        }
    }
}

BOOST_AUTO_TEST_CASE(what_is_on_the_grid_stays) {
    const Glyph glyph = glyph_of(Spline::periodic(2, {{0, 0}, {0, 241}, {241, 241}, {241, 0}}));
    const GridOutline outline = checked_grid(glyph, 0.01, Curves::quadratic);
    BOOST_TEST(outline.error_bound == 0);
    BOOST_TEST(std::ranges::count(outline.contours[0].points, false, &GridPoint::on_curve) == 4);
    BOOST_TEST(outline.contours[0].points.size() == 4U);
}

BOOST_AUTO_TEST_CASE(small_shapes_are_kept) {
    const GridOutline square = checked_grid({.contours = {rectangle({0, 0}, {2, 2})}}, 5, Curves::cubic);
    BOOST_TEST(square.contours[0].points.size() == 4U);
    BOOST_TEST(checked_grid(glyph_of(circle({0.2, 0}, 0.1)), 1, Curves::cubic).contours[0].points.size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_coarse_grid_is_reported_and_not_traced) {
    Glyph glyph = glyph_of(circle({0.5, 0.5}, 30));
    glyph.contours.push_back(rectangle({0.5, 0.5}, {9.5, 9.5}));
    const GridOutline outline = to_grid(glyph, 0.05, Curves::cubic);
    BOOST_TEST(near(outline.error_bound, std::sqrt(0.5), 0.05));
    BOOST_TEST(outline.contours[0].points.size() == 12U);
    BOOST_TEST(refuses([&] { (void)to_grid(glyph, 0, Curves::cubic); }, "positive"));
}

BOOST_AUTO_TEST_CASE(each_island_turns_with_its_counters) {
    const Glyph glyph{.contours = {rectangle({0, 0}, {9, 9}), reverse(rectangle({3, 3}, {6, 6})),
                                   reverse(rectangle({20, 0}, {22, 2}))}};
    const Glyph turned = with_direction(glyph, true);
    BOOST_TEST(near(signed_area(turned.contours[0]), -81));
    BOOST_TEST(near(signed_area(turned.contours[1]), 9));
    BOOST_TEST(near(signed_area(turned.contours[2]), -4));
}

BOOST_AUTO_TEST_CASE(fitted_letters_keep_their_bound_and_their_boxes) {
    const Font font = Font::installed("EB Garamond 12");
    for (const char32_t character : std::u32string(U"agsQ&@8")) {
        const Glyph glyph = fit(font.glyph(*font.find_character(character)), 1000, {.degree = 5, .fast = true});
        for (const Curves curves : both_kinds) {
            const GridOutline outline = checked_grid(glyph, 1, curves);
            for (const GridContour& contour : outline.contours) {
                const Box ink = bounds(to_spline(to_beziers(contour, curves)));
                BOOST_TEST(near(box_of(contour).min, ink.min, 1));
                BOOST_TEST(near(box_of(contour).max, ink.max, 1));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
