#include <algorithm>
#include <set>
#include <utility>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/detach.hpp"
#include "font/style_name.hpp"
#include "formats/text.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/operations.hpp"
#include "operations/counterparts.hpp"
#include "operations/morph_inputs.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

void check_size_of_blends(const Document& first, std::size_t steps) {
    std::size_t points = 0;
    for (const Glyph& glyph : first.glyphs) points += control_point_count(glyph);
    if (points * steps <= max_control_points) return;
    refuse("the blends would pass the limit of {} control points; take fewer steps or glyphs", max_control_points);
}

/// A blend has no source font, so what it keeps of theirs must be in the documents.
void take_kerning(Document& document, int threads, Report& report) {
    Report detached = detach_from_source(document, threads);
    for (const std::string& item : std::exchange(detached.dropped, {}))
        detached.notes.push_back("a blend drops " + item);
    report += detached;
}

/// A blend is neither font, so it is named for its own weight, and for their family if they share one.
DocumentInfo info_of_blend(const DocumentInfo& first, const DocumentInfo& second, double t) {
    DocumentInfo info{.copyright = first.copyright, .license = first.license, .unknown_keys = first.unknown_keys};
    if (first.family_name == second.family_name) info.family_name = first.family_name;
    if (first.italic_angle && second.italic_angle)
        info.italic_angle = std::lerp(*first.italic_angle, *second.italic_angle, t);
    if (!first.weight_class || !second.weight_class) return info;
    info.weight_class =
        int(std::clamp(std::round(std::lerp(*first.weight_class, *second.weight_class, t)), 1.0, 1000.0));
    info.style_name = style_with("", info.weight_class, is_italic_style((t < 0.5 ? first : second).style_name));
    return info;
}

/// The glyphs that can be blended. Any other is refused, or left out if the options say so.
std::vector<std::size_t> matching_glyphs(const Document& first, const Document& second, bool skips, Report& report) {
    std::vector<std::size_t> matching;
    std::vector<std::string> others;
    for (std::size_t i = 0; i < first.glyphs.size(); ++i) {
        const Glyph& a = first.glyphs[i];
        const Glyph& b = second.glyphs[i];
        if (can_match(a, b)) {
            matching.push_back(i);
        } else if (b.contours.empty()) {
            others.push_back(label(a) + " (B has no outline for it)");
        } else if (a.contours.size() == b.contours.size()) {
            others.push_back(label(a) + " (open against closed)");
        } else {
            others.push_back(fmt::format("{} ({} against {})", label(a), a.contours.size(), b.contours.size()));
        }
    }
    if (others.empty()) return matching;
    const std::string message = fmt::format("the numbers of contours differ in {}", glyph_list(others));
    if (!skips || matching.empty()) {
        refuse("{}; {}", message,
               matching.empty() ? "only glyphs with as many contours can be blended"
                                : "--skip-unmatched leaves such glyphs out");
    }
    report.warnings.push_back("left out, since " + message);
    return matching;
}

/// Steps are told apart by a suffix, and have no character or id.
std::vector<Glyph> blends_of(const std::vector<Masters>& all, const std::vector<double>& positions) {
    std::vector<Glyph> glyphs;
    for (const Masters& masters : all) {
        for (std::size_t i = 0; i < positions.size(); ++i) {
            Glyph& glyph = glyphs.emplace_back(blend(masters, positions[i]));
            if (positions.size() == 1) continue;
            glyph.name = fmt::format("{}.{}", label(glyph), i);
            glyph.id.reset();
            glyph.unicodes.clear();
        }
    }
    return glyphs;
}

void drop_idle_kerning(Document& document) {
    std::set<std::string_view> names;
    for (const Glyph& glyph : document.glyphs) names.insert(glyph.name);
    std::erase_if(document.kerning,
                  [&](const KerningPair& pair) { return !names.contains(pair.left) || !names.contains(pair.right); });
}

std::vector<Masters> match_all(const Document& first, const Document& second, const MorphOptions& options,
                               Report& report, const Execution& execution) {
    const double em = em_size(first);
    const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
    const std::vector<std::size_t> chosen = matching_glyphs(first, second, options.skip_unmatched, report);
    std::vector<Masters> all(chosen.size());
    for_each_index(chosen.size(), execution, [&](std::size_t i) {
        const Glyph& glyph = first.glyphs[chosen[i]];
        all[i] = within_glyph(glyph, [&] { return match(glyph, second.glyphs[chosen[i]], em, {tolerance}); });
    });
    std::vector<std::string> missed;
    for (const Masters& masters : all) {
        report.curve_error_bound = std::max(report.curve_error_bound.value_or(0), masters.error_bound);
        if (masters.error_bound > tolerance) missed.push_back(label(masters.first));
    }
    if (missed.empty()) return all;
    report.warnings.push_back(fmt::format("cannot keep the tolerance {:g} in {}", tolerance, glyph_list(missed)));
    report.meets_tolerance = false;
    return all;
}

}  // namespace

Morph morph(Document first, Document second, const MorphOptions& options, Report& report, const Execution& execution) {
    const auto is_finite = [](double t) { return std::isfinite(t); };
    if (options.at.empty() || !std::ranges::all_of(options.at, is_finite))
        refuse("a blend must be at one number or more");
    check_size_of_blends(first, options.at.size());
    operations::pair_glyphs(first, second, options.in_order);
    if (options.with_kerning && options.at.size() == 1) {
        for (Document* input : {&first, &second}) take_kerning(*input, execution.threads, report);
    }
    second.kerning = operations::kerning_by_partners(first, second);
    operations::scale_glyphs(first, second);

    Morph result{blend_headers(first, second, options.at.front()),
                 match_all(first, second, options, report, execution)};
    result.blends.info = info_of_blend(first.info, second.info, options.at.front());
    if (source_ufo(first)) report.notes.emplace_back("a blend takes no features, layers or further info from a UFO");
    set_source_ufo(result.blends, std::nullopt);
    result.blends.glyphs = blends_of(result.masters, options.at);
    drop_idle_kerning(result.blends);
    return result;
}

Morph morph(const Document& first, const Font& second, const MorphOptions& options, Report& report,
            const Execution& execution) {
    MorphOptions paired = options;
    paired.in_order = true;
    return morph(first, counterparts(first, second), paired, report, execution);
}

}  // namespace glyphspline
