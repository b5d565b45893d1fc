// Defaults for what a document may leave out and a font must have.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "error/refuse.hpp"
#include "font_writer/plan.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/defaults.hpp"
#include "spline/view_box.hpp"

namespace glyphspline::font_writer {
namespace {

bool is_font_em(double em) {
    return em >= 16 && em <= 16384 && em == std::round(em);
}

/// A drawing that knows nothing of baselines is stood on one.
Affine placement_of_drawing(const Document& document, const Box& box, double em) {
    const double scale = box.longer_side() > 0 ? em / box.longer_side() : 1;
    const auto has_advance = [](const Glyph& glyph) { return glyph.advance.has_value(); };
    const Affine scaling = Affine::scaling(scale, scale);
    if (box.empty() || document.metrics || std::ranges::any_of(document.glyphs, has_advance)) return scaling;
    return Affine::translation({usual_side_bearing * em, 0}) * scaling * Affine::translation(-box.min);
}

/// The page of a drawing becomes the em, and its width the advance.
Affine placement_by_view_box(Document& document, const Box& view, const Box& ink, double em, FontReport& report) {
    const Affine map = placement_in_em(view, em);
    const VerticalMetrics usual = usual_metrics({}, view.height());
    if (!document.metrics) document.metrics = usual;
    for (Glyph& glyph : document.glyphs) glyph.advance = glyph.advance.value_or(view.width());
    if (!ink.empty() && !contains(inflated(view, usual_side_bearing * view.height()), ink))
        report.warnings.emplace_back("the drawing reaches outside its viewBox, and so outside the em");
    return map;
}

void apply(Document& document, const Affine& map) {
    for (Glyph& glyph : document.glyphs) {
        for (Contour& contour : glyph.contours) contour = transform(std::move(contour), map);
        if (glyph.advance) *glyph.advance *= map.a;
        if (glyph.error_bound) *glyph.error_bound *= map.a;
    }
    for (KerningPair& pair : document.kerning) pair.adjustment *= map.a;
    for (std::optional<double>* height : {&document.info.x_height, &document.info.cap_height}) {
        if (*height) **height *= map.a;
    }
    if (auto& metrics = document.metrics) {
        metrics = {map.a * metrics->ascender, map.a * metrics->descender, map.a * metrics->line_gap};
    }
}

Glyph missing_character_box(double em) {
    const auto frame = [em](double inset) {
        const double left = std::round(em * (0.05 + inset));
        const double right = std::round(em * (0.45 - inset));
        const double bottom = std::round(em * inset);
        const double top = std::round(em * (0.7 - inset));
        return Contour{{Spline::open(1, {{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}})}};
    };
    return {.name = ".notdef", .advance = em / 2, .contours = {frame(0), reverse(frame(0.05))}};
}

/// "A" and "uni0041" name their character.
std::optional<char32_t> named_character(std::string_view name) {
    if (name.size() == 1 && name[0] > ' ' && name[0] <= '~') return name[0];
    if (name.size() != 7 || !name.starts_with("uni")) return std::nullopt;
    std::uint32_t code = 0;
    const bool is_hexadecimal = std::from_chars(name.begin() + 3, name.end(), code, 16).ptr == name.end();
    return is_hexadecimal ? std::optional<char32_t>(code) : std::nullopt;
}

/// No text could reach any glyph of a font without characters.
void give_characters(Plan& plan) {
    if (plan.slots.size() == 1 || !std::ranges::all_of(plan.slots, &std::vector<char32_t>::empty, &Slot::unicodes)) {
        return;
    }
    char32_t private_use = 0xE000;
    std::vector<std::string> given;
    for (Slot& slot : std::span(plan.slots).subspan(1)) {
        const std::optional<char32_t> named = named_character(slot.name);
        slot.unicodes = {named ? *named : private_use++};
        if (private_use == 0xF900) private_use = 0xF0000;
        given.push_back(fmt::format("{} is U+{:04X}", slot.name, std::uint32_t(slot.unicodes[0])));
    }
    plan.report.warnings.push_back("no glyph has a code point, so " + some_of(given));
}

/// Without one, words are parted by another font's space or by the box of a missing glyph.
void add_space(Plan& plan, std::size_t index) {
    const auto has_space = [](const Slot& slot) { return std::ranges::count(slot.unicodes, U' ') > 0; };
    if (plan.slots.size() == UINT16_MAX || std::ranges::any_of(plan.slots, has_space)) return;
    const auto named = std::ranges::find(plan.slots, "space", &Slot::name);
    if (named != plan.slots.end() && named->edited->contours.empty()) return named->unicodes.push_back(U' ');
    const int advance = fixed_pitch(plan.slots).value_or(int(std::lround(usual_space * plan.report.units_per_em)));
    Glyph space{.name = named == plan.slots.end() ? "space" : "uni0020", .unicodes = {U' '}, .advance = advance};
    plan.slots.insert(plan.slots.begin() + std::ptrdiff_t(index),
                      {GlyphAction::replaced, space.name, space.unicodes, advance, space});
}

}  // namespace

std::optional<int> fixed_pitch(std::span<const Slot> slots) {
    std::set<int> advances;
    std::size_t telling = 0;
    for (const Slot& slot : slots.subspan(1)) {
        if (slot.advance > 0) advances.insert(slot.advance);
        telling += std::ranges::count_if(slot.unicodes, [](char32_t code) { return code == 'i' || code == 'm'; });
    }
    return advances.size() == 1 && telling == 2 ? std::optional(*advances.begin()) : std::nullopt;
}

double scale_to_font(Document& document, std::optional<double> units_per_em, FontReport& report) {
    const std::optional<double> own = document.units_per_em;
    if (own && !(*own > 0)) refuse("the units per em must be positive");
    const double em = units_per_em.value_or(own && is_font_em(*own) ? *own : usual_units_per_em);
    document.units_per_em = report.units_per_em = em;
    if (own == em) return 1;
    if (!document.axes.empty())
        refuse_unsupported(
            "a variable font needs a whole em from 16 to 16384, which must be its source's if it has one");
    Box box;
    for (const Glyph& glyph : document.glyphs) box.include(bounds(glyph));
    const std::optional<Box> view = view_box(document);
    const Affine map = own    ? Affine::scaling(em / *own, em / *own)
                       : view ? placement_by_view_box(document, *view, box, em, report)
                              : placement_of_drawing(document, box, em);
    apply(document, map);
    report.warnings.push_back(fmt::format("scaled by {:.4g}, so that {} is an em of {} units", map.a,
                                          own    ? fmt::format("its em of {}", *own)
                                          : view ? "the height of its viewBox"
                                                 : "its longer side",
                                          em));
    return map.a;
}

Slot& add_slot(Plan& plan, Glyph glyph) {
    if (plan.slots.size() == UINT16_MAX)
        refuse_glyph(label(glyph), ErrorCode::too_large, "a font holds only 65535 glyphs, with .notdef");
    if (glyph.name.empty() && !glyph.id) glyph.name = fmt::format("glyph{}", plan.slots.size());
    const double em = plan.report.units_per_em;
    const int advance = checked_advance(glyph, glyph.advance ? *glyph.advance : usual_advance(bounds(glyph), em));
    return plan.slots.emplace_back(
        Slot{GlyphAction::replaced, label(glyph), glyph.unicodes, advance, std::move(glyph)});
}

void keep_valid_characters(Plan& plan) {
    std::set<char32_t> taken;
    std::vector<std::string> lost;
    for (Slot& slot : plan.slots) {
        std::erase_if(slot.unicodes, [&](char32_t code) {
            const bool is_character = code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF && code != 0xFFFF);
            if (is_character && taken.insert(code).second) return false;
            lost.push_back(fmt::format("U+{:04X} of {}", std::uint32_t(code), slot.name));
            return true;
        });
    }
    if (!lost.empty()) plan.report.dropped.push_back("code points that are taken or invalid: " + some_of(lost));
}

void plan_from_document(Plan& plan, std::vector<Glyph> glyphs) {
    const auto is_notdef = [](const Glyph& glyph) {
        return glyph.name == ".notdef" || (glyph.id == 0U && glyph.unicodes.empty() && label(glyph) == "gid0");
    };
    if (const auto notdef = std::ranges::find_if(glyphs, is_notdef); notdef == glyphs.end()) {
        glyphs.insert(glyphs.begin(), missing_character_box(plan.report.units_per_em));
    } else {
        std::rotate(glyphs.begin(), notdef, notdef + 1);
    }
    for (Glyph& glyph : glyphs) add_slot(plan, std::move(glyph));
    if (!std::exchange(plan.slots.front().unicodes, {}).empty()) {
        plan.report.dropped.emplace_back("the code points of .notdef: it stands for every character that has no glyph");
    }
    const bool is_lone_drawing = plan.slots.size() == 2 && plan.slots[1].unicodes.empty();
    give_characters(plan);
    keep_valid_characters(plan);
    // Glyphs keep their ids. But scripts find a drawing, which has no character of its own, as the last glyph.
    add_space(plan, is_lone_drawing ? 1 : plan.slots.size());
}

}  // namespace glyphspline::font_writer
