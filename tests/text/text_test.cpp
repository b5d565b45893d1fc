#include "glyphspline/text.hpp"

#include <random>

#include "formats/text.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

using Lines = std::vector<std::string>;

/// Every lower-case letter and the hyphen are 100 wide, and a space is 250.
Typeface plain_typeface() {
    Document document{.units_per_em = 1000, .metrics = VerticalMetrics{800, -200, 100}};
    for (const char32_t character : std::u32string_view(U"abcdefghijklmnopqrstuvwxyz-")) {
        document.glyphs.push_back({.name = to_utf8(character), .unicodes = {character}, .advance = 100});
    }
    return Typeface(document);
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    for (int i = 0; i < times; ++i) all += text;
    return all;
}

Lines lines_of(const std::string& text, std::optional<double> width) {
    Lines lines;
    for (const Layout::Line& line : lay_out(plain_typeface(), text, {.width = width}).lines) {
        lines.push_back(text.substr(line.begin, line.end - line.begin));
    }
    return lines;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(shaped_text)

BOOST_AUTO_TEST_CASE(clusters_are_bytes_and_a_ligature_is_one_glyph) {
    const Font font = Font::installed("DejaVu Sans");
    const std::vector<ShapedGlyph> glyphs = shape(Typeface(font), "\u00E9fix");
    BOOST_REQUIRE(glyphs.size() == 3);
    BOOST_TEST(glyphs[1].id == *font.find_name("fi"));
    BOOST_TEST(glyphs[1].cluster == 2);
    BOOST_TEST(glyphs[2].cluster == 4);
    BOOST_TEST(shape(Typeface(font), "\u00E9fix", {.features = "-liga"}).size() == 4);
    BOOST_TEST(shape(Typeface(font), "\u05D0\u05D1").front().cluster == 2);
    BOOST_TEST(shape(Typeface(font), "").empty());
}

BOOST_AUTO_TEST_CASE(mixed_text_is_shaped_run_by_run) {
    const Typeface typeface(Font::installed("DejaVu Sans"));
    const auto names = [&](const std::string& text, Direction direction) {
        Lines found;
        for (const ShapedGlyph& glyph : shape(typeface, text, {direction}))
            found.push_back(typeface.glyph(glyph.id).name);
        return joined(found, " ");
    };
    // Tah is final, khah medial and lam initial, as Unicode's presentation forms name them.
    const std::string word = "\u0627\u0644\u062E\u0637";
    BOOST_TEST(names("ab " + word, Direction::automatic) == "a b space uniFEC2 uniFEA8 uniFEDF uni0627");
    BOOST_TEST(names("ab " + word, Direction::right_to_left) == "uniFEC2 uniFEA8 uniFEDF uni0627 space a b");
    BOOST_TEST(names("\u05D0 12", Direction::automatic) == "one two space uni05D0");
    BOOST_TEST(names("ab", Direction::right_to_left) == "b a");  // One run obeys its caller.
}

BOOST_AUTO_TEST_CASE(a_glyph_that_the_font_lacks_gets_an_id_after_the_font_s) {
    const Font font = Font::installed("DejaVu Sans");
    const Typeface typeface(Document{.glyphs = {{.name = "logo", .unicodes = {0x10FFF0}, .advance = 12.5}}}, font);
    const std::vector<ShapedGlyph> glyphs = shape(typeface, "\U0010FFF0a");
    BOOST_TEST(glyphs[0].id == font.info().glyph_count);
    BOOST_TEST(glyphs[0].advance.x == 12.5);
    BOOST_TEST(typeface.glyph(glyphs[0].id).name == "logo");
    BOOST_TEST(glyphs[1].advance.x == *font.glyph(glyphs[1].id).advance);
    BOOST_TEST(refuses([&] { (void)typeface.glyph(typeface.glyph_count()); }, "no glyph has the id"));
}

BOOST_AUTO_TEST_CASE(every_kind_of_line_end_starts_a_paragraph) {
    BOOST_TEST(lines_of("a\r\nb\rc\n\nd\u2028e\n", std::nullopt) == (Lines{"a", "b", "c", "", "d", "e"}));
    BOOST_TEST(lines_of("", 100).empty());
    const Layout layout = lay_out(plain_typeface(), "abc\nd", {.line_space = 5});
    BOOST_TEST((layout.extent == Box{{0, -1305}, {300, 800}}));
}

BOOST_AUTO_TEST_CASE(lines_take_what_fits) {
    BOOST_TEST(lines_of("ab cd   ef", 650) == (Lines{"ab cd", "ef"}));
    BOOST_TEST(lines_of("ab cd ef", 649) == (Lines{"ab", "cd", "ef"}));
    BOOST_TEST(lines_of("abcde", 200) == (Lines{"ab", "cd", "e"}));
    BOOST_TEST(lines_of("ab c", 1) == (Lines{"a", "b", "c"}));
}

BOOST_AUTO_TEST_CASE(spaces_at_the_end_of_a_line_take_no_room) {
    for (const std::string blanks : {" ", "   ", "\t", "\u2003", "\u3000"}) {
        const Layout ended =
            lay_out(plain_typeface(), "abc" + blanks + "\nd" + blanks, {.alignment = Alignment::right});
        BOOST_TEST(ended.extent.width() == 300);
        BOOST_TEST(ended.lines[1].origin.x == 200);
        const Layout broken =
            lay_out(plain_typeface(), "abc" + blanks + "de" + blanks, {.width = 400, .alignment = Alignment::center});
        BOOST_REQUIRE(broken.lines.size() == 2U);
        BOOST_TEST(broken.lines[0].origin.x == 50);
        BOOST_TEST(broken.lines[1].origin.x == 100);
    }
}

BOOST_AUTO_TEST_CASE(a_soft_hyphen_shows_at_a_break_and_must_fit) {
    BOOST_TEST(lines_of("a bc\u00ADdef", 650) == (Lines{"a bc\u00AD", "def"}));
    BOOST_TEST(lay_out(plain_typeface(), "a bc\u00ADdef", {.width = 650}).lines[0].length == 650);
    BOOST_TEST(lines_of("a bc\u00ADdef", 600) == (Lines{"a", "bc\u00ADdef"}));
}

BOOST_AUTO_TEST_CASE(lines_end_between_flags_and_not_within_them) {
    const std::string flag = "\U0001F1E9\U0001F1EA";  // Two missing glyphs, each 500 wide.
    BOOST_TEST(lines_of("a" + flag + flag + "b", 1700) == (Lines{"a" + flag, flag + "b"}));
}

BOOST_AUTO_TEST_CASE(every_character_can_be_set) {
    const Typeface typeface = plain_typeface();
    std::size_t set = 0;
    // The planes that are left out hold only ideographs, private characters or nothing.
    for (const char32_t plane : {0x00000, 0x10000, 0xE0000}) {
        std::string text;
        for (char32_t character = plane; character < plane + 0x10000; ++character) {
            if (character < 0xD800 || character > 0xDFFF) text += (character % 64 ? "a" : "\na") + to_utf8(character);
        }
        set += lay_out(typeface, text).missing.size();
    }
    BOOST_TEST(set > 180'000U);
}

BOOST_AUTO_TEST_CASE(any_characters_at_all_are_laid_out_in_order) {
    const Typeface typeface(Font::installed("DejaVu Sans"));
    constexpr std::array<char32_t, 10> blocks{0, 0x20, 0x300, 0x5D0, 0x620, 0x900, 0x2000, 0x2050, 0xFFC0, 0x1F600};
    std::mt19937 random(1);
    for (int trial = 0; trial < 500; ++trial) {
        std::string text;
        for (int i = 0; i < 40; ++i) text += to_utf8(blocks[random() % blocks.size()] + char32_t(random() % 64));
        std::size_t reached = 0;
        bool is_sound = true;
        for (const Layout::Line& line : lay_out(typeface, text, {.width = 9000}).lines) {
            is_sound &= std::exchange(reached, line.end) <= line.begin;
            std::size_t bytes = 0;
            for (const Layout::Run& run : line.runs) {
                bytes += run.end - run.begin;
                for (const auto& glyph : run.glyphs) is_sound &= run.begin <= glyph.cluster && glyph.cluster < run.end;
            }
            is_sound &= bytes == line.end - line.begin;
        }
        BOOST_TEST(is_sound, "trial " << trial);
    }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_set_is_refused) {
    const Typeface typeface = plain_typeface();
    BOOST_TEST(refuses([&] { (void)shape(typeface, "ab\xC3"); }, "not UTF-8, at its byte 3"));
    BOOST_TEST(refuses([&] { (void)lay_out(typeface, std::string(max_text_bytes + 1, 'a')); }, "the limit"));
    BOOST_TEST(shape(typeface, "a" + repeated("\u0301", 255)).size() == 256U);
    BOOST_TEST(refuses([&] { (void)shape(typeface, "a" + repeated("\u0301\u200D", 128)); }, "from its byte 2"));
    BOOST_TEST(lay_out(typeface, repeated("()", 2001) + "\n\u05D0" + repeated("()", 2000)).lines.size() == 2U);
    BOOST_TEST(refuses([&] { (void)lay_out(typeface, "\u05D0" + repeated("()", 2001)); }, "2001 brackets"));
    const std::string embed = to_utf8(0x202D), isolate = to_utf8(0x2067), end_isolate = to_utf8(0x2069);
    BOOST_TEST(lay_out(typeface, repeated(isolate + embed + "a" + end_isolate, 100)).lines.size() == 1U);
    BOOST_TEST(refuses([&] { (void)lay_out(typeface, repeated(embed, 63) + isolate + end_isolate); }, "too deep"));
    BOOST_TEST(refuses([&] { (void)lay_out(typeface, "a", {.width = NAN}); }, "positive width"));
    BOOST_TEST((lay_out(typeface, "zZ\u200D?Z").missing == U"?Z"));
}

BOOST_AUTO_TEST_SUITE_END()
