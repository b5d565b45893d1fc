#include "formats/ufo/info.hpp"

#include <algorithm>

#include "font/document_info.hpp"
#include "formats/text.hpp"

namespace glyphspline::ufo {
namespace {

using font_writer::link_of;
using font_writer::linked_family;
using font_writer::StyleLink;

void remove_values(const Part& fontinfo, std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) remove_value(fontinfo.dict(), key);
}

void remove_derived_names(const Part& fontinfo) {
    std::vector<double> ids{1, 2, 4, 16, 17};
    for (const auto& [id, key] : derived_name_keys) {
        remove_value(fontinfo.dict(), key);
        ids.push_back(id);
    }
    remove_values(fontinfo, {"openTypeNamePreferredFamilyName", "openTypeNamePreferredSubfamilyName",
                             "postscriptFullName", "macintoshFONDName"});
    xml_node records = value_of(fontinfo.dict(), "openTypeNameRecords");
    for (xml_node record = records.child("dict"); record;) {
        const xml_node old = std::exchange(record, record.next_sibling("dict"));
        if (std::ranges::count(ids, value_of(old, "nameID").text().as_int()) > 0) records.remove_child(old);
    }
}

void write_names(const Part& fontinfo, const DocumentInfo& before, const DocumentInfo& info,
                 std::optional<FontStyle> style) {
    const StyleLink old_link = linked_style(fontinfo.text("styleMapStyleName")).value_or(link_of(before.style_name));
    const bool keeps_style = info.style_name == before.style_name;
    const StyleLink link = keeps_style && !style ? old_link : link_of(info.style_name, style);
    if (keeps_style && link == old_link && info.family_name == before.family_name) return;
    remove_derived_names(fontinfo);
    if (!keeps_style) remove_value(fontinfo.dict(), "postscriptWeightName");
    set_string(fontinfo.dict(), "familyName", info.family_name);
    set_string(fontinfo.dict(), "styleName", info.style_name);
    set_string(fontinfo.dict(), "styleMapStyleName", lower_case(link.name()));
    // A new bold joins its regular under the name that that has, however it is spelled.
    const std::string family = linked_family(info, link);
    if (family != linked_family(before, old_link) || fontinfo.text("styleMapFamilyName").empty())
        set_string(fontinfo.dict(), "styleMapFamilyName", family);
}

}  // namespace

std::optional<StyleLink> linked_style(const std::string& name) {
    const StyleLink link = link_of(name);
    return lower_case(name) == lower_case(link.name()) ? std::optional(link) : std::nullopt;
}

DocumentInfo read_info(const Part& fontinfo) {
    const auto first_of = [&](const char* preferred, const char* other) {
        return fontinfo.text(fontinfo.text(preferred).empty() ? other : preferred);
    };
    const auto class_up_to = [&](const char* key, int most) {
        const std::optional<double> value = fontinfo.number(key);
        return value >= 1 && value <= most ? std::optional(int(*value)) : std::nullopt;
    };
    DocumentInfo info{.family_name = first_of("openTypeNamePreferredFamilyName", "familyName"),
                      .style_name = first_of("openTypeNamePreferredSubfamilyName", "styleName"),
                      .weight_class = class_up_to("openTypeOS2WeightClass", 1000),
                      .width_class = class_up_to("openTypeOS2WidthClass", 9),
                      .italic_angle = fontinfo.number("italicAngle"),
                      .x_height = fontinfo.number("xHeight"),
                      .cap_height = fontinfo.number("capHeight"),
                      .copyright = fontinfo.text("copyright"),
                      .license = fontinfo.text("openTypeNameLicense")};
    const DocumentInfo unnamed = with_default_names({});
    if (info.family_name == unnamed.family_name && info.style_name == unnamed.style_name)
        info.family_name = info.style_name = "";
    return info;
}

std::optional<VerticalMetrics> read_metrics(const Part& fontinfo) {
    const std::optional<double> ascender = fontinfo.number("ascender");
    const std::optional<double> descender = fontinfo.number("descender");
    if (!ascender || !descender) return std::nullopt;
    return VerticalMetrics{*ascender, *descender, fontinfo.number("openTypeHheaLineGap").value_or(0)};
}

void write_info(const Part& fontinfo, const DocumentInfo& given, std::optional<FontStyle> style) {
    const DocumentInfo before = with_default_names(read_info(fontinfo));
    const DocumentInfo info = with_changes(before, given);
    write_names(fontinfo, before, info, style);
    const auto put_number = [&](const char* key, auto field) {
        if (info.*field != before.*field) set_number(fontinfo.dict(), key, *(info.*field));
    };
    put_number("openTypeOS2WeightClass", &DocumentInfo::weight_class);
    put_number("openTypeOS2WidthClass", &DocumentInfo::width_class);
    put_number("italicAngle", &DocumentInfo::italic_angle);
    put_number("xHeight", &DocumentInfo::x_height);
    put_number("capHeight", &DocumentInfo::cap_height);
    if (info.italic_angle != before.italic_angle)
        remove_values(fontinfo, {"openTypeHheaCaretSlopeRise", "openTypeHheaCaretSlopeRun", "postscriptSlantAngle"});
    if (info.copyright != before.copyright) set_string(fontinfo.dict(), "copyright", info.copyright);
    if (info.license != before.license) set_string(fontinfo.dict(), "openTypeNameLicense", info.license);
}

void write_metrics(const Part& fontinfo, const VerticalMetrics& metrics, const Box& ink) {
    const auto& [ascender, descender, line_gap, unknown_keys] = metrics;
    if (read_metrics(fontinfo) == VerticalMetrics{ascender, descender, line_gap}) return;
    const xml_node dict = fontinfo.dict();
    set_number(dict, "ascender", ascender);
    set_number(dict, "descender", descender);
    for (const std::string table : {"openTypeHhea", "openTypeOS2Typo"}) {
        set_number(dict, table + "Ascender", std::round(ascender));
        set_number(dict, table + "Descender", std::round(descender));
        set_number(dict, table + "LineGap", std::round(line_gap));
    }
    set_number(dict, "openTypeOS2WinAscent", std::ceil(std::max({ascender, ink.max.y, 0.0})));
    set_number(dict, "openTypeOS2WinDescent", std::ceil(std::abs(std::min({descender, ink.min.y, 0.0}))));
}

void take_names(const Part& fontinfo, const Font& font) {
    write_info(fontinfo, document_info(font), std::nullopt);
    const auto take = [&](int id, const char* key) {
        if (const std::string name = font_name(font, id); !name.empty()) set_string(fontinfo.dict(), key, name);
    };
    for (const auto& [id, key] : descriptive_name_keys) take(id, key);
    take(5, "openTypeNameVersion");
    // Those of a variable font tell of its default instance.
    const std::string style = font_name(font, 2);
    if (!font.info().axes.empty() || !linked_style(style)) return;
    set_string(fontinfo.dict(), "styleMapStyleName", lower_case(style));
    take(1, "styleMapFamilyName");
    take(6, "postscriptFontName");
}

}  // namespace glyphspline::ufo
