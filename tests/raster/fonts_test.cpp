#include "glyphspline/font.hpp"
#include "glyphspline/raster.hpp"
#include "raster/exact_coverage.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

void add_error(const Font& font, std::uint32_t id, double size, CoverageError& error) {
    const Glyph glyph = font.glyph(id);
    const PreparedGlyph prepared(glyph);
    const double scale = size / font.info().units_per_em;
    Affine map = Affine::translation({0.37 * id, 0.61 * id}) * Affine::scaling(scale, -scale);
    const PixelBox box = prepared.pixel_box(map);
    map = Affine::translation({1.0 - box.left, 1.0 - box.top}) * map;
    const int width = box.width + 2;
    const int height = box.height + 2;
    std::vector<std::uint8_t> mask(std::size_t(width) * height);
    Rasterizer().draw(prepared, map, {mask.data(), width, height, width});
    error.add(mask, exact_coverage(glyph, map, width, height));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(raster_fonts)

BOOST_AUTO_TEST_CASE(glyphs_are_exact_from_8_to_2048_pixels) {
    for (const char* name : {"DejaVu Sans", "EB Garamond 12", "Inter:fontvariations=wght=400"}) {
        const Font font = Font::installed(name);
        for (const double size : {8, 13, 32, 200, 2048}) {
            CoverageError error;
            const std::u32string_view characters = size > 200 ? U"g\u00C5" : U"&@8AQRSWegkmsx\u00C5\u00E7";
            for (const char32_t character : characters) add_error(font, *font.find_character(character), size, error);
            BOOST_TEST(error.largest < 2, name << " at " << size << " is off by " << error.largest);
            BOOST_TEST(error.edge_mean() < 0.35, name << " at " << size << " is off by " << error.edge_mean());
        }
    }
}

BOOST_AUTO_TEST_CASE(every_glyph_of_a_variable_font_is_exact) {
    const Font font = Font::installed("Inter", {.variations = {{"wght", 837}}});
    for (std::uint32_t id = 0; id < font.info().glyph_count; ++id) {
        CoverageError error;
        add_error(font, id, 10, error);
        BOOST_TEST(error.largest < 2, "glyph " << id << " is off by " << error.largest);
    }
}

BOOST_AUTO_TEST_SUITE_END()
