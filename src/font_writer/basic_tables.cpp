// The tables of a font that is built from a document alone, or from a source that has none, such as Type 1.

#include <algorithm>
#include <array>
#include <sstream>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/design_space.hpp"
#include "font/weight.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"
#include "spline/defaults.hpp"

#include <freetype/t1tables.h>

namespace glyphspline::font_writer {
namespace {

struct Style {
    StyleLink link;
    std::string family = "Untitled";
    std::string postscript_name;  ///< Empty for one that is made from the family.
    std::string notice;
    std::optional<int> weight_class;
    bool fixed_pitch = false;
    long italic_angle = 0;  ///< In 16.16 fixed point.
};

Style style_of(FontStyle style) {
    using enum FontStyle;
    return {{.bold = style == bold || style == bold_italic, .italic = style == italic || style == bold_italic}};
}

/// The family takes those words of the style that the link does not say, such as "Narrow".
std::string linked_family(const FontInfo& info, StyleLink link) {
    std::string family = info.family;
    std::istringstream words(info.style);
    for (std::string word; words >> word;) {
        const bool is_said = word == "Regular" || word == "Roman" || (link.bold && word == "Bold") ||
                             (link.italic && (word == "Italic" || word == "Oblique"));
        if (!is_said) family += " " + word;
    }
    return family;
}

Style style_of(const Font& font) {
    const Font::Data::Lease face(font.data());
    Style style{.link = {.bold = ((*face)->style_flags & FT_STYLE_FLAG_BOLD) != 0,
                         .italic = ((*face)->style_flags & FT_STYLE_FLAG_ITALIC) != 0},
                .fixed_pitch = FT_IS_FIXED_WIDTH(*face)};
    if (!font.info().family.empty()) style.family = linked_family(font.info(), style.link);
    if (const char* name = FT_Get_Postscript_Name(face->get())) style.postscript_name = name;
    if (PS_FontInfoRec postscript; FT_Get_PS_Font_Info(face->get(), &postscript) == 0) {
        style.notice = postscript.notice ? postscript.notice : "";
        if (postscript.weight) style.weight_class = weight_class(postscript.weight);
    }
    style.italic_angle = std::lround(fixed_one * face->postscript_italic_angle().value_or(0));
    return style;
}

/// The heights that the tables tell of, in font units.
struct Heights {
    double em = 0;
    int ascender = 0;
    int descender = 0;
    int line_gap = 0;
    int top = 0;  ///< Windows clips what lies beyond these two.
    int bottom = 0;

