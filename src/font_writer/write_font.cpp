#include "glyphspline/write_font.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "design/strokes.hpp"
#include "error/refuse.hpp"
#include "fit/settings.hpp"
#include "font/attachments.hpp"
#include "font/counterpart.hpp"
#include "font/detach.hpp"
#include "font/document_info.hpp"
#include "font/kerning.hpp"
#include "font_writer/cff.hpp"
#include "font_writer/composites.hpp"
#include "font_writer/names.hpp"
#include "font_writer/outlines.hpp"
#include "font_writer/source.hpp"
#include "font_writer/tables.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

using namespace font_writer;

Curves curves_for(const Document& document, const WriteFontOptions& options) {
    if (!document.axes.empty()) return Curves::quadratic;
    const bool source_is_cubic = options.source && options.source->info().format != "TrueType";
    const bool is_cubic = options.format == FontFormat::woff2 ? source_is_cubic : options.format == FontFormat::cff;
    return is_cubic ? Curves::cubic : Curves::quadratic;
}

bool can_edit_in_place(const Plan& plan) {
    const FontInfo& info = plan.source->info();
    if (plan.pins_instance()) return false;
    if (plan.curves == Curves::quadratic) return info.format == "TrueType";
    return info.format == "CFF" && plan.tables.contains("CFF ") &&
           draws_in_font_units(parse_cff(table(plan.tables, "CFF ")), info.units_per_em);
}

/// A UFO that was made from the source has the source's own pairs.
bool has_other_kerning(const Plan& plan, const Document& document) {
    if (document.kerning.empty() || !plan.is_own_source) return !document.kerning.empty();
    const auto sorted = [](std::vector<KerningPair> pairs) {
        std::ranges::sort(pairs, {}, [](const KerningPair& pair) { return std::tie(pair.left, pair.right); });
        return pairs;
    };
    try {
        return sorted(document.kerning) != sorted(kerning_from(*plan.source, document, 1));
    } catch (const Error&) {
        return true;  // There are too many to compare.
    }
}

void take_source(Plan& plan, const Document& document) {
    const FontInfo& info = plan.source->info();
    plan.tables = read_tables(*plan.source);
    plan.in_place = can_edit_in_place(plan);
    plan.is_own_source = is_font_of(document.source, *plan.source);
    if (plan.tables.empty()) return;
    if (!plan.replaces_layout && has_other_kerning(plan, document))
        plan.report.dropped.emplace_back("the document's kerning: the source's stays");
    if (plan.is_own_source && !plan.pins_instance() && document.metrics && *document.metrics != info.metrics) {
        plan.report.dropped.emplace_back("the document's vertical metrics: the source's stay");
    }
}

/// A source keeps its glyph names in `post` or in `CFF`, whichever its outlines use.
void move_glyph_names(Plan& plan) {
    const bool has_names = !plan.source || plan.slots.front().name != label({.id = 0});
    const bool in_post = has_names && plan.curves == Curves::quadratic;
    const bool is_in_post_already = plan.source && plan.source->info().format == "TrueType";
    if (in_post && is_in_post_already && plan.report.added.empty()) return;
    set_glyph_names(plan, in_post ? postscript_glyph_names(plan) : std::vector<std::string>());
}

/// What the tables tell of before the document has its say.
DocumentInfo source_info(const Plan& plan) {
    return with_default_names(plan.source ? document_info(*plan.source) : DocumentInfo());
}

/// A font that only lends its tables to another's glyphs keeps its own names.
void describe(Plan& plan, const Document& header, const Restyle& restyle) {
    const DocumentInfo before = source_info(plan);
    const bool is_own = !plan.source || (plan.is_own_source && same_instance(header.source, plan.source->source()));
    const DocumentInfo info = restyled(is_own ? with_changes(before, header.info) : before, restyle);
    write_info(plan, before, info, restyle);
    if ((info == before && !restyle.renames()) || !plan.in_place || plan.curves != Curves::cubic) return;
    Cff cff = parse_cff(table(plan.tables, "CFF "));
    copy_info(cff, plan.tables);
    plan.tables["CFF "] = to_bytes(std::move(cff));
}

