// A font's names and style, which `name`, `OS/2`, `head`, `post`, `hhea` and `STAT` must agree on.

#include <algorithm>
#include <numbers>

#include "font/design_space.hpp"
#include "font/style_name.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::size_t selection_field = 62;  // Of OS/2.
constexpr std::size_t mac_style_field = 44;  // Of head.

StyleLink link_in(const Tables& tables) {
    if (table(tables, "OS/2").size() < selection_field + 2) {
        const int mac_style = read16(table(tables, "head"), mac_style_field);
        return {.bold = (mac_style & 1) != 0, .italic = (mac_style & 2) != 0};
    }
    const int selection = read16(table(tables, "OS/2"), selection_field);
    return {.bold = (selection & StyleLink::bold_bit) != 0, .italic = (selection & StyleLink::italic_bit) != 0};
}

/// PANOSE counts from 2 for very light to 11 for extra black, and calls regular 5 and bold 8.
void set_weight(Tables& tables, int weight) {
    constexpr std::size_t panose_field = 32;
    constexpr char latin_text = 2;
    set_field(tables, "OS/2", 4, weight);
    const std::string_view os2 = table(tables, "OS/2");
    if (os2.size() < panose_field + 3 || os2[panose_field] != latin_text || os2[panose_field + 2] < 2) return;
    tables["OS/2"][panose_field + 2] = char(std::clamp((weight + 50) / 100 + 1, 2, 11));
}

/// STAT may use the names that are about to change, so it gets copies of its own.
void copy_names_of_stat(Tables& tables) {
    if (!tables.contains("STAT")) return;
    const std::string stat = tables["STAT"];
    std::vector<std::size_t> fields;
    for (int i = 0; i < read16(stat, 6); ++i) fields.push_back(read(stat, 8, 4) + std::size_t(i) * read16(stat, 4) + 4);
    const std::size_t values = read(stat, 14, 4);
    for (int i = 0; i < read16(stat, 12); ++i) fields.push_back(values + read16(stat, values + 2 * i) + 6);
    if (read16(stat, 2) >= 1) fields.push_back(18);
    std::map<int, int> copies;
    for (const std::size_t at : fields) {
        const int id = read16(stat, at);
        if (id >= first_free_name_id) continue;
        if (!copies.contains(id)) copies[id] = copy_name(tables, id);
        set16(tables["STAT"], at, {copies[id]});
    }
}

void rename(Plan& plan, const DocumentInfo& before, const DocumentInfo& info, const Restyle& options) {
    Tables& tables = plan.tables;
    const StyleLink old_link = link_in(tables);
    const bool is_instance = plan.pins_instance();
    const bool keeps_style = info.style_name == before.style_name && !options.style && !is_instance;
    const StyleLink link = keeps_style ? old_link : link_of(info.style_name, options.style);
    // A new bold joins its regular under the name that that has, however it is spelled.
    const std::string family = linked_family(info, link);
    const bool keeps_family = !is_instance && info.family_name == before.family_name &&
                              family == linked_family(before, old_link) && plan.source;
    copy_names_of_stat(tables);
    set_names(tables, info, keeps_family ? "" : family, link);
    set_link(tables, link);
}

}  // namespace

void set_link(Tables& tables, StyleLink link) {
    constexpr int oblique_bit = 0x200;
    if (table(tables, "OS/2").size() >= selection_field + 2) {
        const int stale = StyleLink::selection_bits | (link.italic ? 0 : oblique_bit);
        set_field(tables, "OS/2", selection_field,
                  (read16(tables["OS/2"], selection_field) & ~stale) | link.selection());
    }
    set_field(tables, "head", mac_style_field, (read16(tables["head"], mac_style_field) & ~3) | link.mac_style());
}

void set_italic_angle(Tables& tables, double degrees) {
    constexpr int caret_rise = 1000;
    const long angle = std::lround(degrees * fixed_one);
    set_field(tables, "post", 4, angle >> 16);
    set_field(tables, "post", 6, angle);
    set_field(tables, "hhea", 18, degrees == 0 ? 1 : caret_rise);
    set_field(tables, "hhea", 20, clamped16(caret_rise * std::tan(-degrees * std::numbers::pi / 180)));
}

void write_info(Plan& plan, const DocumentInfo& before, const DocumentInfo& info, const Restyle& options) {
    Tables& tables = plan.tables;
    check_info(info);
    const auto changes = [&](auto field) { return info.*field != before.*field; };
    using Info = DocumentInfo;
    const bool is_restyled = changes(&Info::style_name) || changes(&Info::weight_class) ||
                             changes(&Info::width_class) || changes(&Info::italic_angle);
    if (is_restyled && !plan.keeps_variations) drop_table(plan, "STAT", "it tells of the source's style");
    if (is_restyled && plan.keeps_variations)
        plan.report.warnings.emplace_back("the axes and the named instances still tell of the source's styles");
    if (changes(&Info::family_name) || changes(&Info::style_name) || options.renames()) {
        rename(plan, before, info, options);
    } else if (plan.pins_instance() && plan.axes.empty()) {
        plan.report.warnings.emplace_back("the instance has the variable font's names; --family-name gives it its own");
    }
    if (changes(&Info::weight_class)) set_weight(tables, *info.weight_class);
    if (changes(&Info::width_class)) set_field(tables, "OS/2", 6, *info.width_class);
    if (changes(&Info::italic_angle)) set_italic_angle(tables, *info.italic_angle);
    if (changes(&Info::x_height)) set_field(tables, "OS/2", 86, clamped16(*info.x_height));
    if (changes(&Info::cap_height)) set_field(tables, "OS/2", 88, clamped16(*info.cap_height));
    if (changes(&Info::copyright)) set_name(tables, NameId::copyright, info.copyright);
    if (changes(&Info::license)) set_name(tables, NameId::license, info.license);
}

}  // namespace glyphspline::font_writer
