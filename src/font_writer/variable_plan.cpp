// What a document's axes mean for the font: they are its variable source's own, or they are new.

#include <algorithm>

#include "error/refuse.hpp"
#include "font/counterpart.hpp"
#include "font/kerning.hpp"
#include "font_writer/tables.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::font_writer {
namespace {

void check_font_axes(const std::vector<DesignAxis>& axes) {
    check_axes(axes);
    for (const DesignAxis& axis : axes) {
        if (!fits_signed16(axis.minimum) || !fits_signed16(axis.maximum))
            refuse_too_large("the axis {} passes ±32767, which a font cannot hold", axis.tag);
    }
}

bool is_same_axis(const DesignAxis& own, const Axis& source) {
    return own.tag == source.tag && own.minimum == source.minimum && own.default_value == source.default_value &&
           own.maximum == source.maximum;
}

bool has_varying_anchors(const Glyph& glyph) {
    return std::ranges::any_of(glyph.masters, [&](const Master& master) {
        return !std::ranges::equal(master.anchors, glyph.anchors, {}, {}, &Anchor::position);
    });
}

/// A static source's GPOS has no place for deltas.
void prepare_layout(Plan& plan, Document& document, int threads) {
    const auto is_kerned = [](const auto& master) { return !master.kerning.empty(); };
    const bool has_kerning = is_kerned(document) || std::ranges::any_of(document.masters, is_kerned);
    plan.replaces_layout = has_kerning || std::ranges::any_of(document.glyphs, has_varying_anchors);
    if (!plan.replaces_layout || has_kerning) return;
    document.kerning = kerning_from(*plan.source, document, threads);
    for (DocumentMaster& master : document.masters) master.kerning = document.kerning;
}

}  // namespace

void take_axes(Plan& plan, Document& document, int threads) {
    check_font_axes(document.axes);
    for (const Glyph& glyph : document.glyphs) {
        if (!masters_match(glyph))
            refuse_glyph(label(glyph), ErrorCode::bad_input, "its masters do not match its outline");
        for (const Master& master : glyph.masters) {
            if (master.region.size() == document.axes.size()) continue;
            refuse_glyph(label(glyph), ErrorCode::bad_input, "its masters do not have the document's axes");
        }
    }
    plan.axes = document.axes;
    if (plan.axes.empty() || !plan.source) return;
    const FontInfo& info = plan.source->info();
    plan.keeps_variations = !info.axes.empty() && info.variations.empty();
    if (!plan.keeps_variations) {
        plan.drops_hints = true;  // They would pull every weight to the stems of the default.
        return prepare_layout(plan, document, threads);
    }
    if (!is_font_of(document.source, *plan.source) || !std::ranges::equal(plan.axes, info.axes, is_same_axis)) {
        refuse_unsupported(
            "the document's axes are not those of {}: choose an instance of it with --variations, or give --no-source",
            info.file.empty() ? "the source" : info.file);
    }
    plan.source = plan.source->as_variable();
}

void warn_of_variations(Plan& plan) {
    std::vector<std::string> fixed;
    for (const Slot& slot : std::span(plan.slots).subspan(1)) {
        if (plan.source && !plan.keeps_variations && slot.deltas.empty()) fixed.push_back(slot.name);
    }
    if (!fixed.empty())
        plan.report.warnings.push_back("the document has no masters of the source's " + glyph_list(fixed));
    const bool is_redrawn = !std::ranges::all_of(plan.slots, &Slot::keeps_deltas);
    if (plan.tables.contains("vmtx") && !plan.tables.contains("VVAR") && is_redrawn)
        plan.report.warnings.emplace_back("the metrics for vertical text are the default's at every location");
}

}  // namespace glyphspline::font_writer