/// The features that do more than kern pairs and attach glyphs, or that are applied only when asked for.
std::vector<std::string> features_beyond_pairs_and_anchors(std::string_view bytes) {
    static constexpr std::array<std::string_view, 7> rebuilt{"kern", "dist", "curs", "mark", "mkmk", "abvm", "blwm"};
    constexpr int pair_adjustment = 2;
    const auto is_lost = [](gpos::Subtable one) { return one.type < pair_adjustment || one.type > gpos::mark_to_mark; };
    if (bytes.empty() || read16(bytes, 6) == 0) return {};
    const std::vector<gpos::Lookup> lookups = gpos::lookups_of(bytes);
    const std::string_view list = from(bytes, read16(bytes, 6));
    std::set<std::string> lost;
    for (int i = 0; i < read16(list, 0); ++i) {
        const std::string tag(slice(list, 2 + 6 * i, 4));
        if (std::ranges::count(rebuilt, tag) == 0) lost.insert(tag);
        const std::string_view feature = from(list, read16(list, 6 + 6 * i));
        for (int k = 0; k < read16(feature, 2) && !lost.contains(tag); ++k) {
            const std::size_t index = read16(feature, 4 + 2 * k);
            if (index < lookups.size() && std::ranges::any_of(lookups[index].subtables, is_lost))
                lost.insert("the single and contextual adjustments of " + tag);
        }
    }
    return {lost.begin(), lost.end()};
}

void replace_layout(Plan& plan, const Document& header) {
    if (const auto lost = features_beyond_pairs_and_anchors(table(plan.tables, "GPOS")); !lost.empty())
        plan.report.dropped.push_back(fmt::format("GPOS features: {}", fmt::join(lost, ", ")));
    for (const char* tag : {"GPOS", "kern"})
        drop_table(plan, tag, "the document's pair kerning and the anchors take its place, so that they can vary");
    add_layout(plan, header);
}

/// OpenType asks that the two agree.
void take_weight_from_axis(Plan& plan) {
    const auto axis = std::ranges::find(plan.axes, "wght", &DesignAxis::tag);
    if (axis != plan.axes.end())
        set_field(plan.tables, "OS/2", 4, std::clamp(std::round(axis->default_value), 1.0, 1000.0));
}

void write_tables(Plan& plan, const Document& header, const Restyle& restyle, const Execution& execution) {
    const bool changes = plan.drops_hints || std::ranges::any_of(plan.slots, [](const Slot& slot) {
                             return slot.action != GlyphAction::kept;
                         });
    const bool starts_bare = plan.tables.empty();
    const bool adds_glyphs = !plan.report.added.empty();
    if (plan.pins_instance()) make_static(plan);
    if (adds_glyphs && !starts_bare) register_added_glyphs(plan);
    if (plan.source) drop_stale_tables(plan, changes);
    if (starts_bare) add_basic_tables(plan, header, source_info(plan));
    if (plan.replaces_layout && !starts_bare) replace_layout(plan, header);
    const bool has_new_axes = !plan.axes.empty() && !plan.keeps_variations;
    if (has_new_axes) add_rules(plan, header.rules);
    describe(plan, header, restyle);
    apply_overrides(plan);
    if (has_new_axes) add_axes(plan, header);
    if (has_new_axes && !restyle.weight_class) take_weight_from_axis(plan);
    if (!plan.replaces_layout) move_anchors(plan);
    if (!changes) return;
    keep_anchor_points(plan);
    if (!plan.in_place || adds_glyphs) move_glyph_names(plan);
    plan.curves == Curves::quadratic ? write_glyf(plan) : write_cff(plan, execution);
    write_metrics(plan);
    report_decomposed(plan);
    if (plan.axes.empty()) return;
    write_gvar(plan);
    write_hvar(plan);
    warn_of_variations(plan);
}

}  // namespace

