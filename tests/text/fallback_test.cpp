#include "glyphspline/measure.hpp"
#include "glyphspline/text.hpp"
#include "support/checks.hpp"
#include "text/clusters.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

/// Each character is a triangle half an em wide and high.
Typeface typeface_with(std::u32string_view characters, double em = 1000, double ascender = 0.8) {
    Document document{.units_per_em = em, .metrics = VerticalMetrics{ascender * em, -0.2 * em, 0}};
    const Contour triangle{{Spline::periodic(1, {{0, 0}, {em / 2, 0}, {0, em / 2}})}};
    for (const char32_t character : characters)
        document.glyphs.push_back({.unicodes = {character}, .advance = em / 2, .contours = {triangle}});
    return Typeface(document);
}

/// The text of each run of the first line, followed by the number of its typeface.
std::string runs_of(const Layout& layout) {
    std::string runs;
    for (const Layout::Run& run : layout.lines.at(0).runs)
        runs += layout.text.substr(run.begin, run.end - run.begin) + std::to_string(run.typeface);
    return runs;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fallback)

BOOST_AUTO_TEST_CASE(a_cluster_is_set_in_the_first_typeface_that_has_all_of_it) {
    const Fallback others{{typeface_with(U"z"), typeface_with(U"bc"), typeface_with(U"abcx\u0332")}};
    const auto set = [&](const char* text) { return lay_out(typeface_with(U"ax"), text, {.fallback = others}); };
    BOOST_TEST(runs_of(set("abca")) == "a0bc1a0");
    BOOST_TEST(runs_of(set("xx\u0332b")) == "x0x\u03321b2");
    BOOST_TEST(set("xx\u0332b").typefaces.size() == 3U);  // One is never used.
    BOOST_TEST(set("xx\u0332b").fallback_report.notes.size() == 2U);

    const Layout lacking = set("b\u0333q");  // None has the mark, so the base decides.
    BOOST_TEST(runs_of(lacking) == "b\u03331q0");
    BOOST_TEST((lacking.missing == U"q\u0333"));
}

BOOST_AUTO_TEST_CASE(a_fallback_is_scaled_to_the_first_em_and_makes_room_for_itself) {
    const Typeface first = typeface_with(U"a");
    const Layout layout = lay_out(first, "a\nba\na", {.fallback = {{typeface_with(U"b", 4000, 1.5)}}});
    BOOST_TEST(near(layout.lines[1].runs[1].glyphs[0].origin, {500, -1700}));
    BOOST_TEST(near(layout.lines[2].origin, {0, -2700}));
    BOOST_TEST(near(signed_area(to_glyph(first, layout)), 4 * 500 * 500 / 2.0));
}

BOOST_AUTO_TEST_CASE(a_script_that_joins_is_turned_in_a_column) {
    const Typeface typeface = typeface_with(U"\u182E\u1823");
    const Layout layout = lay_out(typeface, "\u182E\u1823\n\u1823", {.shaping = {Direction::top_to_bottom}});
    BOOST_TEST(layout.lines[0].runs[0].sideways);
    BOOST_TEST(near(layout.lines[0].length, 1000));
    BOOST_TEST(near(layout.lines[1].origin, {1000, 0}));  // Mongolian columns follow each other to the right.
    const Box ink = bounds(to_glyph(typeface, layout));
    BOOST_TEST(near(ink.min, {-300, -1000}));  // The baseline lies 300 from the middle of the line.
    BOOST_TEST(near(ink.max, {1200, 0}));
}

BOOST_AUTO_TEST_CASE(clusters_end_where_unicode_ends_them) {
    for (const std::u32string cluster :
         {U"a", U"e\u0301\u0323", U"\u0915\u093F", U"\u1100\u1161\u11A8", U"\U0001F44D\U0001F3FD",
          U"\U0001F1E9\U0001F1EA", U"\U0001F468\u200D\U0001F469\u200D\U0001F467", U"1\uFE0F\u20E3"}) {
        BOOST_TEST((first_cluster(cluster + cluster) == cluster));
    }
}

BOOST_AUTO_TEST_CASE(the_spaces_that_shape_mongolian_stay_with_its_letters) {
    const LayoutOptions options{.fallback = {{typeface_with(U"\u1820\u180E\u202F")}}};
    BOOST_TEST(lay_out(typeface_with(U"a"), "\u1820\u180E\u1820\u202F\u1820", options).lines[0].runs.size() == 1U);
}

BOOST_AUTO_TEST_CASE(nothing_follows_the_installed_fonts) {
    Fallback fallback;
    fallback.add("serif");
    BOOST_TEST(refuses([&] { fallback.add("DejaVu Sans"); }, "last fallback"));
}

BOOST_AUTO_TEST_SUITE_END()
