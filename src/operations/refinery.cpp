#include "operations/refinery.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "fit/parallel.hpp"
#include "font/accent_index.hpp"
#include "formats/reading.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "operations/composites.hpp"
#include "operations/styles.hpp"
#include "paths/style.hpp"
#include "spline/composites.hpp"

namespace glyphspline::operations {
namespace {

/// A file that held larger numbers could not be read again.
void check_magnitudes(const Glyph& glyph) {
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) {
            for (const Point point : spline.points())
                (void)within_limit(std::max(std::abs(point.x), std::abs(point.y)));
            for (const double weight : spline.weights()) (void)within_limit(weight);
        }
    }
}

/// `subdivide` limits each glyph, but a font has thousands.
void check_subdivision(const Stage& stage, std::span<const Glyph> glyphs, const std::vector<bool>& is_chosen) {
    if (stage.call.operation().name != "subdivide") return;
    std::size_t segments = 0;
    for (std::size_t i = 0; i < glyphs.size(); ++i) segments += is_chosen[i] ? segment_count(glyphs[i]) : 0;
    if (double(stage.control_points) + std::ldexp(double(segments), stage.call.whole("times")) <= max_control_points)
        return;
    refuse("{} would pass the limit of {} control points; halve fewer times, or choose fewer glyphs", stage.title,
           max_control_points);
}

/// A list that ends where it starts is closed by chance. It counts as open while its ends may be moved, each alone.
void close_lists(Glyph& drawing, bool by_chance_too) {
    for (Contour& contour : drawing.contours) {
        const std::vector<Spline>& splines = contour.splines;
        contour.closed = by_chance_too ? meets_as_typed(splines.back(), splines.front()) : splines[0].is_periodic();
    }
}

std::vector<ChangedSpline> changed_splines(const Glyph& before, const Glyph& after, std::size_t contour) {
    std::vector<ChangedSpline> changed;
    for (std::size_t i = 0; i < after.contours[contour].splines.size(); ++i) {
        const SplineAddress address{contour, i};
        std::vector<ChangedSegment> segments = changed_segments(spline_at(before, address), spline_at(after, address));
        if (!segments.empty()) changed.push_back({address, std::move(segments)});
    }
    return changed;
}

/// Whether the call maps circles to ellipses.
bool distorts(const Call& call) {
    constexpr double rounding = 1e-4;  // Of a rotation as it is typed.
    if (call.operation().name == "slant") return call.number("degrees") != 0;
    if (call.operation().name != "transform") return false;
    const std::vector<double>& m = call.numbers("matrix");
    const Affine map{m[0], m[1], m[2], m[3]};
    return std::pow(map.largest_stretch(), 2) > (1 + rounding) * std::abs(map.determinant());
}

/// Notes what the stage has made of one glyph, and returns that.
Glyph record(Stage& stage, const Glyph& before, Changed result) {
    const Scope scope = stage.call.operation().scope;
    stage.control_points += control_point_count(result.glyph);
    stage.error_bound = std::max(stage.error_bound, result.error_bound);
    if (result.missed_tolerance) stage.missed.push_back(label(result.glyph));
    if (result.glyph.contours.empty() && !before.contours.empty()) stage.erased.push_back(label(before));
    if (scope == Scope::ink && std::ranges::any_of(result.glyph.contours, &Contour::is_center_line)) {
        stage.with_idle_lines.push_back(label(before));
    }
    if (paths::has_strokes(before) && distorts(stage.call)) stage.with_round_pens.push_back(label(before));
    if (stage.call.operation().composites == Composites::by_pen && !before.anchors.empty())
        stage.with_old_anchors.push_back(label(before));
    if (result.fairness) {
        if (!stage.fairness) stage.fairness.emplace();
        stage.fairness->first += result.fairness->first;
        stage.fairness->second += result.fairness->second;
    }
    if (scope == Scope::points) stage.changed = changed_splines(before, result.glyph, stage.call.address().contour);
    return std::move(result.glyph);
}

/// The accented letters that are not chosen and hold copies of glyphs that are, as they would be if they were linked.
std::vector<AccentIndex::Linked> unlinked_copies(const std::vector<Glyph>& glyphs, const std::vector<bool>& is_chosen) {
    std::vector<AccentIndex::Linked> found;
    if (std::ranges::count(is_chosen, false) == 0) return found;
    const AccentIndex index(glyphs);
    const auto any_is_chosen = [&](const std::vector<std::size_t>& indices) {
        return std::ranges::any_of(indices, [&](std::size_t i) { return is_chosen[i]; });
    };
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const auto [bases, marks] = index.candidates(i);
        if (is_chosen[i] || !(any_is_chosen(bases) || any_is_chosen(marks))) continue;
        AccentIndex::Linked linked = index.link(glyphs[i], i, [&](std::size_t base) { return glyphs[base]; });
        if (any_is_chosen(linked.bases)) found.push_back(std::move(linked));
    }
    return found;
}

}  // namespace

Changed Refinery::apply(const Stage& stage, const Glyph& glyph, std::span<const Changed* const> bases) const {
    const Call& call = stage.call;
    const std::string& title = stage.title;
    if (call.operation().refers_to_spline()) {
        if (glyph_count_ > 1) refuse("{} needs one glyph; {}", title, advice_.one_glyph);
        if (spline_count(glyph) > 1 && !call.has("spline")) {
            refuse("{} refers to one of {} splines; {}", title, spline_count(glyph), advice_.one_spline);
        }
    }
    const auto where = [&] { return call.is_point_list() ? title : fmt::format("glyph {}: {}", label(glyph), title); };
    return within(where, [&] {
        Changed result = bases.empty() ? call(glyph) : change_composite(call, glyph, bases);
        check_magnitudes(result.glyph);
        return result;
    });
}