void check_variations(const Document& header, const WriteFontOptions& options) {
    if (!header.axes.empty() && options.format == FontFormat::cff) {
        refuse_unsupported(
            "a variable font is written only with TrueType outlines: write .ttf or .woff2, or choose one instance with "
            "--variations, such as {}={}",
            header.axes[0].tag, header.axes[0].default_value);
    }
    if (!header.axes.empty() || !options.source) return;
    const FontInfo& info = options.source->info();
    if (!info.axes.empty() && info.variations.empty()) {
        refuse_unsupported(
            "{} is a variable font, and the document has none of its masters: choose an instance with "
            "--variations, such as {}={}",
            info.file.empty() ? "the source" : info.file, info.axes[0].tag, info.axes[0].default_value);
    }
}

WrittenFont write_font(Document document, const WriteFontOptions& options, const Execution& execution) {
    Restyle restyle{options.family_name};
    if (!options.source && options.style != FontStyle::regular) restyle.style = options.style;
    return write_font(std::move(document), options, restyle, execution);
}

WrittenFont write_font(Document document, const WriteFontOptions& options, const Restyle& restyle,
                       const Execution& execution, Overrides overrides) {
    if (options.curve_tolerance && !(*options.curve_tolerance > 0 && std::isfinite(*options.curve_tolerance))) {
        refuse("the curve tolerance must be positive");
    }
    (void)ComponentGraph(document.glyphs);  // It refuses cycles.
    Plan plan{.source = options.source, .curves = curves_for(document, options), .overrides = std::move(overrides)};
    plan.drops_hints = options.drop_hints;
    plan.is_woff2 = options.format == FontFormat::woff2;
    check_variations(document, options);
    take_axes(plan, document, execution.threads);
    if (plan.source) take_source(plan, document);
    if (!plan.source) {
        const Report detached = detach_from_source(document, execution.threads);
        plan.report.dropped = detached.dropped;
        plan.report.warnings = detached.warnings;
    }
    FontReport& report = plan.report;
    design::expand_all_strokes(document, options.curve_tolerance, execution, report.dropped);
    const auto source_em = plan.source ? std::optional(plan.source->info().units_per_em) : std::nullopt;
    const double scale = scale_to_font(document, source_em, report);
    for (auto& length : plan.overrides.lengths) length.value *= scale;
    report.curve_tolerance =
        options.curve_tolerance ? scale * *options.curve_tolerance : default_tolerance_for(report.units_per_em);

    if (plan.source) {
        plan_from_source(plan, std::exchange(document.glyphs, {}), document.source, execution);
        follow_parts(plan, options.link_accents);
    } else {
        plan_from_document(plan, std::exchange(document.glyphs, {}));
    }
    draw_outlines(plan, execution);
    write_tables(plan, document, restyle, execution);

    std::string file = pack(plan.tables);
    read_back(plan, file, execution);  // Not from WOFF2, which keeps every point, since FreeType may lack Brotli.
    if (options.format == FontFormat::woff2) {
        file = to_woff2(file);
        if (std::ranges::any_of(plan.slots, &Slot::overlaps)) {
            report.dropped.emplace_back("the flags that mark overlapping contours: the WOFF2 encoder clears them");
        }
    }
    report.size.bytes = file.size();
    return {std::move(file), std::move(report)};
}

Report to_report(const FontReport& font) {
    Report report{{}, font.warnings, font.dropped, font.curve_error_bound, font.meets_tolerance()};
    if (!font.added.empty()) report.notes.push_back("the font gains " + glyph_list(font.added));
    if (report.meets_tolerance) return report;
    report.warnings.push_back(
        fmt::format("glyph {} moves by up to {:.3g} units, above the curve tolerance {:.3g}: a grid of {} units to "
                    "the em is too coarse for it",
                    font.worst_glyph, font.curve_error_bound, font.curve_tolerance, font.units_per_em));
    return report;
}

}  // namespace glyphspline
