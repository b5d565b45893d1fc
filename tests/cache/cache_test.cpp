#include <future>

#include "cache/cache_data.hpp"
#include "font/direct_outlines.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

constexpr int side = 48;
using Pixels = std::vector<std::uint8_t>;

/// Two ems each way, from half an em to the left of the origin and below it.
Pixels mask_from(const Font& font, const auto& draw) {
    const double scale = side / (2 * font.info().units_per_em);
    Pixels pixels(std::size_t{side} * side);
    draw(Affine{scale, 0, 0, scale, side / 4.0, side / 4.0}, MaskView{pixels.data(), side, side, side});
    return pixels;
}

Pixels cached_mask(const GlyphCache& glyphs, std::uint32_t id) {
    return mask_from(*glyphs.typeface().font(), [&](const auto&... to) { glyphs.draw(id, to...); });
}

/// From the outline that FreeType loads.
Pixels imported_mask(const Font& font, std::uint32_t id) {
    return mask_from(font, [&](const auto&... to) { Rasterizer().draw(PreparedGlyph(font.glyph(id)), to...); });
}

bool agree(const Pixels& a, const Pixels& b) {
    return std::ranges::equal(a, b, [](int first, int second) { return std::abs(first - second) <= 1; });
}

void check_direct_masks(const Font& font, const GlyphCache& glyphs, std::uint32_t step) {
    Path path;
    for (std::uint32_t id = 0; id < font.info().glyph_count; id += step) {
        BOOST_TEST_CONTEXT(font.info().file << ", glyph " << id) {
            BOOST_TEST(draw_directly(font, id, path));
            BOOST_TEST(agree(cached_mask(glyphs, id), imported_mask(font, id)));
        }
    }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cache)

BOOST_AUTO_TEST_CASE(masks_from_the_tables_are_those_of_the_imported_glyphs) {
    for (const char* name : {"DejaVu Serif", "Liberation Sans:italic", "EB Garamond 12", "Latin Modern Roman"}) {
        const Font font = Font::installed(name);
        check_direct_masks(font, GlyphCache(Typeface(font), std::nullopt), 23);
    }
}

BOOST_AUTO_TEST_CASE(other_variations_give_what_opening_there_gives) {
    for (const auto& [file, step] : {std::pair{"/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf", 23},
                                     {"tests/fuzz/corpus/first_mask/variable.otf", 1}}) {
        const GlyphCache regular(Typeface(Font::open(file)), std::nullopt);
        for (const double weight : {170.0, 837.0}) {
            const std::vector<Variation> location{{"wght", weight}};
            const GlyphCache varied = regular.with_variations(location);
            const Font opened = Font::open(file, {.variations = location});
            check_direct_masks(opened, varied, step);
            const std::uint32_t a = opened.find_character('a').value();
            BOOST_TEST((varied.glyph(a).contours == opened.glyph(a).contours));
            BOOST_TEST((varied.glyph(a).advance == opened.glyph(a).advance));
            BOOST_TEST(!agree(cached_mask(varied, a), cached_mask(regular, a)));
        }
        BOOST_TEST(refuses([&] { (void)regular.with_variations({{{"wdht", 1}}}); }, "wdht"));
    }
}

BOOST_AUTO_TEST_CASE(a_stroke_belongs_to_the_outline) {
    Contour line{.splines = {Spline::open(1, {{0, 0}, {100, 0}})}, .closed = false};
    line.stroke = StrokeStyle{.width = 20};
    const Document document{.units_per_em = 1000, .glyphs = {{.name = "bar", .contours = {line}}}};
    const GlyphCache glyphs(Typeface(document, std::nullopt));
    Box box;
    glyphs.outline(0, 1).path.for_each([&](Path::Verb, std::span<const Point> points) {
        for (const Point point : points) box.include(point);
    });
    BOOST_TEST((box == Box{{0, -10}, {100, 10}}));
    BOOST_TEST(glyphs.center_lines(0, 1).path.empty());
}

BOOST_AUTO_TEST_CASE(the_budget_evicts_all_but_what_is_used_or_promised) {
    const GlyphCache glyphs(Typeface(Font::installed("DejaVu Sans")), std::nullopt, 50'000);
    const std::weak_ptr<const Glyph> idle = glyphs.data().glyph(10);
    const Glyph* const promised = &glyphs.glyph(12);
    const PreparedGlyph::Outline* const promised_outline = &glyphs.prepared(13).outline();
    BOOST_TEST(!idle.expired());
    for (std::uint32_t id = 100; id < 300; ++id) cached_mask(glyphs, id);

    const std::weak_ptr<const Glyph> used = glyphs.data().glyph(11);
    for (std::uint32_t id = 300; id < 600; ++id) {
        cached_mask(glyphs, id);
        cached_mask(glyphs, 11);
    }
    BOOST_TEST(idle.expired());
    BOOST_TEST(!used.expired());
    BOOST_TEST(&glyphs.glyph(12) == promised);
    BOOST_TEST(&glyphs.prepared(13).outline() == promised_outline);
}

BOOST_AUTO_TEST_CASE(threads_draw_while_their_glyphs_are_evicted) {
    const Font font = Font::installed("DejaVu Sans");
    constexpr std::uint32_t count = 12;
    std::vector<Pixels> expected;
    for (std::uint32_t id = 0; id < count; ++id) expected.push_back(imported_mask(font, 36 + id));
    for (const std::size_t budget : {1, 5000}) {
        const GlyphCache glyphs(Typeface(font), std::nullopt, budget);
        const auto wrong_masks = [&](std::uint32_t stride) {
            int wrong = 0;
            for (std::uint32_t i = 0; i < 300; ++i) {
                const std::uint32_t id = i * stride % count;
                wrong += int(!agree(cached_mask(glyphs, 36 + id), expected[id]));
                wrong += int(glyphs.data().path(36 + id, GlyphPart::outline, 1)->path.empty());
            }
            return wrong;
        };
        std::vector<std::future<int>> threads;
        for (const int stride : {1, 1, 5, 7}) threads.push_back(std::async(std::launch::async, wrong_masks, stride));
        for (std::future<int>& thread : threads) BOOST_TEST(thread.get() == 0);
    }
}

BOOST_AUTO_TEST_SUITE_END()
