#include "glyphspline/measure.hpp"

#include <numbers>

#include "glyphspline/distance.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;
using std::numbers::pi;

namespace {

Spline round_spline(double radius, double corner_weight = std::sqrt(0.5)) {
    std::vector<Point> points{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    for (Point& point : points) point = radius * point;
    const double w = corner_weight;
    return Spline::open(2, points, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, {1, w, 1, w, 1, w, 1, w, 1});
}

const Bezier loop{{0, 0}, {120, 160}, {-120, 160}, {0, 0}};

}  // namespace

BOOST_AUTO_TEST_SUITE(measure)

BOOST_AUTO_TEST_CASE(a_loop_of_one_segment_has_area_and_bounds) {
    BOOST_TEST(near(signed_area(loop), 5760));
    BOOST_TEST(near(bounds(loop).min, {-20 * std::sqrt(3), 0}));
    BOOST_TEST(near(bounds(loop).max, {20 * std::sqrt(3), 120}));
}

BOOST_AUTO_TEST_CASE(clockwise_area_is_negative_and_center_lines_have_none) {
    const Spline ring = Spline::periodic(2, {{0, 0}, {0, 240}, {240, 240}, {240, 0}});
    BOOST_TEST(near(signed_area(Glyph{.contours = {{{ring}}, {.splines = {ring}, .filled = false}}}), -48000));
}

BOOST_AUTO_TEST_CASE(a_rational_segment_that_stands_still_has_no_area) {
    const Point place{700.1, 333.3};
    BOOST_TEST(signed_area(Bezier(std::array{place, place, place}, std::array{1.0, 0.7, 1.3})) == 0);
}

BOOST_AUTO_TEST_CASE(a_conic_of_great_weight_measures_as_its_polygon) {
    for (const double weight : {1e9, 1e15, 1e30}) {
        const Spline conic = Spline::open(2, {{0, 0}, {300, 400}, {600, 0}}, {}, {1, weight, 1});
        BOOST_TEST(near(length(conic), 1000, 1e-4));
        BOOST_TEST(near(signed_area(conic), -120'000, 1e-2));
        BOOST_TEST(near(evaluate(conic, equal_steps(conic, 4)[1]), {150, 200}, 1e-3));
    }
    BOOST_TEST(refuses([] { (void)Spline::open(1, {{0, 0}, {1, 1}}, {}, {1, 1e31}); }, "at most 1e+30 times"));
}

BOOST_AUTO_TEST_CASE(a_segment_that_is_not_finite_has_no_distance) {
    const std::array sound{Bezier{{0, 0}, {1, 1}}};
    const std::array lost{Bezier{{0, 0}, {NAN, 1}}};
    BOOST_TEST(refuses([&] { (void)hausdorff_distance(sound, lost, 0.1); }, "finite"));
}

BOOST_AUTO_TEST_CASE(a_circle_has_its_area_and_length) {
    BOOST_TEST(near(signed_area(round_spline(50)), pi * 2500));
    BOOST_TEST(near(length(round_spline(50)), pi * 100));
}

BOOST_AUTO_TEST_CASE(length_counts_a_way_that_doubles_back) {
    // x = 2t(1 - t) + 0.99 t² turns at 1 / 1.01, beyond the last node of a plain quadrature.
    BOOST_TEST(near(length(Bezier{{0, 0}, {1, 0}, {0.99, 0}}), 2 / 1.01 - 0.99, 1e-12));
    BOOST_TEST(length(Bezier{{5, 5}, {5, 5}, {5, 5}, {5, 5}}) == 0);
}

BOOST_AUTO_TEST_CASE(equal_steps_on_a_circle_are_equal_angles) {
    const Spline circle = round_spline(50);
    const std::vector<double> steps = equal_steps(circle, 7);
    BOOST_REQUIRE(steps.size() == 8);
    for (int i = 0; i <= 7; ++i) {
        BOOST_TEST(near(evaluate(circle, steps[i]), 50 * Point{std::cos(2 * pi * i / 7), std::sin(2 * pi * i / 7)}));
    }
    BOOST_TEST(refuses([&] { (void)equal_steps(circle, 0); }, "steps"));
}

BOOST_AUTO_TEST_CASE(bounds_length_and_nearest_point_agree_with_dense_samples) {
    const Point query{17, -23};
    for (const Spline& spline : assorted_splines()) {
        Box box;
        double chords = 0;
        double least = 1e9;
        for (const Bezier& segment : to_beziers(spline)) {
            Point previous = segment.start();
            for (const double t : parameters_across({0, 1}, 500)) {
                const Point point = evaluate(segment, t);
                box.include(point);
                chords += distance(std::exchange(previous, point), point);
                least = std::min(least, distance(point, query));
            }
        }
        BOOST_TEST(near(bounds(spline).min, box.min, 0.02));
        BOOST_TEST(near(bounds(spline).max, box.max, 0.02));
        BOOST_TEST(near(length(spline), chords, 1e-4 * chords));
        const Nearest nearest = nearest_point(spline, query);
        BOOST_TEST(nearest.distance <= least + 1e-9);
        BOOST_TEST(near(distance(evaluate(spline, nearest.parameter), query), nearest.distance));
    }
}

BOOST_AUTO_TEST_CASE(a_handle_of_no_length_hides_no_extreme_or_nearest_point) {
    for (const Bezier& hook : {Bezier{{0, 0}, {9, -9}, {9, 0}, {9, 0}}, Bezier{{9, 0}, {9, 0}, {9, -9}, {0, 0}}}) {
        BOOST_TEST(near(bounds(hook).min.y, -4));
        for (const double t : parameters_across({0, 1}))
            BOOST_TEST(near(nearest_point(hook, evaluate(hook, t)).distance, 0, 1e-6));
    }
}

BOOST_AUTO_TEST_CASE(every_point_of_a_circle_is_nearest_to_its_center) {
    BOOST_TEST(near(nearest_point(round_spline(50), {0, 0}).distance, 50));
    BOOST_TEST(near(nearest_point(round_spline(50), {-60, 80}).point, {-30, 40}));
}

BOOST_AUTO_TEST_CASE(chords_keep_their_tolerance_and_break_with_the_curve) {
    const Polyline line = flatten(round_spline(50), 0.01).at(0);
    for (std::size_t i = 1; i < line.size(); ++i) BOOST_TEST(norm((line[i - 1] + line[i]) / 2) >= 49.99);
    BOOST_TEST(line.front() == line.back());
    BOOST_TEST(flatten(Spline::open(1, {{0, 0}, {1, 0}, {2, 0}, {3, 0}}, {0, 0, 1, 1, 2, 2}), 1).size() == 2);
    BOOST_TEST(refuses([] { (void)flatten(round_spline(50), 0); }, "positive"));
    BOOST_TEST(refuses([] { (void)flatten(round_spline(50), 1e-30); }, "more than"));
    const std::array far{Bezier{{1e15, 1e15}, {1e15 + 10, 1e15}, {1e15 + 10, 1e15 + 10}}};
    BOOST_TEST(refuses([&] { (void)flatten(far, 0.01); }, "rounding"));
}

BOOST_AUTO_TEST_CASE(hausdorff_bounds_bracket_a_known_distance) {
    // Without its weights the circle reaches 3 / sqrt(8) of its radius, on the diagonals.
    const double expected = 50 * (3 / std::sqrt(8) - 1);
    for (const double accuracy : {1.0, 1e-2, 1e-5}) {
        const HausdorffDistance found = hausdorff_distance(round_spline(50), round_spline(50, 1), accuracy);
        BOOST_TEST(found.lower <= expected);
        BOOST_TEST(found.upper >= expected);
        BOOST_TEST(found.upper - found.lower <= accuracy);
        BOOST_TEST(near(norm(found.on_first), 50, accuracy));
        BOOST_TEST(near(norm(found.on_second), 50 + expected, accuracy));
    }
}

BOOST_AUTO_TEST_CASE(the_worst_place_may_lie_between_vertices_and_on_either_outline) {
    const std::vector<Bezier> bar{{{0, 0}, {10, 0}}};
    const std::vector<Bezier> stubs{{{0, 0}, {1, 0}}, {{7, 0}, {10, 0}}};
    BOOST_TEST(near(hausdorff_distance(bar, stubs, 1e-6).upper, 3, 1e-6));
    BOOST_TEST(near(hausdorff_distance(stubs, bar, 1e-6).on_second, {4, 0}, 1e-6));
    BOOST_TEST(refuses([&] { (void)hausdorff_distance(bar, {}, 1); }, "empty"));
    BOOST_TEST(refuses([&] { (void)hausdorff_distance(bar, stubs, 1e-20); }, "cannot be reached"));
}

BOOST_AUTO_TEST_CASE(hausdorff_bounds_bracket_the_sampled_distance_of_unrelated_curves) {
    const auto sampled = [](const Spline& from, const Spline& to) {
        const OutlineIndex index(to_beziers(to));
        double farthest = 0;
        for (const double u : equal_steps(from, 500))
            farthest = std::max(farthest, index.nearest_point(evaluate(from, u)).distance);
        return farthest;
    };
    const std::vector<Spline> splines = assorted_splines();
    for (std::size_t i = 1; i < splines.size(); i += 4) {
        const Spline& a = splines[i - 1];
        const Spline& b = splines[i];
        const double seen = std::max(sampled(a, b), sampled(b, a));
        const HausdorffDistance found = hausdorff_distance(a, b, 0.01);
        BOOST_TEST(found.upper >= seen);
        BOOST_TEST(found.upper - found.lower <= 0.01);
        // No point is more than half a step from a sample.
        BOOST_TEST(found.lower <= seen + std::max(length(a), length(b)) / 1000);
    }
}

BOOST_AUTO_TEST_CASE(a_curve_cut_differently_is_at_no_distance) {
    for (const Spline& spline : assorted_splines()) {
        std::vector<Bezier> parts;
        for (const Bezier& segment : to_beziers(spline)) {
            parts.push_back(trim(segment, 0.3, 0));
            parts.push_back(trim(segment, 0.3, 1));
        }
        const HausdorffDistance found = hausdorff_distance(to_beziers(spline), parts, 0.05);
        BOOST_TEST(found.lower == 0);
        BOOST_TEST(found.upper <= 0.05);
    }
}

BOOST_AUTO_TEST_SUITE_END()
