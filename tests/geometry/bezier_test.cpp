#include "glyphspline/bezier.hpp"

#include <numbers>

#include "glyphspline/affine.hpp"
#include "glyphspline/path.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

const Bezier arch{{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
const Bezier quarter_circle(std::array<Point, 3>{{{50, 0}, {50, 50}, {0, 50}}}, std::array{1.0, std::sqrt(0.5), 1.0});

}  // namespace

BOOST_AUTO_TEST_SUITE(bezier)

BOOST_AUTO_TEST_CASE(evaluates_a_textbook_cubic) {
    BOOST_TEST(near(evaluate(arch, 0.5), {0.25, 0.25}));
    BOOST_TEST(near(derivative(arch, 0.5), {1.5, -1.5}));
}

BOOST_AUTO_TEST_CASE(weights_make_a_circle) {
    for (const double t : parameters_across({0, 1})) {
        BOOST_TEST(near(norm(evaluate(quarter_circle, t)), 50));
        BOOST_TEST(near(dot(evaluate(quarter_circle, t), derivative(quarter_circle, t)), 0));
    }
}

BOOST_AUTO_TEST_CASE(splitting_trimming_and_raising_keep_the_curve) {
    for (const Bezier& curve : {arch, quarter_circle}) {
        const auto [before, after] = split(curve, 0.3);
        for (const double t : parameters_across({0, 1})) {
            BOOST_TEST(near(evaluate(before, t), evaluate(curve, 0.3 * t)));
            BOOST_TEST(near(evaluate(after, t), evaluate(curve, 0.3 + 0.7 * t)));
            BOOST_TEST(near(evaluate(trim(curve, 0.9, 0.4), t), evaluate(curve, 0.9 - 0.5 * t)));
            BOOST_TEST(near(evaluate(raise_degree(curve, 4), t), evaluate(curve, t)));
        }
    }
    BOOST_TEST(refuses([] { (void)raise_degree(arch, 5); }, "highest degree is 7"));
}

BOOST_AUTO_TEST_CASE(directions_look_past_handles_of_no_length) {
    BOOST_TEST(near(start_direction({{10, 10}, {10, 10}, {70, 90}, {150, 90}}), {0.6, 0.8}));
    BOOST_TEST(near(end_direction({{0, 0}, {7, 6}, {10, 10}, {10, 10}}), {0.6, 0.8}));
    BOOST_TEST(near(start_direction({{1, 1}, {1, 1}, {1, 1}, {1, 1}}), {0, 0}));
}

BOOST_AUTO_TEST_CASE(a_path_hands_back_its_segments) {
    Path path;
    path.move_to(arch.start());
    path.append(arch);
    path.append({arch.end(), arch.start()});
    path.close();
    std::vector<Bezier> segments;
    path.for_each([&](Path::Verb, std::span<const Point> points) {
        if (points.size() > 1) segments.emplace_back(points);
    });
    BOOST_TEST((segments == std::vector<Bezier>{arch, {arch.end(), arch.start()}}));
    BOOST_TEST(path.segment_count() == 2U);
    BOOST_TEST(refuses([&] { path.append(arch); }, "move_to"));
}

BOOST_AUTO_TEST_CASE(affine_maps_compose_from_the_right) {
    const Affine map = Affine::translation({1, 0}) * Affine::rotation(std::numbers::pi / 2) * Affine::scaling(2, 3);
    BOOST_TEST(near(map({1, 1}), {-2, 2}));
    BOOST_TEST(near(map.largest_stretch(), 3));
}

BOOST_AUTO_TEST_SUITE_END()
