// What makes a fit one that a designer would keep, beyond what `fit_and_check` holds every fit to.

#include <algorithm>

#include "glyphspline/conics.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "subjects.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

bool has_the_points_of(const Contour& image, const Contour& model, const Affine& map) {
    const std::vector<Point>& found = image.splines.front().points();
    const std::vector<Point>& wanted = model.splines.front().points();
    return found.size() == wanted.size() && std::ranges::all_of(wanted, [&](Point point) {
               return std::ranges::any_of(found, [&](Point other) { return distance(map(point), other) < 1e-6; });
           });
}

/// A swash whose hairline tips are tighter than most tolerances.
Glyph joscelyn(std::uint32_t id) {
    return Font::installed("Joscelyn").glyph(id);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(editing)

BOOST_AUTO_TEST_CASE(a_repeated_shape_is_fitted_alike_however_it_is_moved_or_mirrored) {
    const Contour blob{{Spline::periodic(2, {{0, 0}, {300, 40}, {230, 160}, {330, 400}, {100, 300}, {-30, 350}})}};
    const Affine moved = Affine::translation({700.25, -13});
    const Affine mirrored{-1, 0, 0, 1, 2000, 0};
    const Glyph three{.contours = {blob, transform(blob, moved), reverse(transform(blob, mirrored))}};
    for (const int degree : {3, 6}) {
        const Glyph fitted = fit_and_check(three, 1000, {.degree = degree});
        BOOST_TEST(has_the_points_of(fitted.contours[1], fitted.contours[0], moved));
        BOOST_TEST(has_the_points_of(fitted.contours[2], fitted.contours[0], mirrored));
    }
}

BOOST_AUTO_TEST_CASE(an_ellipse_keeps_both_axes_and_its_extremes_at_any_tolerance) {
    const Glyph oval{.contours = {transform(Contour{{circle({0, 0}, 200)}}, Affine::scaling(1, 1.7))}};
    for (int degree = 2; degree <= max_degree; ++degree) {
        for (const double tolerance : {0.3, 1.0, 20.0}) {
            const Contour fitted = fit_and_check(oval, 1000, {.degree = degree, .tolerance = tolerance}).contours[0];
            BOOST_TEST(has_the_points_of(fitted, fitted, Affine::scaling(-1, 1)));
            BOOST_TEST(has_the_points_of(fitted, fitted, Affine::scaling(1, -1)));
            BOOST_TEST(near(bounds(fitted).max, Point{200, 340}, 0.15));
        }
    }
}

BOOST_AUTO_TEST_CASE(the_fewest_points_cost_the_polygon) {
    const Document letters = installed_glyphs("EB Garamond 12", "gSO8&");
    std::size_t editable = 0;
    std::size_t fewest = 0;
    for (const Glyph& glyph : letters.glyphs) {
        editable += control_point_count(fit_and_check(glyph, 1000, {.degree = 7}));
        fewest += control_point_count(fit_and_check(glyph, 1000, {.degree = 7, .fewest = true}));
    }
    BOOST_TEST(fewest < editable);
}

BOOST_AUTO_TEST_CASE(a_budget_that_the_promises_exceed_waives_them_with_a_note) {
    // Both axes of symmetry take four points.
    const Document dot{.units_per_em = 1000, .glyphs = {{.name = "dot", .contours = {{{circle({0, 0}, 200)}}}}}};
    Report report;
    BOOST_TEST(control_point_count(fit(dot, {.degree = 2, .point_budget = 4}, report).glyphs[0]) == 4U);
    BOOST_TEST(report.notes.empty());
    BOOST_TEST(control_point_count(fit(dot, {.degree = 2, .point_budget = 3}, report).glyphs[0]) == 3U);
    BOOST_TEST_REQUIRE(report.notes.size() == 1U);
    BOOST_TEST(report.notes[0].find("waived") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_budget_is_never_worse_than_the_plain_fit_that_it_allows) {
    for (const std::uint32_t id : {53, 107, 647}) {
        const Glyph plain = fit(joscelyn(id), 1000);
        const Glyph capped = fit_and_check(joscelyn(id), 1000, {.point_budget = control_point_count(plain)});
        BOOST_TEST(control_point_count(capped) <= control_point_count(plain));
        BOOST_TEST(*capped.error_bound <= *plain.error_bound);
    }
}

BOOST_AUTO_TEST_CASE(a_looser_tolerance_costs_hardly_more_points) {
    for (const std::uint32_t id : {12, 33, 107, 328, 647, 661}) {
        double least = INFINITY;
        for (const double tolerance : {1.0, 1.5, 2.0, 3.0, 5.0}) {
            const auto points =
                double(control_point_count(fit_and_check(joscelyn(id), 1000, {.tolerance = tolerance})));
            BOOST_TEST(points <= std::max(1.1 * least, least + 2), "glyph " << id << " at " << tolerance);
            least = std::min(least, points);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
