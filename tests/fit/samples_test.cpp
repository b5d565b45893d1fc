#include <algorithm>
#include <numbers>
#include <random>

#include "subjects.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

Glyph fit_samples(const std::vector<Point>& points, double tolerance = 1) {
    const Contour contour{.splines = {Spline::open(1, points)}, .closed = points.front() == points.back()};
    return fit_and_check_bound({.contours = {contour}}, 1000, {.tolerance = tolerance, .sampled = true});
}

std::vector<Point> arc(Point centre, double radius, double from, double to, int steps) {
    std::vector<Point> points;
    for (int i = 0; i < steps; ++i) {
        const double angle = std::numbers::pi * std::lerp(from, to, double(i) / steps);
        points.push_back(centre + radius * Point{std::cos(angle), std::sin(angle)});
    }
    return points;
}

void add_line(std::vector<Point>& points, Point from, Point to, int steps) {
    for (int i = 0; i < steps; ++i) points.push_back(lerp(from, to, double(i) / steps));
}

std::vector<Point> corners(const Glyph& glyph) {
    std::vector<Point> places;
    for (const auto& [place, kink] : kinks(glyph.contours[0])) {
        if (kink > 1) places.push_back(place);
    }
    return places;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(samples)

BOOST_AUTO_TEST_CASE(repeats_change_nothing) {
    BOOST_TEST((fit_samples({{0, 0}, {10, 5}, {10, 5}, {20, 7}, {30, 5}, {40, 0}}) ==
                fit_samples({{0, 0}, {10, 5}, {20, 7}, {30, 5}, {40, 0}})));
}

BOOST_AUTO_TEST_CASE(a_circle_has_no_corner_or_line_at_any_density) {
    for (const int count : {60, 300, 20'000}) {
        std::vector<Point> points = arc({}, 500, 0, 2, count);
        points.push_back(points.front());
        const Glyph fitted = fit_samples(points);
        BOOST_TEST(fitted.contours[0].splines.at(0).is_periodic());
        BOOST_TEST(control_point_count(fitted) <= 12U);
    }
}

BOOST_AUTO_TEST_CASE(corners_are_found_through_noise) {
    std::vector<Point> points = arc({}, 400, -0.5, 0.5, 600);
    add_line(points, {0, 400}, {0, -400}, 400);
    std::mt19937 random(1);
    std::uniform_real_distribution noise(-0.3, 0.3);
    for (Point& point : points) point += {noise(random), noise(random)};
    points.push_back(points.front());
    const Glyph fitted = fit_samples(points);
    const std::vector<Point> found = corners(fitted);
    BOOST_TEST_REQUIRE(found.size() == 2U);
    for (const Point corner : found) BOOST_TEST(near({corner.x, std::abs(corner.y)}, {0, 400}, 2.5));
    BOOST_TEST(control_point_count(fitted) <= 9U);
}

BOOST_AUTO_TEST_CASE(straight_sides_between_curves_become_lines) {
    std::vector<Point> points = arc({300, 0}, 150, -0.5, 0.5, 100);
    add_line(points, {300, 150}, {-300, 150}, 120);
    std::ranges::copy(arc({-300, 0}, 150, 0.5, 1.5, 100), std::back_inserter(points));
    add_line(points, {-300, -150}, {300, -150}, 120);
    points.push_back(points.front());
    const Glyph fitted = fit_samples(points);
    BOOST_TEST(std::ranges::count(fitted.contours[0].splines, 1, &Spline::degree) == 2);
    BOOST_TEST(corners(fitted).empty());
}

BOOST_AUTO_TEST_CASE(noise_beyond_the_tolerance_stays_a_polygon_with_a_note) {
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 3);
    std::vector<Point> samples;
    for (int i = 0; i < 2000; ++i) samples.push_back({i / 2.0, 300 * std::sin(i / 300.0) + noise(random)});
    const Document wave{.glyphs = {{.contours = {{.splines = {Spline::open(1, samples)}, .closed = false}}}}};
    Report report;
    const Glyph fitted = fit(wave, {.tolerance = 2, .sampled = true}, report).glyphs[0];
    BOOST_TEST(control_point_count(fitted) <= samples.size());
    BOOST_TEST_REQUIRE(report.notes.size() == 1U);
    BOOST_TEST(report.notes[0].find("below the noise") != std::string::npos);
    BOOST_TEST(control_point_count(fit(wave, {.tolerance = 15, .sampled = true}, report).glyphs[0]) < 50U);
    BOOST_TEST(report.notes.size() == 1U);
}

BOOST_AUTO_TEST_SUITE_END()
