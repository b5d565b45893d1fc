#include "glyphspline/fair.hpp"

#include "glyphspline/derivatives.hpp"
#include "glyphspline/knots.hpp"
#include "promises/promises.hpp"
#include "shapes.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

/// Two half circles of radius 200 joined by lines, so that the curvature jumps four times by 5 in 1/em.
Glyph stadium() {
    return glyph_of({{{Spline::open(1, {{0, -200}, {300, -200}}),
                       arc({.from = {300, -200}, .to = {300, 200}, .radii = {200, 200}, .positive = true}),
                       Spline::open(1, {{300, 200}, {0, 200}}),
                       arc({.from = {0, 200}, .to = {0, -200}, .radii = {200, 200}, .positive = true})}}});
}

/// With pointed ends of parabolas, which lose nothing by easing into the lines.
Glyph pointed_stadium() {
    const Spline end = Spline::open(2, {{300, -200}, {440, -200}, {620, 0}, {440, 200}, {300, 200}});
    return glyph_of({{{Spline::open(1, {{0, -200}, {300, -200}}), end, Spline::open(1, {{300, 200}, {0, 200}}),
                       transform(end, {-1, 0, 0, -1, 300, 0})}}});
}

Glyph wobbly_circle() {
    std::vector<Point> points;
    for (int i = 0; i < 90; ++i)
        points.push_back(Affine::rotation(i * std::atan(1) * 8 / 90)({300 + (i % 3) * 0.6, 0}));
    return glyph_of({{{Spline::periodic(2, points)}}});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fairing)

BOOST_AUTO_TEST_CASE(fairness_counts_jumps_and_inflections) {
    const Fairness jumps = fairness(stadium(), em);
    BOOST_TEST(near(jumps.curvature_variation, 20, 1e-6));
    BOOST_TEST(jumps.breaks_at_lines == 4U);
    BOOST_TEST(jumps.breaks_between_curves == 0U);
    BOOST_TEST(
        fairness(glyph_of({center_line(Spline::open(3, {{0, 0}, {100, 90}, {200, -90}, {300, 0}}))}), em).inflections ==
        1U);
}

BOOST_AUTO_TEST_CASE(a_wobbly_circle_becomes_round) {
    const auto [round, bound] = fair(wobbly_circle(), em);
    BOOST_TEST(apart(round, wobbly_circle()) <= bound);
    BOOST_TEST(bound <= 1);
    const Spline& curve = round.contours[0].splines[0];
    BOOST_TEST(curve.is_periodic());
    BOOST_TEST(segment_count(curve) == curve.points().size());
    for (int i = 0; i < 200; ++i) BOOST_TEST(near(300 * curvature(curve, i / 200.0), 1, 0.1));
}

BOOST_AUTO_TEST_CASE(lines_stay_and_curves_ease_into_them) {
    const Glyph source = pointed_stadium();
    const auto [eased, bound] = fair(source, em, {.tolerance = 3});
    BOOST_TEST(apart(eased, source) <= bound);
    BOOST_TEST(bound <= 3);
    const std::vector<Spline>& splines = eased.contours[0].splines;
    BOOST_TEST_REQUIRE(splines.size() == 4U);
    for (const int i : {0, 2}) {
        BOOST_TEST((splines[i] == source.contours[0].splines[i]));
        for (const double u : {0.0, 1.0}) {
            BOOST_TEST(near(curvature(splines[i + 1], u), 0));
            BOOST_TEST(near(tangent(splines[i + 1], u).y, 0));
        }
    }
}

BOOST_AUTO_TEST_CASE(at_a_slight_kink_the_curve_gives_way_to_the_line) {
    const Spline stem = Spline::open(1, {{0, 0}, {0, 300}});
    const Glyph hook =
        glyph_of({{.splines = {stem, Spline::open(2, {{0, 300}, {3, 500}, {200, 500}})}, .closed = false}});
    const std::vector<Spline> splines = fair(hook, em).glyph.contours[0].splines;
    BOOST_TEST_REQUIRE(splines.size() == 2U);
    BOOST_TEST((splines[0] == stem));
    BOOST_TEST(near(tangent(splines[1], 0), Point{0, 1}, 1e-6));
}

BOOST_AUTO_TEST_CASE(a_faired_fit_adds_the_bounds_and_is_no_longer_a_plain_fit) {
    Glyph egg = glyph_of({{{Spline::periodic(2, {{0, 0}, {500, 40}, {430, 600}, {-30, 450}})}}});
    egg.error_bound = 0.5;
    const auto [faired, moved] = fair(egg, em);
    BOOST_TEST(near(faired.error_bound.value_or(0), 0.5 + moved));
    BOOST_TEST(faired.reshaped);
}

BOOST_AUTO_TEST_CASE(extremes_stay_if_asked) {
    const Glyph egg = glyph_of({{{Spline::periodic(2, {{0, 0}, {500, 40}, {430, 600}, {-30, 450}})}}});
    const Box box = bounds(fair(egg, em, {.tolerance = 5, .keep_extrema = true}).glyph);
    BOOST_TEST(near(box.min, bounds(egg).min, 0.05));
    BOOST_TEST(near(box.max, bounds(egg).max, 0.05));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_fairer_stays_as_it_was) {
    // A circle's curvature does not vary at all, and an arc that eases into its lines must bend more elsewhere.
    Contour button;
    for (int i = 0; i < 4; ++i) {
        const Affine turn = Affine::rotation(i * std::atan(1) * 2);
        button.splines.push_back(transform(Spline::open(1, {{100, -80}, {100, 80}}), turn));
        button.splines.push_back(
            transform(arc({.from = {100, 80}, .to = {80, 100}, .radii = {20, 20}, .positive = true}), turn));
    }
    const Glyph source = glyph_of({disc({500, 0}, 100), button, stadium().contours[0]});
    const auto [same, bound] = fair(source, em);
    BOOST_TEST((same.contours == source.contours));
    BOOST_TEST(bound == 0);
}

BOOST_AUTO_TEST_CASE(symmetry_and_the_bounding_box_stay) {
    const Contour pear{{Spline::periodic(
        2, {{-60, 500}, {-120, 300}, {-300, 150}, {-200, 0}, {200, 0}, {300, 150}, {120, 300}, {60, 500}})}};
    for (const Contour& source : {pear, pointed_stadium().contours[0]}) {
        const auto [faired, bound] = fair(glyph_of({source}), em, {.tolerance = 4});
        BOOST_TEST(bound > 1);
        BOOST_TEST(editing_faults(source, faired.contours[0], em).empty());
    }
}

BOOST_AUTO_TEST_SUITE_END()
