#include <hwy/targets.h>

#include <algorithm>

#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"
#include "subjects.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

const Document& garamond() {
    static const Document document = installed_glyphs("EB Garamond 12", "g&8oRs@");
    return document;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fonts)

BOOST_AUTO_TEST_CASE(the_promises_hold_at_every_degree) {
    for (const Document& font : {garamond(), installed_glyphs("Liberation Serif", "aQ3%"),
                                 installed_glyphs("C059:fontformat=Type 1", "g&Sf")}) {
        const double em = *font.units_per_em;
        for (int degree = 1; degree <= max_degree; ++degree) {
            for (const bool fast : {false, true}) {
                for (const Glyph& glyph : font.glyphs) {
                    BOOST_TEST_CONTEXT(glyph.name << " at degree " << degree << (fast ? ", fast" : "")) {
                        fit_and_check(glyph, em, {.degree = degree, .fast = fast});
                    }
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(the_promises_hold_from_fine_to_coarse) {
    for (const double tolerance : {0.02, 20.0, 5000.0}) {
        for (const int degree : {2, 3, 6}) {
            for (const Glyph& glyph : garamond().glyphs) {
                BOOST_TEST_CONTEXT(glyph.name << " at degree " << degree << " within " << tolerance) {
                    fit_and_check(glyph, 1000, {.degree = degree, .tolerance = tolerance});
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(the_bound_is_tight) {
    for (const Glyph& glyph : garamond().glyphs) {
        const Glyph fitted = fit(glyph, 1000);
        BOOST_TEST(*fitted.error_bound < hausdorff_distance(glyph, fitted, 0.001).upper + 0.1);
    }
}

BOOST_AUTO_TEST_CASE(neither_threads_nor_vector_width_change_the_result) {
    const Document alone = fit(garamond(), {}, {.threads = 1});
    std::size_t reported = 0;
    BOOST_TEST((alone == fit(garamond(), {}, {4, [&](std::size_t done, std::size_t) { reported = done; }})));
    BOOST_TEST(reported == garamond().glyphs.size());

    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (std::size_t i = 0; i < alone.glyphs.size(); ++i) {
            const Glyph fitted = fit_and_check_bound(garamond().glyphs[i], 1000, {});
            // The other targets lack the fused multiply-add, and so round differently.
            if (target == HWY_AVX2 || target == HWY_AVX3) BOOST_TEST((fitted == alone.glyphs[i]));
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

BOOST_AUTO_TEST_CASE(an_automatic_degree_needs_no_more_points_than_quadratics_or_cubics) {
    for (const Glyph& glyph : garamond().glyphs) {
        const std::size_t count = control_point_count(fit_and_check_bound(glyph, 1000, {.degree = automatic_degree}));
        for (const int degree : {2, 3}) BOOST_TEST(count <= control_point_count(fit(glyph, 1000, {.degree = degree})));
    }
}

BOOST_AUTO_TEST_CASE(extremes_stay_when_asked) {
    for (const int degree : {1, 2, 3, 5}) {
        for (const Glyph& glyph : garamond().glyphs) {
            const Glyph fitted = fit_and_check(glyph, 1000, {.degree = degree, .keep_extrema = true});
            for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
                BOOST_TEST(near(bounds(fitted.contours[i]).min, bounds(glyph.contours[i]).min, 0.005));
                BOOST_TEST(near(bounds(fitted.contours[i]).max, bounds(glyph.contours[i]).max, 0.005));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_larger_budget_buys_a_closer_fit) {
    const Glyph& g = garamond().glyphs.front();
    double last_bound = 1000;
    for (const std::size_t budget : {35U, 50U, 80U}) {
        const Glyph fitted = fit_and_check(g, 1000, {.point_budget = budget});
        BOOST_TEST(control_point_count(fitted) <= budget);
        BOOST_TEST(*fitted.error_bound < std::exchange(last_bound, *fitted.error_bound));
    }
    const Glyph by_tolerance = fit(g, 1000);
    const Glyph by_budget = fit(g, 1000, {.point_budget = control_point_count(by_tolerance)});
    BOOST_TEST(*by_budget.error_bound <= *by_tolerance.error_bound);
}

BOOST_AUTO_TEST_CASE(no_tolerance_gives_the_exact_form) {
    const Glyph& g = garamond().glyphs.front();
    const Glyph exact = fit(g, 1000, {.degree = 5, .tolerance = 0});
    BOOST_TEST(*exact.error_bound == 0);
    BOOST_TEST(hausdorff_distance(g, exact, 1e-4).lower < 1e-9);
    BOOST_TEST(refuses([&] { (void)fit(g, 1000, {.degree = 2, .tolerance = 0}); }, "glyph g: degree 2 cannot"));
}

BOOST_AUTO_TEST_SUITE_END()
