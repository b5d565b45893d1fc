#include "glyphspline/pieces.hpp"

#include "glyphspline/derivatives.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(pieces)

BOOST_AUTO_TEST_CASE(bezier_form_has_the_published_knots_in_any_order) {
    const Spline curve = Spline::open(3, {{0, 0}, {1, 3}, {2, -1}, {4, 4}, {6, 0}, {7, 2}});
    const Spline form = to_bezier_form(curve);
    BOOST_TEST(form.knots() == knots_from_short_form(std::vector<double>{0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3}));
    BOOST_TEST(same_points(insert_knot(insert_knot(curve, 1, 2), 2, 2).points(), form.points()));
    BOOST_TEST(same_points(insert_knot(insert_knot(curve, 2, 2), 1, 2).points(), form.points()));
}

BOOST_AUTO_TEST_CASE(bezier_form_goes_both_ways) {
    for (const Spline& curve : whole_and_broken_splines()) {
        const Spline form = to_bezier_form(curve);
        BOOST_TEST(same_curve(curve, form));
        BOOST_TEST(same_points(clamp(form).points(), to_spline(to_beziers(curve)).points()));

        const BoundedSpline back = remove_knots(form, 0);
        BOOST_TEST(back.spline.points().size() <= curve.points().size());
        BOOST_TEST(same_curve(curve, back.spline));
    }
}

BOOST_AUTO_TEST_CASE(many_halvings_are_undone) {
    const Spline wave = Spline::open(3, {{0, 0}, {40, 80}, {100, 0}, {160, 80}, {200, 0}});
    BOOST_TEST(same_points(remove_knots(subdivide(wave, 8), 0).spline.points(), wave.points()));
}

BOOST_AUTO_TEST_CASE(knots_go_as_far_as_the_tolerance_allows) {
    const Spline arch = Spline::open(3, {{0, 0}, {40, 80}, {120, 80}, {160, 0}});
    std::vector<Point> points = subdivide(arch, 4).points();
    for (std::size_t i = 1; i + 1 < points.size(); i += 2) points[i].y += 0.001;
    const Spline rough = Spline::open(3, points, subdivide(arch, 4).knots());
    BOOST_TEST(remove_knots(rough, 1e-6).spline.points().size() == points.size());
    const BoundedSpline smooth = remove_knots(rough, 0.5);
    BOOST_TEST(smooth.spline.points().size() == 4U);
    BOOST_TEST(sampled_distance(rough, smooth.spline) <= smooth.error_bound);
    BOOST_TEST(smooth.error_bound <= 0.5);
}

