#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(knot_changes)

BOOST_AUTO_TEST_CASE(boehm_and_oslo_give_the_published_polygon) {
    const Spline curve = Spline::open(2, {{0, 0}, {1, 4}, {3, 2}, {4, 3}}, {0, 0, 0, 1, 2, 2, 2});
    const std::vector<Point> expected{{0, 0}, {1, 4}, {2, 3}, {3, 2}, {4, 3}};
    BOOST_TEST(same_points(insert_knot(curve, 1).points(), expected));
    BOOST_TEST(same_points(insert_knots(curve, std::vector{1.0}).points(), expected));
}

BOOST_AUTO_TEST_CASE(insertion_keeps_the_curve_and_removal_undoes_it) {
    for (const Spline& curve : whole_and_broken_splines()) {
        std::vector<double> places{parameter_at(curve, 0.013), parameter_at(curve, 0.47), parameter_at(curve, 0.99)};
        for (const Knot knot : breakpoints(curve)) {
            if (knot.multiplicity < curve.degree()) places.push_back(knot.value);
        }
        for (const double u : places) {
            const Spline finer = insert_knot(curve, u);
            BOOST_TEST(same_curve(curve, finer));
            BOOST_TEST(same_points(finer.points(), insert_knots(curve, std::vector{u}).points()));
            const std::optional<Spline> back = remove_knot(finer, u, 0);
            BOOST_TEST_REQUIRE(back.has_value());
            BOOST_TEST(back->knots() == curve.knots());
            BOOST_TEST(same_points(back->points(), curve.points()));
        }
    }
}

BOOST_AUTO_TEST_CASE(oslo_agrees_with_repeated_boehm_in_any_order) {
    for (const Spline& curve : whole_and_broken_splines()) {
        std::vector<double> added;
        for (const double share : {0.91, 0.02, 0.53, 0.531, 0.17}) added.push_back(parameter_at(curve, share));
        added.insert(added.end(), curve.degree(), parameter_at(curve, 0.77));
        Spline stepwise = curve;
        for (const double u : added) stepwise = insert_knot(stepwise, u);
        const Spline at_once = insert_knots(curve, added);
        BOOST_TEST(at_once.knots() == stepwise.knots());
        BOOST_TEST(same_points(at_once.points(), stepwise.points()));
        BOOST_TEST(same_curve(curve, at_once));
    }
}

BOOST_AUTO_TEST_CASE(oslo_is_stable_beside_a_very_short_span) {
    for (const Spline& curve : assorted_splines()) {
        const double u = parameter_at(curve, 0.4);
        const Spline uneven = insert_knot(insert_knot(insert_knot(curve, u), u + 1e-11), parameter_at(curve, 1e-12));
        BOOST_TEST(same_curve(curve, subdivide(uneven)));
        if (curve.degree() < max_degree) BOOST_TEST(same_curve(curve, raise_degree(uneven)));
    }
}

BOOST_AUTO_TEST_CASE(halving_doubles_the_segments) {
    for (const Spline& curve : whole_and_broken_splines()) {
        const Spline finer = subdivide(curve, 2);
        BOOST_TEST(segment_count(finer) == 4 * segment_count(curve));
        BOOST_TEST(same_curve(curve, finer));
    }
}

BOOST_AUTO_TEST_CASE(a_double_insertion_is_undone) {
    const Spline arch = Spline::open(3, {{0, 0}, {40, 80}, {120, 80}, {160, 0}});
    const Spline back = remove_knot(remove_knot(insert_knot(arch, 0.25, 2), 0.25, 0).value(), 0.25, 0).value();
    BOOST_TEST(same_points(back.points(), arch.points()));
}

BOOST_AUTO_TEST_CASE(removal_keeps_its_tolerance) {
    const Spline wave = Spline::open(3, {{0, 0}, {40, 80}, {100, 0}, {160, 80}, {200, 0}});
    BOOST_TEST(!remove_knot(wave, 1, 0.01).has_value());

    int removed = 0;
    for (const Spline& curve : whole_and_broken_splines()) {
        for (const Knot knot : breakpoints(curve)) {
            if (!curve.is_periodic() && (knot.value == curve.domain().start || knot.value == curve.domain().end))
                continue;
            const std::optional<Spline> coarser = remove_knot(curve, knot.value, 1e6);
            if (!coarser) continue;
            ++removed;
            const double moved = sampled_distance(curve, *coarser, 300);
            BOOST_TEST(moved <= deviation(curve, *coarser) + 1e-9);
            BOOST_TEST(!remove_knot(curve, knot.value, 0.99 * moved).has_value());
        }
    }
    BOOST_TEST(removed > 300);
}

BOOST_AUTO_TEST_CASE(deviation_is_tight) {
    // The middle point of a parabola, raised by 8, lifts the curve by 4.
    const Spline low = Spline::open(1, {{0, 0}, {2, 0}});
    const double bound = deviation(low, Spline::open(2, {{0, 0}, {1, 8}, {2, 0}}));
    BOOST_TEST((4 <= bound && bound <= 4.04));
    for (const Spline& curve : assorted_splines()) {
        BOOST_TEST(near(deviation(curve, transform(subdivide(curve), Affine::translation({3, 4}))), 5));
    }
}

BOOST_AUTO_TEST_CASE(raising_keeps_the_curve_and_its_smoothness) {
    BOOST_TEST(raise_degree(Spline::open(3, std::vector<Point>(10))).points().size() == 17U);
    for (const Spline& curve : whole_and_broken_splines()) {
        for (int by = 0; curve.degree() + by <= max_degree; ++by) {
            const Spline raised = raise_degree(curve, by);
            BOOST_TEST(raised.degree() == curve.degree() + by);
            BOOST_TEST(raised.is_periodic() == curve.is_periodic());
            BOOST_TEST(raised.points().size() == curve.points().size() + by * segment_count(curve));
            BOOST_TEST(same_curve(curve, raised));
        }
    }
}

BOOST_AUTO_TEST_CASE(refuses_what_cannot_be_done) {
    const Spline curve = Spline::open(2, {{0, 0}, {1, 4}, {3, 2}, {4, 3}});
    const Spline loop = Spline::periodic(2, {{0, 0}, {1, 4}, {3, 2}});
    BOOST_TEST(refuses([&] { (void)insert_knot(curve, 3); }, "outside the domain"));
    BOOST_TEST(refuses([&] { (void)insert_knot(curve, 1, 2); }, "would repeat 3 times"));
    BOOST_TEST(refuses([&] { (void)insert_knots(loop, std::vector{0.0, 3.0}); }, "would repeat 3 times"));
    BOOST_TEST(refuses([&] { (void)insert_knots(curve, std::vector<double>{NAN}); }, "outside the domain"));
    BOOST_TEST(refuses([&] { (void)subdivide(curve, 40); }, "limit"));
    BOOST_TEST(refuses([&] { (void)remove_knot(curve, 0.9, 1); }, "the nearest is 1"));
    BOOST_TEST(refuses([&] { (void)remove_knot(curve, 2, 1); }, "ends the domain"));
    BOOST_TEST(refuses([&] { (void)remove_knot(curve, 1, NAN); }, "tolerance"));
    BOOST_TEST(refuses([&] { (void)remove_knot(loop, 1, 1); }, "too few"));
    BOOST_TEST(refuses([&] { (void)raise_degree(curve, 6); }, "0 to 5"));
}

BOOST_AUTO_TEST_SUITE_END()
