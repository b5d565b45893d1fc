// Each master here has an axis of its own, so the glyph at a location is the default plus a share of each delta.

#include <random>

#include "glyphspline/distance.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "subjects.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

Glyph with_an_axis_each(const std::vector<Glyph>& drawings) {
    Glyph glyph = drawings.front();
    for (std::size_t i = 1; i < drawings.size(); ++i) {
        Region region(drawings.size() - 1);
        region[i - 1] = {0, 1, 1};
        glyph.masters.push_back({region, drawings[i].contours, drawings[i].advance});
    }
    return glyph;
}

Glyph summed_at(const Glyph& glyph, const Location& location) {
    Contour contour;
    for (std::size_t i = 0; const Spline& spline : glyph.contours[0].splines) {
        std::vector<Point> points = spline.points();
        for (std::size_t axis = 0; axis < location.size(); ++axis) {
            const Spline& other = glyph.masters[axis].contours[0].splines[i];
            BOOST_REQUIRE(other.knots() == spline.knots());
            for (std::size_t k = 0; k < points.size(); ++k)
                points[k] += location[axis] * (other.points()[k] - spline.points()[k]);
        }
        contour.splines.push_back(spline.is_periodic()
                                      ? Spline::periodic(spline.degree(), points, spline.knots(), spline.weights())
                                      : Spline::open(spline.degree(), points, spline.knots(), spline.weights()));
        ++i;
    }
    return {.contours = {contour}};
}

/// Ovals of 40 control points, each with bumps and a pace of its own.
Glyph varying_oval(int axes, int degree, const std::vector<double>& weights = {}) {
    std::mt19937 random(axes);
    std::uniform_real_distribution<double> any(-1, 1);
    std::vector<Glyph> drawings;
    for (int master = 0; master <= axes; ++master) {
        const double bump = 12 * any(random), hurry = 0.05 * any(random), phase = 3 * any(random);
        std::vector<Point> points;
        for (int i = 0; i < 40; ++i) {
            const double even = std::numbers::pi * i / 20;
            const double angle = even + hurry * std::sin(2 * even + phase);
            points.push_back((300 + bump * std::cos(3 * angle + phase)) * Point{std::cos(angle), std::sin(angle)});
        }
        drawings.push_back({.contours = {{{Spline::periodic(degree, points, {}, weights)}}}});
    }
    return with_an_axis_each(drawings);
}

/// At the corner where all deltas add up, which is no master, and at other locations.
void check_bound_everywhere(const Glyph& source, const Glyph& fitted) {
    BOOST_TEST(fitted.error_bound.value_or(2) <= 1);
    std::mt19937 random(1);
    Location location(source.masters.size(), 1);
    for (int trial = 0; trial < 4; ++trial) {
        BOOST_TEST(hausdorff_distance(summed_at(source, location), summed_at(fitted, location), 0.02).lower <=
                   fitted.error_bound.value_or(0));
        for (double& coordinate : location) coordinate = double(random() % 3) / 2;
    }
}

/// A line, and an arc that goes smoothly on from it in the same proportion whatever the `slant`.
Glyph hook(double slant, double bulge) {
    const Point along{100 * slant, 100};
    const Point top = 3 * along;
    std::vector<Point> arc{top, top + 0.3 * along};
    for (int i = 2; i < 12; ++i) arc.push_back(top + Point{3.0 * i * i, bulge * std::sin(i / 4.0)});
    return {.contours = {{{Spline::open(1, {{}, top}), Spline::open(2, arc), Spline::open(1, {arc.back(), {}})}}}};
}

/// Its own mirror image about x = `axis`. Unless it is a loop, a line closes it.
Glyph egg(double axis, double taper, bool is_loop) {
    std::vector<Point> points;
    for (int i = is_loop ? 0 : 5; i < (is_loop ? 40 : 36); ++i) {
        const double angle = std::numbers::pi * i / 20;
        points.push_back({axis + 250 * std::sin(angle) * (1 + taper * std::cos(angle)), -340 * std::cos(angle)});
    }
    if (is_loop) return {.contours = {{{Spline::periodic(2, points)}}}};
    return {.contours = {{{Spline::open(2, points), Spline::open(1, {points.back(), points.front()})}}}};
}