BOOST_AUTO_TEST_CASE(parts_are_the_same_curve_and_join_again) {
    for (const Spline& curve : whole_and_broken_splines()) {
        BOOST_TEST(is_clamped(clamp(curve)));
        BOOST_TEST(same_curve(clamp(curve), curve));
        BOOST_TEST(same_curve(trim(curve, {parameter_at(curve, 0.21), parameter_at(curve, 0.83)}), curve));
        for (const double u : {parameter_at(curve, 0.3), breakpoints(curve)[1].value}) {
            if (u == curve.domain().end) continue;
            const auto [before, after] = split(curve, u);
            BOOST_TEST(same_curve(before, curve));
            BOOST_TEST(same_curve(after, curve));
            BOOST_TEST(same_curve(join(std::vector{before, after}), curve));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_part_may_cross_the_seam) {
    for (const Spline& curve : assorted_splines()) {
        if (!curve.is_periodic()) continue;
        BOOST_TEST(same_curve(trim(curve, {parameter_at(curve, -2.3), parameter_at(curve, -1.6)}), curve));
        const Spline lap = trim(curve, {parameter_at(curve, 0.6), parameter_at(curve, 1.6)});
        BOOST_TEST(same_curve(lap, curve));
        BOOST_TEST(lap.points().front() == lap.points().back());
    }
}

BOOST_AUTO_TEST_CASE(joining_raises_degrees_and_matches_weights) {
    const Spline line = Spline::open(1, {{50, -50}, {50, 0}});
    const Spline quarter =
        Spline::open(2, {{50, 0}, {50, 50}, {0, 50}}, {5, 5, 5, 7, 7, 7}, {3, 3 * std::sqrt(0.5), 3});
    const Spline joined = join(std::vector{line, quarter});
    BOOST_TEST((joined.knots() == std::vector<double>{0, 0, 0, 1, 1, 3, 3, 3}));
    BOOST_TEST(near(evaluate(joined, 0.5), {50, -25}));
    BOOST_TEST(near(evaluate(joined, 2), {35.355339, 35.355339}, 1e-6));
}

BOOST_AUTO_TEST_CASE(periodic_and_wrapped_forms_go_both_ways) {
    for (const Spline& curve : assorted_splines()) {
        if (!curve.is_periodic()) continue;
        const Spline wrapped = to_wrapped(curve);
        BOOST_TEST(wrapped.points().size() == curve.points().size() + curve.degree());
        BOOST_TEST(same_curve(wrapped, curve));
        BOOST_TEST((to_periodic(wrapped) == curve));

        const Spline closed_again = to_periodic(clamp(curve));
        BOOST_TEST(closed_again.points().size() == curve.points().size());
        BOOST_TEST(same_curve(closed_again, curve));
    }
}

BOOST_AUTO_TEST_CASE(a_loop_of_one_segment_with_unequal_weights_becomes_periodic) {
    const Spline loop = Spline::open(3, {{0, 0}, {120, 160}, {-120, 160}, {0, 0}}, {}, {1, 1, 1, 8});
    const Spline periodic = to_periodic(loop);
    for (const double u : parameters_across({0, 1}, 10)) {
        BOOST_TEST(near(evaluate(periodic, 2 * u / (1 + u)), evaluate(loop, u)));
    }
}

BOOST_AUTO_TEST_CASE(the_hodograph_is_the_derivative) {
    for (const Spline& curve : whole_and_broken_splines()) {
        if (curve.is_rational() && curve.degree() > 3) {
            BOOST_TEST(refuses([&] { (void)hodograph(curve); }, "above the limit of 7"));
            continue;
        }
        const Spline velocity = hodograph(curve);
        BOOST_TEST((velocity.domain() == curve.domain()));
        for (const double u : parameters_across(curve.domain())) {
            const Side side = u == curve.domain().end ? Side::left : Side::right;
            BOOST_TEST(near(evaluate(velocity, u, side), derivative(curve, u, 1, side)));
        }
    }
}

BOOST_AUTO_TEST_CASE(refuses_what_cannot_be_done) {
    const Spline curve = Spline::open(2, {{0, 0}, {1, 4}, {3, 4}});
    BOOST_TEST(refuses([&] { (void)split(curve, 1); }, "strictly between"));
    BOOST_TEST(refuses([&] { (void)trim(curve, {0.5, 0.5}); }, "empty"));
    BOOST_TEST(refuses([&] { (void)trim(curve, {0.5, 2}); }, "outside the domain"));
    BOOST_TEST(refuses([&] { (void)trim(Spline::periodic(2, curve.points()), {0, 4}); }, "longer than the period"));
    BOOST_TEST(refuses([&] { (void)to_periodic(curve); }, "5 apart"));
}

BOOST_AUTO_TEST_CASE(a_range_lost_in_its_own_rounding_is_refused) {
    const Spline loop = Spline::periodic(2, {{0, 0}, {1, 0}, {0, 1}});
    BOOST_TEST(refuses([&] { (void)trim(loop, {1e20, 1e20 + 1e5}); }, "too many periods"));
    const Spline far = Spline::open(1, {{0, 0}, {1, 0}}, {0, 0, 1e20, 1e20});
    BOOST_TEST(refuses([&] { (void)deviation(far, loop); }, "limit"));
}

BOOST_AUTO_TEST_SUITE_END()