void Refinery::run(Stage& stage, std::vector<Glyph>& glyphs, const std::vector<bool>& is_chosen,
                   const Execution& execution) const {
    check_subdivision(stage, glyphs, is_chosen);
    const ComponentGraph graph(glyphs);
    std::vector<std::vector<std::size_t>> levels(1);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (glyphs[i].components.empty()) levels[0].push_back(i);
    }
    std::ranges::copy(graph.levels(), std::back_inserter(levels));

    std::vector<Changed> results(glyphs.size());
    for (std::vector<std::size_t>& level : levels) {
        std::erase_if(level, [&](std::size_t i) { return !is_chosen[i]; });
        for_each_index(level.size(), execution, [&](std::size_t k) {
            std::vector<const Changed*> bases;
            for (const std::optional<std::size_t> base : graph.bases(level[k]))
                bases.push_back(base && is_chosen[*base] ? &results[*base] : nullptr);
            results[level[k]] = apply(stage, glyphs[level[k]], bases);
        });
    }
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (!is_chosen[i]) continue;
        const bool had_bases = std::ranges::any_of(graph.bases(i), &std::optional<std::size_t>::has_value);
        if (had_bases && results[i].glyph.components.size() < glyphs[i].components.size())
            stage.decomposed.push_back(label(glyphs[i]));
        glyphs[i] = record(stage, glyphs[i], std::move(results[i]));
    }
    rebuild_components(glyphs);
}

bool Refinery::makes_style() const {
    return std::ranges::any_of(stages_, [](const Stage& stage) { return stage.call.operation().makes_style; });
}

Document Refinery::take_header(Document header) {
    header_ = without_glyphs(header);
    for (const Stage& stage : stages_) {
        for (DocumentMaster& master : header.masters) {
            if (master.info.italic_angle) update_info(master.info, stage.call);
        }
        update_info(header.info, stage.call);
    }
    return header;
}

Document Refinery::refine(Document batch, const std::vector<bool>& is_chosen, const Execution& execution) {
    std::size_t done = 0;
    const std::size_t total = stages_.size() * std::ranges::count(is_chosen, true);
    const Execution of_stage{execution.threads, [&](std::size_t, std::size_t) {
                                 if (execution.progress) execution.progress(++done, total);
                             }};
    std::vector<Glyph>& glyphs = batch.glyphs;
    std::ranges::move(drop_stale_components(glyphs), std::back_inserter(stale_));
    std::vector<AccentIndex::Linked> copies;
    if (!advice_.writer_names_accents) copies = unlinked_copies(glyphs, is_chosen);

    const bool is_point_list = !stages_.empty() && stages_.front().call.is_point_list();
    bool is_as_typed = is_point_list;
    for (Stage& stage : stages_) {
        const bool redraws = stage.call.operation().redraws();
        if (is_as_typed) close_lists(glyphs[0], redraws);
        is_as_typed = is_as_typed && !redraws;
        if (stage.call.operation().composites == Composites::arranged)
            stage.call.proportions = proportions_of(glyphs, header_, stage.call.em());
        run(stage, glyphs, is_chosen, of_stage);
    }
    if (is_point_list) close_lists(glyphs[0], true);

    for (auto& [glyph, indices] : copies) {
        std::vector<const Glyph*> bases;
        for (const std::size_t i : indices) bases.push_back(&glyphs[i]);
        if (rebuild_copies(glyph, bases)) unlinked_.push_back(label(glyph));
    }
    return batch;
}

Report Refinery::report() const {
    Report report;
    if (!stale_.empty()) report.warnings.push_back(stale_components_warning(stale_));
    if (!unlinked_.empty()) report.warnings.push_back(unlinked_accents_warning(unlinked_));
    for (const Stage& stage : stages_) {
        const auto warn = [&](const std::vector<std::string>& glyphs, const std::string& what,
                              std::string_view remedy = "") {
            if (glyphs.empty()) return;
            report.warnings.push_back(fmt::format("{} {} {}{}", stage.title, what, glyph_list(glyphs), remedy));
        };
        warn(stage.decomposed, "decomposes");
        if (!stage.with_old_anchors.empty())
            report.notes.push_back(stage.title + " does not move the anchors of " + glyph_list(stage.with_old_anchors));
        warn(stage.erased, "leaves nothing of");
        warn(stage.with_idle_lines, "passes over the centre lines of", "; --stroke makes outlines of them");
        warn(stage.with_round_pens, "keeps the pen round in the strokes of",
             "; to distort their ink, put --remove-overlaps before it");
        warn(stage.missed, fmt::format("cannot keep the tolerance {:g} in", stage.call.tolerance()));
        if (!stage.missed.empty()) report.meets_tolerance = false;
        if (stage.error_bound) report.curve_error_bound = report.curve_error_bound.value_or(0) + *stage.error_bound;
    }
    return report;
}

}  // namespace glyphspline::operations

glyphspline::Document glyphspline::refine(Document document, const std::vector<Step>& steps, Report& report,
                                          const Execution& execution) {
    using namespace operations;
    std::vector<Stage> stages;
    for (const Step& step : steps) stages.push_back({Call(step, em_size(document)), step.operation});
    const std::vector<bool> all(document.glyphs.size(), true);
    Refinery refinery(std::move(stages), all.size(), {});
    if (refinery.makes_style()) document = link_accents(std::move(document));
    document = refinery.refine(refinery.take_header(std::move(document)), all, execution);
    report += refinery.report();
    return document;
}
