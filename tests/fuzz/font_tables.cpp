// The tables that the font writer reads. An input is a tag and one table, or else a whole font to write glyphs into.

#include "font/attachments.hpp"
#include "font_writer/cff.hpp"
#include "font_writer/glyf_data.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"
#include "glyphspline/transform.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

using namespace font_writer;

void run_cff(std::string_view bytes) {
    const Cff cff = parse_cff(bytes);
    for (std::size_t id = 0; id < cff.charstrings.size(); ++id) (void)scan_charstring(cff, id);
    (void)draws_in_font_units(cff, 1000);
    if (cff.charstrings.empty()) return;
    const std::string written = to_bytes(cff);
    const Cff again = required("a written CFF table opens", [&] { return parse_cff(written); });
    require(again.charstrings == cff.charstrings && again.global_subroutines == cff.global_subroutines &&
                again.strings == cff.strings && again.selection == cff.selection,
            "a written CFF table reads back equal");
}

void run_name(std::string_view bytes) {
    Tables tables{{"name", std::string(bytes)}};
    require(!postscript_name(tables).empty(), "every font has a PostScript name");
    set_names(tables, {.family_name = "New", .style_name = "Regular"}, "New", {});
    require(ascii_name(tables, NameId::family) == "New", "a new family name reads back");
}

void run_gpos(std::string_view bytes) {
    Plan plan{.tables = {{"GPOS", std::string(bytes)}}};
    const GridContour triangle{{{Point{0, 0}}, {Point{9, 0}}, {Point{0, 9}}}};
    plan.slots.assign(4, {.action = GlyphAction::replaced, .outline = GridOutline{.contours = {triangle}}});
    keep_anchor_points(plan);
    (void)gpos::attachments_of(bytes);
}

void run_font(std::string_view bytes) {
    constexpr std::size_t most_glyphs = 50;  // More take longer, and reach nothing new.
    Font font = Font::from_memory(std::string(bytes));
    if (const std::vector<Axis> axes = font.info().axes; !axes.empty()) {
        font = Font::from_memory(std::string(bytes), {.variations = {{axes[0].tag, axes[0].maximum}}});
    }
    if (font.info().glyph_count < 2 || font.info().glyph_count > most_glyphs) return;
    Document document = to_document(font, std::vector<std::uint32_t>{1});
    document.glyphs[0].contours = {{{Spline::open(1, {{0, 0}, {0, 500}, {400, 0}, {0, 0}})}}};
    for (const FontFormat format : {FontFormat::truetype, FontFormat::cff}) {
        attempt([&] {
            const WriteFontOptions options{.format = format, .source = font, .family_name = "New"};
            const Font written = Font::from_memory(write_font(document, options, {.threads = 1}).bytes);
            require(written.info().glyph_count == font.info().glyph_count, "a written font keeps its glyphs");
        });
    }
}

}  // namespace

void run(std::string_view bytes) {
    if (bytes.starts_with("CFF ")) return run_cff(bytes.substr(4));
    if (bytes.starts_with("glyf")) return void(parse_glyph(bytes.substr(4)));
    if (bytes.starts_with("name")) return run_name(bytes.substr(4));
    if (bytes.starts_with("GPOS")) return run_gpos(bytes.substr(4));
    run_font(bytes);
}

}  // namespace glyphspline::fuzz
