#include "draw/basis_family.hpp"
#include "draw/canvas.hpp"
#include "draw/construction_geometry.hpp"
#include "draw/frame.hpp"
#include "glyphspline/derivatives.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(draw)

BOOST_AUTO_TEST_CASE(colors_are_read_as_css_and_hb_view_write_them) {
    BOOST_TEST((parse_color("#FF0033") == Color{1, 0, 0.2}));
    BOOST_TEST((parse_color("f036") == Color{1, 0, 0.2, 0.4}));
    BOOST_TEST((parse_color("rgba(255, 0%, 51, 0.4)") == Color{1, 0, 0.2, 0.4}));
    BOOST_TEST((parse_color(" Transparent") == Color{0, 0, 0, 0}));
    for (const char* text : {"", "#", "12345", "ggg", "-1-1-1", "1234567890"}) BOOST_TEST(!parse_color(text), text);
}

BOOST_AUTO_TEST_CASE(what_cairo_would_drop_in_silence_is_refused) {
    Canvas canvas(PictureFormat::png, {10, 10}, palette::paper);
    BOOST_TEST(refuses([&] { canvas.line({0, 0}, {std::nan(""), 5}, {}); }, "cannot be drawn"));
    BOOST_TEST(refuses([&] { canvas.line({0, 0}, {5, 1e8}, {}); }, "cannot be drawn"));
    BOOST_TEST(refuses([] { const Canvas wide(PictureFormat::png, {32768, 1}, {}); }, "too large"));
    BOOST_TEST(refuses([] { const Canvas wide(PictureFormat::pdf, {1e7, 1}, {}); }, "too large"));
    BOOST_TEST(refuses([] { const Canvas empty(PictureFormat::svg, {0, 1}, {}); }, "empty"));
}

BOOST_AUTO_TEST_CASE(a_scene_or_style_that_makes_no_sense_is_refused) {
    const auto draws = [](const RenderOptions& style) { return [=] { (void)render({}, style, PictureFormat::svg); }; };
    BOOST_TEST(refuses(draws({.foreground = {255, 0, 0}}), "from 0 to 1"));
    BOOST_TEST(refuses(draws({.line_width = std::nan("")}), "line width"));
    BOOST_TEST(refuses([] { (void)side_by_side({}, std::array<std::size_t, 1>{}, 0); }, "no glyph 0"));
    const Scene cut{.text = Layout{.lines = {{.begin = 5, .end = 6, .runs = {{}}}}}};
    BOOST_TEST(refuses([&] { (void)render(cut, {}, PictureFormat::svg); }, "beyond its text"));
}

BOOST_AUTO_TEST_CASE(an_error_that_sticks_to_the_context_is_reported) {
    Canvas canvas(PictureFormat::pdf, {10, 10}, palette::paper);
    canvas.text({0, 5}, "x", {.size = std::nan("")});
    BOOST_TEST(refuses([&] { (void)canvas.finish(); }, "Cairo"));
}

BOOST_AUTO_TEST_CASE(any_bytes_make_a_label_that_stays_text) {
    Canvas canvas(PictureFormat::svg, {10, 10}, palette::paper);
    canvas.text({0, 5}, "<a&\x01\xff", {});
    BOOST_TEST(canvas.finish().find(">&lt;a&amp;\uFFFD\uFFFD</text>") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(the_frame_holds_ink_that_passes_the_advance) {
    const Glyph slab{.advance = 10, .contours = {{{Spline::periodic(1, {{-20, -50}, {30, -50}, {30, 5}})}}}};
    const Scene scene = side_by_side({{slab}}, std::array<std::size_t, 2>{}, 0, Interval{-2, 8});
    const Frame frame = frame_of(scene, {.scale = 2, .margin = {1, 2, 3, 4}});
    BOOST_TEST(near(frame.size, {2 * 60 + 6, 2 * 58 + 4}));
    BOOST_TEST(near(frame.to_pixels({-20, 8}), {4, 1}));
}

BOOST_AUTO_TEST_CASE(each_span_lies_in_its_hull) {
    for (const Spline& spline : assorted_splines()) {
        const std::vector<Bezier> segments = to_beziers(spline);
        const std::vector<Polyline> hulls = span_hulls(spline);
        BOOST_REQUIRE(hulls.size() == segments.size());
        for (std::size_t span = 0; span < hulls.size(); ++span) {
            const Polyline& hull = hulls[span];
            const Point middle = evaluate(segments[span], 0.5);
            for (std::size_t i = 1; i < hull.size(); ++i)
                BOOST_TEST(cross(hull[i] - hull[i - 1], middle - hull[i]) > -1e-6);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_comb_of_an_arc_is_even_and_stands_outside) {
    const Spline arc = Spline::open(2, {{50, 0}, {50, 50}, {0, 50}}, {}, {1, std::sqrt(0.5), 1});
    const Comb comb = curvature_combs({.contours = {{{arc}, false}}}).at(0);
    BOOST_TEST(norm(comb.tips.front()) > 51);
    for (const Point tip : comb.tips) BOOST_TEST(near(norm(tip), norm(comb.tips.front())));
}

BOOST_AUTO_TEST_CASE(a_splines_basis_gives_its_points_and_derivatives) {
    for (const Spline& spline : assorted_splines()) {
        const BasisFamily family(spline);
        const double u = std::lerp(spline.domain().start, spline.domain().end, 0.9137);
        for (int nth = 0; nth < 3; ++nth) {
            const std::vector<double> values = family.at(u, nth);
            Point sum;
            for (std::size_t i = 0; i < values.size(); ++i) sum += values[i] * spline.points().at(i);
            BOOST_TEST(near(sum, derivative(spline, u, nth), 1e-7));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
