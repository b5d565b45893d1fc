#include "glyphspline/operations.hpp"

#include "glyphspline/measure.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using test::refuses;

namespace {

Glyph square(std::string name, double side) {
    const Spline sides = Spline::open(1, {{0, 0}, {side, 0}, {side, side}, {0, side}, {0, 0}});
    return {.name = std::move(name), .contours = {{{sides}}}, .unknown_keys = {{"mine", "1"}}};
}

Document refined(const std::vector<Step>& steps) {
    Report report;
    return refine({.units_per_em = 1000, .glyphs = {square("a", 100)}}, steps, report);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(whole_jobs)

BOOST_AUTO_TEST_CASE(steps_apply_in_order_and_keep_unknown_keys) {
    const Glyph glyph =
        refined({{"offset", {{"distance", 10}}}, {"transform", {{"matrix", {2, 0, 0, 1, 0, 0}}}}}).glyphs[0];
    BOOST_TEST(std::abs(signed_area(glyph) - 2 * 120 * 120) < 1e-6);
    BOOST_CHECK(glyph.unknown_keys == square("a", 1).unknown_keys);
}

BOOST_AUTO_TEST_CASE(the_caller_says_what_a_higher_degree_makes_of_lines) {
    for (const auto& [lines, degree] : {std::pair("raise", 5), {"keep", 1}, {"cubic", 3}}) {
        const Document raised = refined({{"raise-degree", {{"by", 4}, {"lines", lines}}}});
        BOOST_TEST(raised.glyphs[0].contours[0].splines[0].degree() == degree);
    }
}

BOOST_AUTO_TEST_CASE(a_step_that_does_not_fit_the_table_is_refused) {
    BOOST_TEST(refuses([] { refined({{"bolden"}}); }, "no operation 'bolden'"));
    BOOST_TEST(refuses([] { refined({{"offset"}}); }, "offset needs distance"));
    BOOST_TEST(refuses([] { refined({{"join", {{"tolerance", 1}}}}); }, "no parameter 'tolerance'"));
    BOOST_TEST(refuses([] { refined({{"offset", {{"distance", "far"}}}}); }, "must be 1 number"));
}

BOOST_AUTO_TEST_CASE(a_blend_finds_its_partners_by_name) {
    const Document small{.units_per_em = 1000, .glyphs = {square("a", 100), square("b", 200)}};
    const Document large{.units_per_em = 2000, .glyphs = {square("b", 800), square("a", 600)}};
    Report report;
    const std::vector<Glyph> glyphs = morph(small, large, {}, report).blends.glyphs;
    BOOST_TEST(std::abs(bounds(glyphs[0]).width() - 200) < 1e-9);
    BOOST_TEST(std::abs(bounds(glyphs[1]).width() - 300) < 1e-9);
    BOOST_CHECK(glyphs[0].unknown_keys == small.glyphs[0].unknown_keys);
}

BOOST_AUTO_TEST_CASE(a_bold_oblique_keeps_its_height) {
    Report report;
    Document font{.units_per_em = 1000, .glyphs = {square("a", 500)}};
    font.glyphs[0].advance = 600;
    font = slant(embolden(font, {.x = 40}, report), 45, report);
    const Box box = bounds(font.glyphs[0]);
    BOOST_TEST(distance(box.min, {0, 0}) + distance(box.max, {540 + 500, 500}) < 1e-6);
    BOOST_TEST(*font.glyphs[0].advance == 640);
    BOOST_TEST(*font.info.italic_angle == -45);
}

BOOST_AUTO_TEST_SUITE_END()
