#include "font_writer/embedded.hpp"

#include <numeric>

#include "font_writer/cff.hpp"
#include "font_writer/glyf_data.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

std::vector<Slot> embedded_slots(const EmbeddedFont& font) {
    std::vector<Slot> slots;
    for (const auto& [contours, advance] : font.glyphs) {
        slots.push_back({.action = GlyphAction::replaced,
                         .name = std::to_string(slots.size()),
                         .advance = advance,
                         .outline = GridOutline{font.curves, contours}});
    }
    return slots;
}

/// With just the tables that ISO 32000 asks for.
std::string embedded_truetype(const EmbeddedFont& font) {
    const auto [low, high] = font.box();
    Plan plan{.slots = embedded_slots(font)};
    plan.tables["head"] = words16({1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, font.units_per_em, 0, 0, 0, 0, 0, 0, 0, 0}) +
                          words16({low.x, low.y, high.x, high.y, 0, 8, 2, 0, 0});
    write_glyf(plan);
    int widest = 0;
    for (const Slot& slot : plan.slots) {
        append16(plan.tables["hmtx"], {slot.advance, slot.box.empty() ? 0 : slot.box.min.x});
        widest = std::max(widest, slot.advance);
    }
    plan.tables["hhea"] =
        words16({1, 0, high.y, low.y, 0, widest, low.x, 0, high.x, 1, 0, 0, 0, 0, 0, 0, 0, plan.slots.size()});
    return pack(plan.tables);
}

std::string embedded_cff(const EmbeddedFont& font) {
    const std::size_t count = font.glyphs.size();
    Cff cff{
        .name = font.name, .charset = std::vector<int>(count), .subfonts = {{}}, .selection = std::vector<int>(count)};
    std::iota(cff.charset.begin(), cff.charset.end(), 0);
    cff.top.set(Key::character_collection, {double(cff.add_string("Adobe")), double(cff.add_string("Identity")), 0});
    cff.top.set(Key::cid_count, {double(count)});
    const auto [low, high] = font.box();
    cff.top.set(Key::font_box, {low.x, low.y, high.x, high.y});
    if (const double em = font.units_per_em; em != 1000) {
        // Readers multiply the two matrices, and differ in what they take a missing one to be.
        cff.top.set(Key::font_matrix, {1 / em, 0, 0, 1 / em, 0, 0});
        cff.subfonts[0].font.set(Key::font_matrix, {1, 0, 0, 1, 0, 0});
    }
    cff.subfonts[0].hints.set(Key::default_width, {0});
    for (const Slot& slot : embedded_slots(font)) cff.charstrings.push_back(to_charstring(slot, cff.subfonts[0]));
    return to_bytes(std::move(cff));
}

}  // namespace

Box EmbeddedFont::box() const {
    Box all{{}, {}};
    for (const Glyph& glyph : glyphs) {
        for (const GridContour& contour : glyph.contours) {
            for (const GridPoint& point : contour.points) all.include(point.at);
        }
    }
    return all;
}

std::string to_bytes(const EmbeddedFont& font) {
    return font.curves == Curves::quadratic ? embedded_truetype(font) : embedded_cff(font);
}

}  // namespace glyphspline::font_writer
