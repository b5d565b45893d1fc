// The tables of a font that is built from a document alone, or from a source that has none, such as Type 1.

#include <algorithm>
#include <array>
#include <set>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/style_name.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"
#include "glyphspline/measure.hpp"
#include "spline/defaults.hpp"

namespace glyphspline::font_writer {
namespace {

/// What a source has to say beside its DocumentInfo.
struct Style {
    StyleLink link;
    std::string postscript_name;  ///< Empty for one that is made from the family.
    bool fixed_pitch = false;
};

Style style_of(const Plan& plan) {
    if (!plan.source) return {.fixed_pitch = fixed_pitch(plan.slots).has_value()};
    const Font::Data::Lease face(plan.source->data());
    const char* const name = FT_Get_Postscript_Name(face->get());
    return {{.bold = ((*face)->style_flags & FT_STYLE_FLAG_BOLD) != 0,
             .italic = ((*face)->style_flags & FT_STYLE_FLAG_ITALIC) != 0},
            name ? name : "",
            FT_IS_FIXED_WIDTH(*face)};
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

Box points_box(const Plan& plan, const Slot& slot) {
    Box box{{}, {}};
    if (!slot.outline) {  // A composite.
        box.include(bounds(outline_of(plan, &slot - plan.slots.data())));
        return box;
    }
    for (const GridContour& contour : slot.outline->contours) {
        for (const GridPoint& point : contour.points) box.include(point.at);
    }
    return box;
}

Heights heights_of(const Plan& plan, const std::optional<VerticalMetrics>& given) {
    const double em = plan.report.units_per_em;
    Box ink;
    for (const Slot& slot : plan.slots) {
        ink.include(points_box(plan, slot));
        if (!slot.edited) continue;
        for (const Master& master : slot.edited->masters) {
            for (const Contour& contour : master.contours) ink.include(bounds(contour));
        }
    }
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

std::string os2(const Plan& plan, const Heights& heights, const Style& style, int weight) {
    std::vector<char32_t> characters;
    std::map<char32_t, int> tops;
    for (const Slot& slot : plan.slots) {
        characters.insert(characters.end(), slot.unicodes.begin(), slot.unicodes.end());
        for (const char32_t character : slot.unicodes) tops[character] = clamped16(points_box(plan, slot).max.y);
    }
    std::ranges::sort(characters);
    const auto basic = [&](std::size_t i) { return characters.empty() ? 0 : std::min<int>(characters[i], 0xFFFF); };
    constexpr int version = 4;
    constexpr int normal_width = 5;
    constexpr int use_typographic_metrics = 0x80;
    const std::string script_size = words16({heights.share(0.65), heights.share(0.6), 0});
    const std::string family_class_and_panose(12, '\0');
    return words16({version, 0, weight, normal_width, 0}) +  //
           script_size + words16({heights.share(0.075)}) + script_size + words16({heights.share(0.35)}) +
           words16({heights.share(0.05), heights.share(0.3)}) + family_class_and_panose +
           unicode_range_bits(characters) + "NONE" +
           words16({style.link.selection() | use_typographic_metrics, basic(0), basic(characters.size() - 1)}) +
           words16({heights.ascender, heights.descender, heights.line_gap, heights.top, -heights.bottom}) +
           code_page_bits(characters) + words16({tops['x'], tops['H'], 0, ' ', plan.tables.contains("GPOS") ? 2 : 1});
}

}  // namespace

void add_basic_tables(Plan& plan, const Document& header, const DocumentInfo& info) {
    Tables& tables = plan.tables;
    const Style style = style_of(plan);
    const Heights heights =
        heights_of(plan, header.metrics || !plan.source ? header.metrics : plan.source->info().metrics);
    add_layout(plan, header);
    tables["cmap"] = character_map_table(plan.slots);
    tables["head"] = head(heights, style);
    tables["hhea"] =
        words16({1, 0, heights.ascender, heights.descender, heights.line_gap, 0, 0, 0, 0, 1}) + std::string(16, '\0');
    tables["OS/2"] =
        os2(plan, heights, style, info.weight_class.value_or(style.link.bold ? bold_weight : regular_weight));
    tables["post"] =
        words16({3, 0, 0, 0, heights.share(-0.1), heights.share(0.05), 0, style.fixed_pitch}) + std::string(16, '\0');
    constexpr int smooth_at_every_size = 0xA;
    if (plan.curves == Curves::quadratic) tables["gasp"] = words16({1, 1, UINT16_MAX, smooth_at_every_size});
    set_italic_angle(tables, info.italic_angle.value_or(0));
    set_name(tables, NameId::copyright, info.copyright);
    set_name(tables, NameId::version, "Version 1.000");
    set_names(tables, info, linked_family(info, style.link), style.link);
    if (!style.postscript_name.empty()) set_postscript_name(tables, style.postscript_name);
}

}  // namespace glyphspline::font_writer
