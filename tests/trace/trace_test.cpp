#include "glyphspline/trace.hpp"

#include <algorithm>
#include <numbers>

#include "glyphspline/distance.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "scanner.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

Contour polygon(std::vector<Point> corners) {
    corners.push_back(corners.front());
    return {{Spline::open(1, std::move(corners))}};
}

/// A square with quarter circles for corners. At the largest radius it is a circle.
Contour rounded_square(double half_side, double radius) {
    const double flat = half_side - radius;
    Contour contour;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Affine turn = Affine::rotation(quarter * std::numbers::pi / 2);
        const std::vector<Point> arc{turn({half_side, flat}), turn({half_side, half_side}), turn({flat, half_side})};
        contour.splines.push_back(Spline::open(2, arc, {}, {1, std::sqrt(0.5), 1}));
        if (flat > 0) contour.splines.push_back(Spline::open(1, {arc.back(), turn({-flat, half_side})}));
    }
    return contour;
}

const Glyph letter_l{.contours = {polygon({{0, 0}, {400, 0}, {400, 80}, {90, 80}, {90, 700}, {0, 700}})}};
const Glyph ring{.contours = {rounded_square(300, 300), reverse(rounded_square(220, 220))}};

struct Outcome : Trace {
    double error;
};

Outcome traced(const Glyph& glyph, const Scanner& scanner = {}) {
    const Scan picture = scan(glyph, scanner);
    const Trace result = trace(picture.image, picture.options);
    return {result, hausdorff_distance(result.glyph, picture.truth, 0.05).upper};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tracing_pictures)

BOOST_AUTO_TEST_CASE(garamonds_g_comes_back_from_a_blurred_noisy_scan) {
    const Font font = Font::installed("EB Garamond 12");
    for (int specks = 0; specks < 40; specks += 5) {  // Each count draws other noise, too.
        const Outcome g = traced(font.glyph(font.find_character('g').value_or(0)), {.specks = specks});
        BOOST_TEST(g.glyph.contours.size() == 3U);
        BOOST_TEST(control_point_count(g.glyph) <= 100U);
        BOOST_TEST(g.corners <= 8U);
        BOOST_TEST(g.error <= 3);
        BOOST_TEST(g.error_bound <= g.tolerance);
    }
}

BOOST_AUTO_TEST_CASE(an_automatic_degree_takes_no_more_points_than_the_lowest_two) {
    Scan picture = scan(ring, {});
    const auto points_at = [&](int degree) {
        picture.options.degree = degree;
        const Trace result = trace(picture.image, picture.options);
        BOOST_TEST(result.error_bound <= result.tolerance);
        return control_point_count(result.glyph);
    };
    BOOST_TEST(points_at(automatic_degree) <= std::min(points_at(2), points_at(3)));
}

BOOST_AUTO_TEST_CASE(stems_are_exactly_upright_and_corners_sharp) {
    for (const Scanner& scanner : {Scanner{},
                                   {.blur = 0, .noise = 0},
                                   {.blur = 3, .noise = 15},
                                   {.shading = 0.5},
                                   {.paper = 20, .ink = 240, .shading = 0.3},
                                   {.noise = 2, .paper = 150, .ink = 120}}) {
        BOOST_TEST_INFO_SCOPE("blur " << scanner.blur << ", ink " << scanner.ink << ", shading " << scanner.shading);
        const Outcome l = traced(letter_l, scanner);
        BOOST_TEST((l.ink == (scanner.ink < scanner.paper ? Ink::dark : Ink::light)));
        BOOST_TEST(l.corners == 6U);
        BOOST_TEST(l.error < 0.6);
        BOOST_TEST_REQUIRE(control_point_count(l.glyph) == 6U);
        for (const Bezier& edge : to_beziers(l.glyph.contours.front())) {
            BOOST_TEST((edge.start().x == edge.end().x || edge.start().y == edge.end().y));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_slanted_stem_keeps_its_slant_and_loses_its_stairs) {
    const Outcome l = traced(transform(letter_l, Affine::rotation(0.2)), {.blur = 0, .noise = 0, .two_tone = true});
    BOOST_TEST(control_point_count(l.glyph) == 6U);
    BOOST_TEST(l.error < 1);
}

BOOST_AUTO_TEST_CASE(a_thin_wedge_gets_back_the_point_that_the_blur_took) {
    // At 20 degrees the blurred edge stops 12 units short.
    const Outcome wedge = traced({.contours = {polygon({{0, 0}, {200, 0}, {100, 567}})}});
    BOOST_TEST(wedge.corners == 3U);
    BOOST_TEST(wedge.error < 1.5);
}

BOOST_AUTO_TEST_CASE(a_ring_is_two_periodic_splines_that_run_opposite_ways) {
    const Outcome o = traced(ring);
    BOOST_TEST_REQUIRE(o.glyph.contours.size() == 2U);
    for (const Contour& contour : o.glyph.contours) BOOST_TEST(contour.splines.front().is_periodic());
    BOOST_TEST(near(signed_area(o.glyph) / (std::numbers::pi * (300 * 300 - 220 * 220)), 1, 0.01));
    BOOST_TEST(o.error < 1.5);
    BOOST_TEST(near(o.blur, 1.5, 0.15));
}

BOOST_AUTO_TEST_CASE(rounded_corners_stay_round_and_join_their_lines_smoothly) {
    const Outcome square = traced({.contours = {rounded_square(300, 25)}});
    BOOST_TEST(square.corners == 0U);
    BOOST_TEST(square.lines == 4U);
    BOOST_TEST(square.error < 1.5);
    const std::vector<Bezier> segments = to_beziers(square.glyph.contours.front());
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const Bezier& next = segments[(i + 1) % segments.size()];
        BOOST_TEST(near(segments[i].end(), next.start()));
        BOOST_TEST(near(angle_between(end_direction(segments[i]), start_direction(next)), 0, 1e-3));
    }
}

BOOST_AUTO_TEST_CASE(specks_go_but_a_dot_stays) {
    Glyph dotted = letter_l;
    dotted.contours.push_back(transform(rounded_square(25, 25), Affine::translation({300, 500})));
    const Outcome l = traced(dotted, {.blur = 0.7, .specks = 40});
    BOOST_TEST(l.specks > 10U);
    BOOST_TEST(l.glyph.contours.size() == 2U);
}

BOOST_AUTO_TEST_CASE(by_default_the_ink_stands_on_the_baseline) {
    const Glyph glyph = trace(scan(letter_l, {.units_per_pixel = 3}).image, {.side_bearing = 50}).glyph;
    BOOST_TEST(near(bounds(glyph).min, {50, 0}));
    BOOST_TEST(near(bounds(glyph).max, {450, 700}, 2));
    BOOST_TEST(near(glyph.advance.value_or(0), 500, 2));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_traced_is_refused) {
    BOOST_TEST(refuses([] { (void)trace(Image(50, 50, PixelFormat::rgba)); }, "blank"));
    BOOST_TEST(refuses([] { (void)trace(Image(1, 1, PixelFormat::gray)); }, "blank"));
    BOOST_TEST(refuses([] { (void)traced(ring, {.ink = 230, .shading = 0.4}); }, "blank"));
    BOOST_TEST(refuses([] { (void)trace(scan(ring).image, {.speck = 1000}); }, "only specks"));
    BOOST_TEST(refuses([] { (void)trace(scan(ring).image, {.tolerance = 0}); }, "tolerance"));
    BOOST_TEST(refuses([] { (void)trace(scan(ring).image, {.units_per_pixel = -1}); }, "units per pixel"));
}

BOOST_AUTO_TEST_SUITE_END()