/// How far the mirror image of a control point lies from the nearest one, at most.
double asymmetry(const Glyph& glyph, double axis) {
    std::vector<Point> points;
    for (const Spline& spline : glyph.contours[0].splines)
        std::ranges::copy(spline.points(), std::back_inserter(points));
    double worst = 0;
    for (const auto [x, y] : points) {
        double nearest = INFINITY;
        for (const Point other : points) nearest = std::min(nearest, distance(other, {2 * axis - x, y}));
        worst = std::max(worst, nearest);
    }
    return worst;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(masters)

BOOST_AUTO_TEST_CASE(the_bound_holds_where_deltas_add_up) {
    const Glyph source = varying_oval(3, 3);
    for (const int degree : {2, 3, 5, 7, automatic_degree}) {
        const Glyph fitted = fit(source, 1000, {.degree = degree});
        check_bound_everywhere(source, fitted);
        BOOST_TEST(control_point_count(fitted) < 40U);
    }
}

BOOST_AUTO_TEST_CASE(the_bound_holds_with_too_many_cells_to_visit) {
    const Glyph source = varying_oval(10, 2);
    check_bound_everywhere(source, fit(source, 1000, {.fast = true}));
}

BOOST_AUTO_TEST_CASE(the_bound_holds_with_weights) {
    std::vector<double> weights(40, 1);
    weights[7] = 1.5;
    const Glyph source = varying_oval(2, 2, weights);
    check_bound_everywhere(source, fit(source, 1000));
}

BOOST_AUTO_TEST_CASE(a_smooth_joint_stays_smooth_between_masters) {
    const Glyph source = with_an_axis_each({hook(0, 70), hook(0.4, 130)});
    const Glyph fitted = fit(source, 1000);
    check_bound_everywhere(source, fitted);
    BOOST_TEST(control_point_count(fitted) < control_point_count(source));
    const std::vector<Kink> turns = kinks(summed_at(fitted, {0.5}).contours[0]);
    BOOST_TEST(std::ranges::count_if(turns, [](const Kink& kink) { return std::abs(kink.angle) > 1e-4; }) == 2);
}

BOOST_AUTO_TEST_CASE(a_curve_stays_straight_in_the_master_where_it_is) {
    const auto arch = [](double height) {
        return outline({{{0, 0}, {50, height}, {250, 2 * height}, {400, 0}}, {{400, 0}, {0, -90}}, {{0, -90}, {0, 0}}});
    };
    const Glyph source = with_an_axis_each({arch(0), arch(90)});
    const Glyph fitted = fit(source, 1000, {.degree = 2});
    check_bound_everywhere(source, fitted);
    BOOST_TEST(fitted.contours[0].splines[0].degree() == 2);
    for (const Point point : fitted.contours[0].splines[0].points()) BOOST_TEST(std::abs(point.y) < 1e-6);
}

BOOST_AUTO_TEST_CASE(a_segment_may_vanish_in_one_master) {
    const auto corner = [](double r) {
        return outline({{{0, 0}, {300 - r, 0}},
                        {{300 - r, 0}, {300 - r / 2, 0}, {300, r / 2}, {300, r}},
                        {{300, r}, {300, 300}},
                        {{300, 300}, {0, 0}}});
    };
    const Glyph source = with_an_axis_each({corner(0), corner(200)});
    for (const int degree : {2, 3}) check_bound_everywhere(source, fit(source, 1000, {.degree = degree}));
}

BOOST_AUTO_TEST_CASE(a_polygon_cannot_keep_masters) {
    BOOST_CHECK_THROW((void)fit(varying_oval(1, 2), 1000, {.degree = 1}), Error);
}

BOOST_AUTO_TEST_CASE(a_budget_is_kept_with_a_bound_for_every_location) {
    const Glyph source = varying_oval(2, 2);
    const Glyph fitted = fit(source, 1000, {.point_budget = 12});
    BOOST_TEST(control_point_count(fitted) <= 12U);
    for (const Location& location : {Location{1, 1}, {0.5, 0}, {0.3, 0.8}}) {
        BOOST_TEST(hausdorff_distance(summed_at(source, location), summed_at(fitted, location), 0.02).lower <=
                   fitted.error_bound.value_or(0));
    }
}

BOOST_AUTO_TEST_CASE(the_extrema_of_the_default_become_joints) {
    const Glyph source = varying_oval(1, 2);
    const Glyph fitted = fit(source, 1000, {.keep_extrema = true});
    check_bound_everywhere(source, fitted);
    Box of_joints;
    for (const Spline& spline : fitted.contours[0].splines) of_joints.include(spline.points().front());
    BOOST_TEST(distance(of_joints.min, bounds(source).min) < 1e-6);
    BOOST_TEST(distance(of_joints.max, bounds(source).max) < 1e-6);
}

BOOST_AUTO_TEST_CASE(symmetry_stays_at_every_location) {
    for (const bool is_loop : {true, false}) {
        const Glyph source = with_an_axis_each({egg(0, 0.1, is_loop), egg(70, 0.3, is_loop)});
        for (const int degree : {2, 3, 5}) {
            const Glyph fitted = fit(source, 1000, {.degree = degree});
            check_bound_everywhere(source, fitted);
            BOOST_TEST(control_point_count(fitted) < control_point_count(source));
            for (const double share : {0.0, 0.4, 1.0})
                BOOST_TEST(asymmetry(summed_at(fitted, {share}), 70 * share) < 1e-6);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_drag_moves_every_master_and_one_spline_cannot_be_replaced) {
    const Glyph source = with_an_axis_each({hook(0, 70), hook(0.4, 130)});
    const Glyph dragged = drag(source, {0, 1}, 4.5, {12, 34});
    const auto pulled_point = [](const Glyph& glyph) {
        return evaluate(spline_at(summed_at(glyph, {0.7}), {0, 1}), 4.5);
    };
    BOOST_TEST(distance(pulled_point(dragged), pulled_point(source) + Point{12, 34}) < 1e-9);
    BOOST_CHECK_THROW((void)replace_spline(source, {0, 1}, spline_at(dragged, {0, 1})), Error);
}

BOOST_AUTO_TEST_SUITE_END()
