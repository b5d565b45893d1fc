#include "glyphspline/nesting.hpp"

#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

Contour square(double from, double to) {
    return {{Spline::periodic(1, {{from, from}, {to, from}, {to, to}, {from, to}})}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(nesting)

BOOST_AUTO_TEST_CASE(counters_are_holes_and_islands_ink_whichever_way_they_run) {
    for (unsigned directions = 0; directions < 8; ++directions) {
        Glyph glyph{.contours = {square(2, 8), square(0, 10), square(4, 6)}};
        for (unsigned i = 0; i < 3; ++i) {
            if (directions >> i & 1) glyph.contours[i] = reverse(glyph.contours[i]);
        }
        BOOST_TEST(near(signed_area(orient_counters(glyph)), 100 - 36 + 4));
    }
}

BOOST_AUTO_TEST_CASE(a_thousand_rings_alternate) {
    Glyph dial;
    for (int half = 1; half <= 1000; ++half) dial.contours.push_back(square(-half, half));
    // Each pair of neighbours leaves 4 (n + n - 1), so the sum is 4 (1 + 2 + ... + 1000).
    BOOST_TEST(near(signed_area(orient_counters(dial)), 4 * 500'500));
}

BOOST_AUTO_TEST_CASE(shapes_that_overlap_are_both_ink) {
    BOOST_TEST(near(signed_area(orient_counters({.contours = {square(0, 10), reverse(square(6, 12))}})), 136));
}

BOOST_AUTO_TEST_SUITE_END()
