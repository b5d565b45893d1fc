#include "glyphspline/write_font.hpp"

#include <freetype/freetype.h>

#include "font_writer/sfnt.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/distance.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using test::refuses;

#ifdef FT_CONFIG_OPTION_USE_BROTLI
constexpr bool reads_woff2 = true;
#else
constexpr bool reads_woff2 = false;
#endif

BOOST_AUTO_TEST_SUITE(font_writing)

BOOST_AUTO_TEST_CASE(a_font_in_memory_can_be_read_and_be_a_source) {
    const auto disc = [](double radius) {
        return Glyph{.name = "o", .unicodes = {U'o'}, .advance = 600, .contours = {{{circle({300, 250}, radius)}}}};
    };
    for (const FontFormat format : {FontFormat::truetype, FontFormat::cff, FontFormat::woff2}) {
        std::optional<Font> font;
        for (const double radius : {250.3, 100.7}) {
            const auto [bytes, report] = write_font({.units_per_em = 1000, .glyphs = {disc(radius)}}, {format, font});
            if (format == FontFormat::woff2 && !reads_woff2) {
                BOOST_TEST(refuses([&, &file = bytes] { (void)Font::from_memory(file); }, "without Brotli"));
                break;
            }
            font = Font::from_memory(bytes);
            const Glyph found = font->glyph(font->find_character(U'o').value());
            BOOST_TEST(found.advance.value() == 600);
            BOOST_TEST(hausdorff_distance(found, disc(radius), 0.01).lower <= report.curve_error_bound);
            BOOST_TEST(report.curve_error_bound <= 1);
            BOOST_TEST(report.glyphs == 3U);  // With .notdef and a space.
        }
    }
}

BOOST_AUTO_TEST_CASE(a_type_1_italic_keeps_its_angle) {
    const Font source = Font::open("/usr/share/fonts/type1/urw-base35/NimbusSans-Italic.t1");  // "/ItalicAngle -12"
    const Font font = Font::from_memory(write_font(to_document(source, {}), {.source = source}).bytes);
    BOOST_TEST(std::int32_t(sfnt::read(font_writer::read_tables(font)["post"], 4, 4)) == -12 * 65536);
}

BOOST_AUTO_TEST_CASE(a_source_is_known_by_its_checksum) {
    Source source = Font::installed("DejaVu Sans").source();
    BOOST_TEST(open_source(source).info().family == "DejaVu Sans");
    source.sha256[0] ^= 1;
    BOOST_TEST(refuses([&] { (void)open_source(source); }, "has changed"));
}

BOOST_AUTO_TEST_SUITE_END()
