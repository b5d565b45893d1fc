#include "glyphspline/font.hpp"

#include <numeric>
#include <thread>

#include "font/harfbuzz.hpp"
#include "font/outline.hpp"
#include "glyphspline/measure.hpp"
#include "spline/assembly.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using test::near;
using test::refuses;

BOOST_AUTO_TEST_SUITE(assembly)

BOOST_AUTO_TEST_CASE(every_spline_comes_back_from_its_beziers) {
    for (const Spline& spline : test::assorted_splines()) {
        const std::vector<Bezier> segments = to_beziers(spline);
        const Contour contour = to_contour(segments, false);
        BOOST_TEST_REQUIRE(contour.splines.size() == 1U);
        for (std::size_t i = 0; i < segments.size(); ++i) {
            BOOST_TEST(near(evaluate(contour.splines[0], double(i) + 0.3), evaluate(segments[i], 0.3)));
        }
    }
}

BOOST_AUTO_TEST_CASE(runs_become_splines_and_implied_points_simple_knots) {
    const std::vector<Bezier> segments{{{0, 0}, {0, 4}},
                                       {{0, 4}, {2, 4}},
                                       {{2, 4}, {4, 4}, {4, 2}},
                                       {{4, 2}, {4, 0}, {2, 0}},
                                       {{2, 0}, {1, 0}, {0, 0}}};
    const Contour contour = to_contour(segments, true);
    BOOST_TEST_REQUIRE(contour.splines.size() == 2U);
    BOOST_TEST((contour.splines[0] == Spline::open(1, {{0, 0}, {0, 4}, {2, 4}})));
    BOOST_TEST((contour.splines[1] ==
                Spline::open(2, {{2, 4}, {4, 4}, {4, 0}, {2, 0}, {1, 0}, {0, 0}}, {0, 0, 0, 1, 2, 2, 3, 3, 3})));
}

BOOST_AUTO_TEST_CASE(a_loop_of_implied_points_is_periodic) {
    const Spline loop = Spline::periodic(2, {{0, 0}, {0, 240}, {240, 240}, {240, 0}});
    BOOST_TEST((to_contour(to_beziers(loop), true).splines == std::vector{loop}));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(import_rules)

BOOST_AUTO_TEST_CASE(a_small_gap_is_snapped_shut_with_its_handle) {
    Outline outline;
    outline.move_to({0, 0});
    outline.draw({{100, 0}});
    outline.draw({{100, 100}, {0.1, 0.2}, {0.1, 0.2}});
    const std::vector<Spline> splines = outline.to_contours().at(0).splines;
    BOOST_TEST_REQUIRE(splines.size() == 2U);
    BOOST_TEST((splines[1] == Spline::open(3, {{100, 0}, {100, 100}, {0, 0}, {0, 0}})));
}

BOOST_AUTO_TEST_CASE(a_wider_gap_gets_a_line) {
    Outline outline;
    outline.move_to({0, 0});
    outline.draw({{100, 0}, {100, 100}, {0, 0.3}});
    BOOST_TEST((outline.to_contours().at(0).splines.at(1) == Spline::open(1, {{0, 0.3}, {0, 0}})));
}

BOOST_AUTO_TEST_CASE(what_has_no_length_goes_but_a_loop_of_one_segment_stays) {
    Outline outline;
    outline.move_to({5, 5});
    outline.move_to({0, 0});
    outline.draw({{0, 0}});
    outline.draw({{120, 160}, {-120, 160}, {0, 0}});
    const std::vector<Contour> contours = outline.to_contours();
    BOOST_TEST_REQUIRE(contours.size() == 1U);
    BOOST_TEST(contours[0].splines.size() == 1U);
    BOOST_TEST(near(signed_area(contours[0]), 5760));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(fonts)

BOOST_AUTO_TEST_CASE(many_threads_read_what_one_does) {
    const Font font = Font::installed("EB Garamond 12");
    std::vector<std::uint32_t> ids(300);
    std::iota(ids.begin(), ids.end(), 0);
    std::vector<std::vector<Glyph>> results(8);
    {
        std::vector<std::jthread> threads;
        for (auto& result : results) threads.emplace_back([&] { result = font.glyphs(ids); });
    }
    const std::vector<Glyph> alone = font.glyphs(ids, 1);
    for (const auto& result : results) BOOST_TEST((result == alone));
}

BOOST_AUTO_TEST_CASE(glyphs_are_found_by_character_name_and_id) {
    const Font font = Font::installed("DejaVu Sans");
    const Glyph glyph = font.glyph(font.find_character(U'é').value());
    BOOST_TEST(glyph.name == "eacute");
    BOOST_TEST((glyph.unicodes == std::vector{U'é'}));
    BOOST_TEST((font.find_name("eacute") == glyph.id));
    BOOST_TEST((font.find_name(".notdef") == 0U));
    BOOST_TEST((font.find_name("gid7") == 7U));
    BOOST_TEST(!font.find_name("no such name"));
    BOOST_TEST(!font.find_character(U'骨'));
    BOOST_TEST(refuses([&] { (void)font.glyph(70000); }, "no glyph 70000"));
}

BOOST_AUTO_TEST_CASE(harfbuzz_knows_every_format) {
    for (const char* name : {"DejaVu Sans", "Cantarell", "C059:fontformat=Type 1"}) {
        const Font font = Font::installed(name);
        hb_codepoint_t id = 0;
        BOOST_TEST(hb_font_get_nominal_glyph(harfbuzz_font(font), 'g', &id));
        BOOST_TEST(font.glyph(id).name == "g");
        BOOST_TEST(hb_font_get_glyph_h_advance(harfbuzz_font(font), id) == font.glyph(id).advance.value());
    }
}

BOOST_AUTO_TEST_CASE(what_is_not_a_font_is_refused) {
    BOOST_TEST(refuses([] { (void)Font::from_memory("some words"); }, "not a font"));
    BOOST_TEST(refuses([] { (void)Font::from_memory(""); }, "not a font"));
    BOOST_TEST(refuses([] { (void)Font::open("absent.ttf"); }, "absent.ttf: cannot read: No such file"));
    BOOST_TEST(refuses([] { (void)Font::installed("DejaVu Sands"); }, "no installed font"));
}

BOOST_AUTO_TEST_SUITE_END()
