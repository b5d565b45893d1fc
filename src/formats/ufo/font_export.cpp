#include "formats/ufo/font_export.hpp"

#include <algorithm>
#include <set>

#include "error/lists.hpp"
#include "font/document_info.hpp"
#include "font_writer/names.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/info.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/components.hpp"

namespace glyphspline {
namespace {

using namespace ufo;
using font_writer::GlyphClass;
using font_writer::Overrides;

/// Turns fontinfo.plist into names and fields of tables.
class InfoCompiler {
public:
    InfoCompiler(const Part& fontinfo, Overrides& overrides, Report& report)
        : fontinfo_(fontinfo), overrides_(overrides), report_(report), info_(with_default_names(read_info(fontinfo))) {
        const std::string stated = fontinfo.text("styleMapStyleName");
        std::optional<font_writer::StyleLink> link = linked_style(stated);
        if (!link && !stated.empty()) {
            report.warnings.push_back(printable(fmt::format(
                "styleMapStyleName is ignored: it is regular, bold, italic or bold italic, not {}", excerpt(stated))));
        }
        if (!link) link = linked_style(info_.style_name);
        is_linked_ = link.has_value();
        link_ = link.value_or(link_);
    }

    void add_names() {
        const std::string full_name = info_.family_name + " " + info_.style_name;
        std::map<int, std::string> names{
            {0, info_.copyright},
            {1, text_or("styleMapFamilyName", is_linked_ ? info_.family_name : full_name)},
            {2, link_.name()},
            {4, full_name},
            {5,
             text_or("openTypeNameVersion", fmt::format("Version {}.{:03}", whole("versionMajor"), minor_version()))},
            {13, info_.license}};
        for (const auto& [id, key] : descriptive_name_keys) names[id] = fontinfo_.text(key);
        for (const auto& [id, key] : derived_name_keys) names[id] = fontinfo_.text(key);
        names[6] =
            font_writer::to_postscript_name(names[6].empty() ? info_.family_name + "-" + info_.style_name : names[6]);
        constexpr std::string_view version = "Version ";
        const std::string number = names[5].substr(names[5].starts_with(version) ? version.size() : 0);
        if (names[3].empty()) names[3] = fmt::format("{};{};{}", number, vendor(), names[6]);
        if (names[1] != info_.family_name) names[16] = info_.family_name;
        if (names[2] != info_.style_name) names[17] = info_.style_name;
        for (const auto& [id, text] : names) {
            if (!text.empty()) overrides_.names[font_writer::english_record(id)] = text;
        }
        add_name_records();
    }

    void add_line_metrics(double em) {
        const double ascender = fontinfo_.number("ascender").value_or(std::round(0.8 * em));
        const double descender = fontinfo_.number("descender").value_or(-std::round(0.2 * em));
        const double gap =
            length("OS/2", 72, "openTypeOS2TypoLineGap", std::max(std::floor(1.2 * em) - ascender + descender, 0.0));
        length("OS/2", 68, "openTypeOS2TypoAscender", ascender);
        length("OS/2", 70, "openTypeOS2TypoDescender", descender);
        length("OS/2", 74, "openTypeOS2WinAscent", std::max(ascender + gap, 0.0));
        length("OS/2", 76, "openTypeOS2WinDescent", std::abs(descender));
        length("hhea", 4, "openTypeHheaAscender", ascender + gap);
        length("hhea", 6, "openTypeHheaDescender", descender);
        length("hhea", 8, "openTypeHheaLineGap", 0);
    }

    void add_other_metrics(double em) {
        const double slope = std::tan(radians(-info_.italic_angle.value_or(0)));
        const double x_height = length("OS/2", 86, "xHeight", std::round(0.5 * em));
        length("OS/2", 88, "capHeight", std::round(0.7 * em));
        length("post", 8, "postscriptUnderlinePosition", -0.075 * em);
        length("OS/2", 26, "openTypeOS2StrikeoutSize", length("post", 10, "postscriptUnderlineThickness", 0.05 * em));
        length("OS/2", 28, "openTypeOS2StrikeoutPosition", x_height != 0 ? 0.6 * x_height : 0.22 * em);
        length("OS/2", 18, "openTypeOS2SuperscriptXSize", length("OS/2", 10, "openTypeOS2SubscriptXSize", 0.65 * em));
        length("OS/2", 20, "openTypeOS2SuperscriptYSize", length("OS/2", 12, "openTypeOS2SubscriptYSize", 0.6 * em));
        const double drop = length("OS/2", 16, "openTypeOS2SubscriptYOffset", 0.075 * em);
        const double lift = length("OS/2", 24, "openTypeOS2SuperscriptYOffset", 0.35 * em);
        length("OS/2", 14, "openTypeOS2SubscriptXOffset", -slope * std::round(drop));
        length("OS/2", 22, "openTypeOS2SuperscriptXOffset", slope * std::round(lift));
        length("hhea", 22, "openTypeHheaCaretOffset", 0);
        const std::optional<double> rise = fontinfo_.number("openTypeHheaCaretSlopeRise");
        const std::optional<double> run = fontinfo_.number("openTypeHheaCaretSlopeRun");
        if (!rise && !run) return;
        const double height = rise ? *rise : slope != 0 ? *run / slope : 1;
        put("hhea", 18, sfnt::words16({sfnt::clamped16(height), sfnt::clamped16(run.value_or(slope * height))}));
    }

