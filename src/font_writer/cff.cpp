#include "font_writer/cff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "fit/parallel.hpp"
#include "font/bytes.hpp"
#include "font/design_space.hpp"
#include "font/style_name.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::font_writer {
namespace {

/// With names for its glyphs or, if there are more than string ids can count, CID-keyed.
Cff empty_cff(Plan& plan) {
    constexpr std::size_t most_names = 64000;
    const std::size_t count = plan.slots.size();
    Cff cff{.charstrings = Index(count), .charset = std::vector<int>(count), .subfonts = {{}}};
    if (count <= most_names) {
        const std::vector<std::string> names = postscript_glyph_names(plan);
        for (std::size_t id = 1; id < count; ++id) cff.charset[id] = cff.add_string(names[id]);
    } else {
        cff.top.set(Key::character_collection,
                    {double(cff.add_string("Adobe")), double(cff.add_string("Identity")), 0});
        cff.top.set(Key::cid_count, {double(count)});
        std::iota(cff.charset.begin(), cff.charset.end(), 0);
        cff.selection.resize(count);
        plan.report.dropped.emplace_back("glyph names: CFF cannot hold so many");
    }
    if (const double em = plan.report.units_per_em; em != 1000)
        cff.top.set(Key::font_matrix, {1 / em, 0, 0, 1 / em, 0, 0});
    cff.subfonts[0].hints.set(Key::default_width, {0});  // Some readers refuse an empty dictionary.
    copy_info(cff, plan.tables);
    if (const std::string notice = ascii_name(plan.tables, NameId::copyright); !notice.empty())
        cff.top.set(Key::notice, {double(cff.add_string(notice))});
    return cff;
}

bool is_all_new(const Plan& plan) {
    return std::ranges::find(plan.slots, GlyphAction::kept, &Slot::action) == plan.slots.end();
}

/// Brotli finds the repeats by itself. Finding them here takes much memory, so a large font must have asked to be
/// small.
bool deserves_subroutines(const Plan& plan, const Cff& cff) {
    constexpr std::size_t large = 4'000'000;
    std::size_t bytes = 0;
    for (const std::string& charstring : cff.charstrings) bytes += charstring.size();
    return is_all_new(plan) && !plan.is_woff2 && (bytes <= large || plan.drops_hints);
}

void drop_zones_and_stems(Dict& hints) {
    const std::array widths{hints.number(Key::default_width), hints.number(Key::nominal_width)};
    hints = {};
    hints.set(Key::default_width, {widths[0]});
    hints.set(Key::nominal_width, {widths[1]});
}

/// Each gets its name or the next CID, and the first subfont.
void append_added_glyphs(Cff& cff, Plan& plan) {
    const bool is_cid_keyed = !cff.selection.empty();
    const std::vector<std::string> names = is_cid_keyed ? std::vector<std::string>() : postscript_glyph_names(plan);
    const int first_cid = cff.charset.empty() ? 0 : std::ranges::max(cff.charset) + 1;
    for (std::size_t id = cff.charstrings.size(), count = 0; id < plan.slots.size(); ++id, ++count) {
        const int entry = is_cid_keyed ? first_cid + int(count) : cff.add_string(names[id]);
        if (cff.charset.empty() || entry >= UINT16_MAX)
            refuse_glyph(plan.slots[id].name, ErrorCode::unsupported, "the source's CFF charset has no room for it");
        cff.charset.push_back(entry);
    }
    cff.charstrings.resize(plan.slots.size());
    if (!is_cid_keyed) return;
    cff.selection.resize(plan.slots.size());
    cff.top.set(Key::cid_count, {std::max(cff.top.number(Key::cid_count), cff.charset.back() + 1.0)});
}

/// The source's table, less what belongs only to the glyphs that change.
Cff source_cff(Plan& plan) {
    Cff cff = parse_cff(table(plan.tables, "CFF "));
    if (cff.charstrings.size() != plan.source->info().glyph_count) refuse_damaged();
    std::size_t hinted = 0;
    for (std::size_t id = 0; id < cff.charstrings.size(); ++id) {
        if (plan.slots[id].action != GlyphAction::kept && scan_charstring(cff, id).has_hints) ++hinted;
    }
    report_lost_hints(plan, hinted);
    if (!plan.report.added.empty()) append_added_glyphs(cff, plan);
    for (Subfont& subfont : cff.subfonts) {
        if (plan.drops_hints) drop_zones_and_stems(subfont.hints);
    }
    if (is_all_new(plan)) {
        cff.global_subroutines.clear();
        for (Subfont& subfont : cff.subfonts) subfont.subroutines.clear();
    }
    // Printers would take these as leave to use the old glyphs from their caches.
    for (const Key key : {Key::unique_id, Key::extended_unique_id}) {
        if (!cff.top.numbers(key).empty()) plan.report.dropped.emplace_back("a unique id of the old outlines in CFF");
        cff.top.erase(key);
    }
    return cff;
}

Box ink_box(const Plan& plan, std::uint32_t id) {
    const std::optional<GridOutline>& outline = plan.slots[id].outline;
    Box box = outline ? Box() : bounds(plan.source->glyph(id));
    for (std::size_t i = 0; outline && i < outline->contours.size(); ++i) {
        for (const Bezier& segment : to_beziers(outline->contours[i], Curves::cubic)) box.include(bounds(segment));
    }
    box = inflated(box, box.longer_side() > 0 ? -1e-9 : 0);
    return {{std::floor(box.min.x), std::floor(box.min.y)}, {std::ceil(box.max.x), std::ceil(box.max.y)}};
}

}  // namespace

void copy_info(Cff& cff, const Tables& tables) {
    cff.name = postscript_name(tables);
    cff.top.set(Key::full_name, {double(cff.add_string(ascii_name(tables, NameId::full_name)))});
    cff.top.set(Key::family_name, {double(cff.add_string(ascii_name(tables, NameId::family)))});
    for (std::size_t i = 0; i < cff.subfonts.size() && !cff.selection.empty(); ++i) {
        cff.subfonts[i].font.set(Key::font_name, {double(cff.add_string(fmt::format("{}-{}", cff.name, i)))});
    }
    if (const std::string_view os2 = table(tables, "OS/2"); !os2.empty())
        cff.top.set(Key::weight, {double(cff.add_string(style_with("", read16(os2, 4), false)))});
    const std::string_view post = table(tables, "post");
    if (post.empty()) return;
    cff.top.set(Key::italic_angle, {double(std::int32_t(read(post, 4, 4))) / fixed_one});
    cff.top.set(Key::underline_position, {double(read_signed16(post, 8))});
    cff.top.set(Key::underline_thickness, {double(read_signed16(post, 10))});
    cff.top.set(Key::fixed_pitch, {double(read(post, 12, 4) != 0)});
}

void write_cff(Plan& plan, const Execution& execution) {
    Cff cff = plan.in_place ? source_cff(plan) : empty_cff(plan);
    for_each_index(plan.slots.size(), {execution.threads}, [&](std::size_t id) {
        Slot& slot = plan.slots[id];
        slot.box = ink_box(plan, id);
        if (slot.outline) cff.charstrings[id] = to_charstring(slot, cff.subfont_of(id));
    });
    if (deserves_subroutines(plan, cff)) subroutinize(cff);
    const Box box = font_box(plan);
    cff.top.set(Key::font_box, {box.min.x, box.min.y, box.max.x, box.max.y});
    plan.tables["CFF "] = to_bytes(std::move(cff));
    plan.tables["maxp"] = words16({0, 0x5000, plan.slots.size()});
}

}  // namespace glyphspline::font_writer