    [[nodiscard]] int share(double of_em) const { return int(std::round(of_em * em)); }
};

Box points_box(const Slot& slot) {
    Box box{{}, {}};
    for (const GridContour& contour : slot.outline->contours) {
        for (const GridPoint& point : contour.points) box.include(point.at);
    }
    return box;
}

Heights heights_of(const Plan& plan, const std::optional<VerticalMetrics>& given) {
    const double em = plan.report.units_per_em;
    Box ink;
    for (const Slot& slot : plan.slots) ink.include(points_box(slot));
    const auto [ascender, descender, line_gap, unknown] = given.value_or(usual_metrics(ink, em));
    if (!std::ranges::all_of(std::array{ascender, descender, line_gap}, fits_signed16)) {
        refuse_too_large("the vertical metrics pass ±32767, which a font cannot hold");
    }
    return {em,
            clamped16(ascender),
            clamped16(descender),
            clamped16(line_gap),
            clamped16(std::max(ascender, ink.max.y)),
            clamped16(std::min(descender, ink.min.y))};
}

std::string head(const Heights& heights, const Style& style) {
    // The start of 1970, so that the same input gives the same bytes.
    const std::string date = words16({0, 0, 0x7C25, 0xB080});
    constexpr int origin_at_baseline_and_side_bearing = 3;
    constexpr int smallest_size = 8;
    return words16({1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, origin_at_baseline_and_side_bearing, heights.em}) + date + date +
           words16({0, 0, 0, 0, style.link.mac_style(), smallest_size, 2, 0, 0});
}

/// The bits of the commonest Unicode ranges, by which Windows chooses a font for a script.
std::string unicode_ranges(const std::vector<char32_t>& characters) {
    constexpr std::array<char32_t, 3> ranges[] = {
        {0, 0x20, 0x7E},      {1, 0xA0, 0xFF},      {2, 0x100, 0x17F},    {3, 0x180, 0x24F},       {7, 0x370, 0x3FF},
        {9, 0x400, 0x52F},    {11, 0x590, 0x5FF},   {13, 0x600, 0x6FF},   {31, 0x2000, 0x206F},    {49, 0x3040, 0x309F},
        {56, 0xAC00, 0xD7AF}, {59, 0x4E00, 0x9FFF}, {60, 0xE000, 0xF8FF}, {57, 0x10000, 0x10FFFF},
    };
    std::array<std::uint32_t, 4> bits{};
    for (const auto& [bit, first, last] : ranges) {
        const auto found = std::ranges::lower_bound(characters, first);
        if (found != characters.end() && *found <= last) bits[bit / 32] |= 1U << bit % 32;
    }
    std::string bytes;
    for (const std::uint32_t word : bits) append(bytes, word, 4);
    return bytes;
}

std::string os2(const Plan& plan, const Heights& heights, const Style& style) {
    std::vector<char32_t> characters;
    std::map<char32_t, int> tops;
    for (const Slot& slot : plan.slots) {
        characters.insert(characters.end(), slot.unicodes.begin(), slot.unicodes.end());
        for (const char32_t character : slot.unicodes) tops[character] = clamped16(points_box(slot).max.y);
    }
    std::ranges::sort(characters);
    const auto basic = [&](std::size_t i) { return characters.empty() ? 0 : std::min<int>(characters[i], 0xFFFF); };
    constexpr int version = 4;
    constexpr int normal_width = 5;
    constexpr int use_typographic_metrics = 0x80;
    constexpr int latin_code_page = 1;
    const std::string script_size = words16({heights.share(0.65), heights.share(0.6), 0});
    const std::string family_class_and_panose(12, '\0');
    return words16({version, 0, style.weight_class.value_or(style.link.bold ? 700 : 400), normal_width, 0}) +  //
           script_size + words16({heights.share(0.075)}) + script_size + words16({heights.share(0.35)}) +
           words16({heights.share(0.05), heights.share(0.3)}) + family_class_and_panose + unicode_ranges(characters) +
           "NONE" +
           words16({style.link.selection() | use_typographic_metrics, basic(0), basic(characters.size() - 1)}) +
           words16({heights.ascender, heights.descender, heights.line_gap, heights.top, -heights.bottom}) +
           words16({0, latin_code_page, 0, 0, tops['x'], tops['H'], 0, ' ', plan.tables.contains("GPOS") ? 2 : 1});
}

}  // namespace

void add_basic_tables(Plan& plan, const Document& header) {
    Tables& tables = plan.tables;
    const Style style = plan.source ? style_of(*plan.source) : style_of(plan.style);
    const Heights heights =
        heights_of(plan, header.metrics || !plan.source ? header.metrics : plan.source->info().metrics);
    add_kerning(plan, header.kerning);
    tables["cmap"] = character_map_table(plan.slots);
    tables["head"] = head(heights, style);
    tables["hhea"] =
        words16({1, 0, heights.ascender, heights.descender, heights.line_gap, 0, 0, 0, 0, 1}) + std::string(16, '\0');
    tables["OS/2"] = os2(plan, heights, style);
    tables["post"] = words16({3, 0, style.italic_angle >> 16, style.italic_angle, heights.share(-0.1),
                              heights.share(0.05), 0, style.fixed_pitch});
    constexpr int smooth_at_every_size = 0xA;
    if (plan.curves == Curves::quadratic) tables["gasp"] = words16({1, 1, UINT16_MAX, smooth_at_every_size});
    if (!style.notice.empty()) set_name(tables, NameId::copyright, style.notice);
    set_name(tables, NameId::style, style.link.name());
    set_name(tables, NameId::version, "Version 1.000");
    set_family(tables, style.family.substr(0, 63));
    if (!style.postscript_name.empty()) set_postscript_name(tables, style.postscript_name);
}

}  // namespace glyphspline::font_writer