    void add_flags() {
        const int selection = sfnt::read16(bits("openTypeOS2Selection", 2), 0);
        put("OS/2", 62, sfnt::words16({(selection & ~font_writer::StyleLink::selection_bits) | link_.selection()}));
        put("head", 44, sfnt::words16({link_.mac_style()}));
        put("head", 4, sfnt::words16({whole("versionMajor"), std::lround(minor_version() * 65.536)}));
        put("OS/2", 58, fmt::format("{:4}", font_writer::to_postscript_name(vendor())).substr(0, 4));
        if (has("openTypeHeadLowestRecPPEM")) put("head", 46, sfnt::words16({whole("openTypeHeadLowestRecPPEM")}));
        if (has("openTypeOS2Type")) put("OS/2", 8, bits("openTypeOS2Type", 2));
        if (has("openTypeOS2FamilyClass")) put("OS/2", 30, bytes("openTypeOS2FamilyClass", 2));
        if (has("openTypeOS2Panose")) put("OS/2", 32, bytes("openTypeOS2Panose", 10));
        if (has("openTypeOS2UnicodeRanges")) put("OS/2", 42, bits("openTypeOS2UnicodeRanges", 16));
        if (has("openTypeOS2CodePageRanges")) put("OS/2", 78, bits("openTypeOS2CodePageRanges", 8));
        if (const xml_node fixed = value_of(fontinfo_.dict(), "postscriptIsFixedPitch"))
            put("post", 14, sfnt::words16({is_true(fixed)}));
    }

private:
    [[nodiscard]] bool has(const char* key) const { return !value_of(fontinfo_.dict(), key).empty(); }
    [[nodiscard]] int whole(const char* key) const { return sfnt::clamped16(fontinfo_.number(key).value_or(0)); }
    [[nodiscard]] int minor_version() const { return std::clamp(whole("versionMinor"), 0, 999); }
    [[nodiscard]] std::string vendor() const { return text_or("openTypeOS2VendorID", "NONE"); }

    [[nodiscard]] std::string text_or(const char* key, const std::string& otherwise) const {
        return fontinfo_.text(key).empty() ? otherwise : fontinfo_.text(key);
    }

    [[nodiscard]] std::vector<int> integers(const char* key) const {
        std::vector<int> values;
        for (const xml_node item : value_of(fontinfo_.dict(), key).children("integer"))
            values.push_back(std::max(0, sfnt::clamped16(fontinfo_.number(item, item.text().get()))));
        return values;
    }

    [[nodiscard]] std::string bits(const char* key, std::size_t size) const {
        return font_writer::to_bits(integers(key), size);
    }

    [[nodiscard]] std::string bytes(const char* key, std::size_t size) const {
        std::string text;
        for (const int value : integers(key)) text += char(value);
        text.resize(size);
        return text;
    }

    void put(const char* table, std::size_t offset, std::string value) {
        overrides_.bytes.push_back({table, offset, std::move(value)});
    }

    double length(const char* table, std::size_t offset, const char* key, double otherwise) {
        const double value = fontinfo_.number(key).value_or(otherwise);
        overrides_.lengths.push_back({table, offset, value});
        return value;
    }

