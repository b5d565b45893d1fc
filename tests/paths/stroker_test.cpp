#include "glyphspline/stroker.hpp"

#include <numbers>
#include <random>

#include "geometry/regions.hpp"
#include "paths/masks.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;
using std::numbers::pi;

namespace {

double stroked_area(const PathBuilder& line, const StrokeStyle& style) {
    return area_of(stroke_outline(line.path(), style, 1e-5 * style.width));
}

const PathBuilder corner = polyline({{0, 0}, {40, 0}, {40, 30}});
const PathBuilder square = polyline({{0, 0}, {40, 0}, {40, 40}, {0, 40}}).close();

/// What SVG paints along a cubic, by brute force: whether the pen's diameter ever passes over a point.
class SweptPen {
public:
    SweptPen(const Bezier& cubic, double radius) : radius_(radius) {
        constexpr int steps = 400;
        for (int i = 0; i <= steps; ++i) {
            places_.emplace_back(evaluate(cubic, 1.0 * i / steps), normalized(derivative(cubic, 1.0 * i / steps)));
        }
    }

    [[nodiscard]] bool covers(Point point, LineCap cap) const {
        for (std::size_t i = 1; i < places_.size(); ++i) {
            const auto [from, leaving] = places_[i - 1];
            const auto [to, arriving] = places_[i];
            const bool passes = dot(point - from, leaving) * dot(point - to, arriving) <= 0;
            if ((passes || cap == LineCap::round) && distance_to_segment(point, from, to) <= radius_) return true;
        }
        return false;
    }

private:
    double radius_;
    std::vector<std::pair<Point, Point>> places_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(stroker, *boost::unit_test::tolerance(2e-4))

BOOST_AUTO_TEST_CASE(caps_and_joins_have_their_areas) {
    for (const auto& [cap, of_caps] :
         {std::pair{LineCap::butt, 0.0}, {LineCap::round, 9 * pi}, {LineCap::square, 36}}) {
        for (const auto& [join, lost] :
             {std::pair{LineJoin::miter, 0.0}, {LineJoin::round, 9 - 9 * pi / 4}, {LineJoin::bevel, 4.5}}) {
            BOOST_TEST(stroked_area(corner, {6, cap, join}) == 70 * 6 + of_caps - lost);
            BOOST_TEST(stroked_area(square, {6, cap, join}) == 160 * 6 - 4 * lost);
        }
        BOOST_TEST(stroked_area(polyline({{5, 5}, {5, 5}}), {6, cap}) == of_caps);
        BOOST_TEST(stroked_area(polyline({{5, 5}}).close(), {6, cap}) == of_caps);
        BOOST_TEST(stroked_area(polyline({{5, 5}}), {6, cap}) == 0.0);
    }
    BOOST_TEST(stroke_outline(corner.path(), {0}, 0.01).empty());
}

BOOST_AUTO_TEST_CASE(the_mitre_limit_bevels_sharper_corners) {
    const PathBuilder sharp = polyline({{-30, 72}, {0, 0}, {30, 72}});  // Its mitre is 13/5 widths long.
    BOOST_TEST(stroked_area(sharp, {.width = 10, .miter_limit = 2.61}) == 156.0 * 10);
    BOOST_TEST(stroked_area(sharp, {.width = 10, .miter_limit = 2.59}) == 156 * 10 - 144.0 * 5 / 13 * 12 / 13);
}

BOOST_AUTO_TEST_CASE(a_pen_that_is_wider_than_its_path_leaves_no_hole) {
    BOOST_TEST(stroked_area(square, {100}) == 140.0 * 140);
    BOOST_TEST(stroked_area(circle_path(10), {30}) == 625 * pi);
    BOOST_TEST(stroked_area(polyline({{0, 0}, {30, 0}, {10, 0}}), {8, LineCap::butt, LineJoin::round}) == 240 + 8 * pi);
    // Beyond the centre of a quarter circle it paints a second sector.
    BOOST_TEST(stroked_area(polyline({{20, 0}}).arc_to({20, 20}, 0, false, true, {0, 20}), {60}) == pi / 4 * 2600);
}

BOOST_AUTO_TEST_CASE(a_curve_s_ink_is_its_length_times_the_width) {
    BOOST_TEST(stroked_area(circle_path(10), {4}) == 80 * pi);
    const double parabola = std::sqrt(5.0) + std::asinh(2.0) / 2;  // Of y = x², from -1 to 1.
    BOOST_TEST(stroked_area(polyline({{-1, 1}}).quadratic_to({0, -1}, {1, 1}), {0.5}) == parabola / 2);
}

BOOST_AUTO_TEST_CASE(dashes_are_measured_along_the_curve) {
    const PathBuilder line = polyline({{0, 0}, {100, 0}});
    BOOST_TEST(stroked_area(line, {.width = 4, .dashes = {20, 10}}) == 4 * 70.0);
    BOOST_TEST(stroked_area(line, {.width = 4, .dashes = {20, 10}, .dash_offset = 15}) == 4 * 65.0);
    BOOST_TEST(stroked_area(line, {.width = 4, .dashes = {20, 10}, .dash_offset = -8}) == 4 * 62.0);
    BOOST_TEST(stroked_area(line, {.width = 4, .dashes = {30, 5, 10}}) == 4 * 55.0);
    BOOST_TEST(stroked_area(line, {.width = 4, .dashes = {0, 0}}) == 4 * 100.0);
    BOOST_TEST(stroked_area(line, {.width = 10, .cap = LineCap::round, .dashes = {0, 30}}) == 4 * 25 * pi);
    BOOST_TEST(stroked_area(circle_path(10), {.width = 4, .dashes = {7, 3}}) == 4 * (42 + 20 * pi - 60));
    // Every dash goes round a corner, the one across the start too, and so has a whole mitre.
    BOOST_TEST(stroked_area(square, {.width = 6, .dashes = {20, 20}, .dash_offset = 10}) == 6 * 80.0);
}

BOOST_AUTO_TEST_CASE(tight_curves_loops_and_cusps_are_what_the_pen_sweeps_over) {
    std::mt19937 random(5);
    const auto point = [&] { return Point{8 + double(random() % 1600) / 100, 8 + double(random() % 1600) / 100}; };
    for (int i = 0; i < 40; ++i) {
        const Bezier cubic =
            i < 2 ? Bezier{{8, 8}, {24, 24.01}, {8, 24}, {24, 8}} : Bezier{point(), point(), point(), point()};
        const StrokeStyle style{4 + double(random() % 12), i % 2 ? LineCap::round : LineCap::butt};
        const Path path = polyline({cubic[0]}).cubic_to(cubic[1], cubic[2], cubic[3]).path();
        // A pixel is a sample, a tenth of a unit wide, of those that lie a unit apart.
        const std::vector<std::uint8_t> pixels =
            mask_of(PreparedGlyph(stroke_outline(path, style, 0.002)), {0, 0, 320, 320}, Affine::scaling(10, 10));
        const SweptPen pen(cubic, style.width / 2);
        int wrong = 0;
        for (int y = 5; y < 320; y += 10) {
            for (int x = 5; x < 320; x += 10) {
                wrong += pixels[y * 320 + x] == (pen.covers(Point{x + 0.5, y + 0.5} / 10, style.cap) ? 0 : 255);
            }
        }
        BOOST_TEST(wrong == 0, "cubic " << i << " has " << wrong << " wrong samples");
    }
}

BOOST_AUTO_TEST_CASE(what_is_past_the_limits_is_refused) {
    const auto refuses_style = [](const StrokeStyle& style, std::string_view words, double tolerance = 0.01) {
        return refuses([&] { (void)stroke_outline(corner.path(), style, tolerance); }, words);
    };
    BOOST_TEST(refuses_style({-1}, "0 or more"));
    BOOST_TEST(refuses_style({HUGE_VAL}, "finite"));
    BOOST_TEST(refuses_style({.miter_limit = 0.9}, "1 or more"));
    BOOST_TEST(refuses_style({.dashes = {1, -1}}, "0 or more"));
    BOOST_TEST(refuses_style({.dashes = {1e-300}}, "more dashes than the limit of 100000"));
    BOOST_TEST(refuses_style({.dashes = {1}, .dash_offset = std::nan("")}, "finite"));
    BOOST_TEST(refuses_style({}, "above 0", 0));
    BOOST_TEST(refuses_style({}, "too fine", 1e-9));
    PathBuilder loops = polyline({{0, 0}});
    for (int i = 0; i < 1000; ++i) loops.cubic_to({900, 700}, {-300, 700}, {500, 0});
    BOOST_TEST(refuses([&] { (void)stroke_outline(loops.path(), {1000}, 1e-5); }, "a million curves"));
    Path bad;
    bad.move_to({0, std::nan("")});
    BOOST_TEST(refuses([&] { (void)stroke_outline(bad, {}, 0.01); }, "finite"));
}

BOOST_AUTO_TEST_SUITE_END()