    void add_name_records() {
        constexpr int unicode = 0;
        constexpr int windows = 3;
        std::size_t lost = 0;
        for (const xml_node record : value_of(fontinfo_.dict(), "openTypeNameRecords").children("dict")) {
            const auto id = [&](const char* key) {
                return std::clamp(value_of(record, key).text().as_int(), 0, 32767);
            };
            const font_writer::RecordKey key{id("platformID"), id("encodingID"), id("languageID"), id("nameID")};
            if (key[0] == unicode || key[0] == windows) {
                overrides_.names[key] = value_of(record, "string").text().get();
            } else {
                ++lost;
            }
        }
        if (lost > 0) report_.dropped.push_back(counted(lost, "name record") + ": only those in Unicode are written");
    }

    const Part& fontinfo_;
    Overrides& overrides_;
    Report& report_;
    DocumentInfo info_;
    bool is_linked_ = false;  ///< Whether its style is one of the four.
    font_writer::StyleLink link_;
};

/// A glyph that is made of one of them keeps its outline.
void skip_glyphs(Document& document, const std::vector<std::string>& names, Report& report) {
    const std::set<std::string> skipped(names.begin(), names.end());
    const auto is_skipped = [&](const std::string& name) { return skipped.contains(name); };
    std::vector<std::string> found;
    for (Glyph& glyph : document.glyphs) {
        if (is_skipped(glyph.name)) found.push_back(glyph.name);
        if (std::ranges::any_of(glyph.components, is_skipped, &Component::glyph)) glyph = decompose(std::move(glyph));
    }
    std::erase_if(document.glyphs, [&](const Glyph& glyph) { return is_skipped(glyph.name); });
    std::erase_if(document.kerning, [&](const auto& pair) { return is_skipped(pair.left) || is_skipped(pair.right); });
    if (!found.empty()) report.dropped.push_back(glyph_list(found) + ": the UFO says not to export them");
}

void add_glyph_data(const Part& lib, Overrides& overrides) {
    for (const auto& [name, value] : entries_of(value_of(lib.dict(), "public.postscriptNames"))) {
        if (*value.text().get() != '\0') overrides.glyph_names[name] = value.text().get();
    }
    const xml_node renames = value_of(lib.dict(), "com.github.googlei18n.ufo2ft.useProductionNames");
    if (renames && !is_true(renames)) overrides.glyph_names.clear();
    constexpr std::array<std::string_view, 4> categories{"base", "ligature", "mark", "component"};
    for (const auto& [name, value] : entries_of(value_of(lib.dict(), "public.openTypeCategories"))) {
        const auto* const found = std::ranges::find(categories, value.text().get());
        if (found != categories.end()) overrides.glyph_classes[name] = GlyphClass(found - categories.begin() + 1);
    }
}

void report_unapplied(const Part& fontinfo, const Part& lib, Report& report) {
    constexpr std::array prefixes{"openTypeVhea",
                                  "openTypeGasp",
                                  "postscriptBlueValues",
                                  "postscriptOtherBlues",
                                  "postscriptStemSnap",
                                  "woff",
                                  "public.truetype",
                                  "public.unicodeVariationSequences",
                                  "com.github.googlei18n.ufo2ft.color",
                                  "com.github.googlei18n.ufo2ft.filters",
                                  "com.github.googlei18n.ufo2ft.featureWriters"};
    std::vector<std::string> keys;
    for (const Part* part : {&fontinfo, &lib}) {
        for (const auto& [key, value] : entries_of(part->dict())) {
            const auto starts_it = [&name = key](const char* prefix) { return name.starts_with(prefix); };
            if (value.first_child() && std::ranges::any_of(prefixes, starts_it)) keys.push_back(printable(key));
        }
    }
    if (!keys.empty()) report.dropped.push_back("the UFO's " + some_of(keys) + ": fontmake applies them");
}

}  // namespace

Overrides prepare_export(Document& document, const FileSource& ufo, const font_writer::Restyle& restyle,
                         Report& report) {
    const Part fontinfo(ufo, "fontinfo.plist");
    const Part lib(ufo, "lib.plist");
    const DocumentInfo info = font_writer::restyled(document.info, restyle);
    font_writer::check_info(info);
    write_info(fontinfo, info, restyle.style);
    if (document.metrics) write_metrics(fontinfo, *document.metrics, {});

    Overrides overrides;
    InfoCompiler compiler(fontinfo, overrides, report);
    compiler.add_names();
    compiler.add_line_metrics(*document.units_per_em);
    compiler.add_other_metrics(*document.units_per_em);
    compiler.add_flags();
    add_glyph_data(lib, overrides);
    skip_glyphs(document, strings_of(value_of(lib.dict(), "public.skipExportGlyphs")), report);
    report_unapplied(fontinfo, lib, report);
    return overrides;
}

}  // namespace glyphspline
