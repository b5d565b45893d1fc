// Static fonts as the masters of one variable font.

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "design/match.hpp"
#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "fit/design_space.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/detach.hpp"
#include "formats/text.hpp"
#include "glyphspline/operations.hpp"
#include "operations/morph_inputs.hpp"
#include "overlaps/overlaps.hpp"
#include "spline/checks.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::operations {
namespace {

DesignAxis axis_through(const AxisValues& given, std::size_t inputs) {
    const auto& [tag, values] = given;
    const auto is_printable = [](char letter) { return letter > ' ' && letter <= '~'; };
    if (tag.size() != 4 || !std::ranges::all_of(tag, is_printable))
        refuse("an axis has a tag of four letters, such as wght, not {}", excerpt(tag));
    if (values.size() != inputs)
        refuse("axis {} has {} for {} inputs; give one for each", tag, counted(values.size(), "value"), inputs);
    constexpr double fixed_limit = 32768;  // Of fvar's numbers.
    if (!std::ranges::all_of(values, [](double value) { return std::abs(value) < fixed_limit; }))
        refuse("the values of axis {} must be within ±{}", tag, fixed_limit - 1);
    const auto [least, most] = std::ranges::minmax(values);
    if (least == most) refuse("every input is at {}={:g}, so that axis has no length", tag, least);
    const std::map<std::string, std::string> registered{
        {"wght", "Weight"}, {"wdth", "Width"}, {"slnt", "Slant"}, {"ital", "Italic"}, {"opsz", "Optical size"}};
    return {.tag = tag,
            .name = registered.contains(tag) ? registered.at(tag) : tag,
            .minimum = least,
            .default_value = values.front(),
            .maximum = most};
}

std::vector<DesignAxis> axes_through(const std::vector<AxisValues>& given, std::size_t inputs) {
    if (inputs < 2 || given.empty()) refuse("a variable font needs two inputs or more, and an axis");
    std::vector<DesignAxis> axes;
    for (const AxisValues& axis : given) {
        if (std::ranges::count(axes, axis.tag, &DesignAxis::tag) > 0) refuse("axis {} is given twice", axis.tag);
        axes.push_back(axis_through(axis, inputs));
    }
    return axes;
}

std::vector<Variation> place_of_input(const std::vector<AxisValues>& axes, std::size_t input) {
    std::vector<Variation> place;
    for (const auto& [tag, values] : axes) place.push_back({tag, values[input]});
    return place;
}

/// For each input but the first.
std::vector<Region> regions_of_inputs(std::span<const DesignAxis> axes, const std::vector<AxisValues>& given) {
    std::vector<Location> locations;
    for (std::size_t i = 0; i < given.front().values.size(); ++i) {
        const std::vector<Variation> place = place_of_input(given, i);
        Location location = normalize(axes, place);
        if (const auto same = std::ranges::find(locations, location); same != locations.end()) {
            std::vector<std::string> words;
            for (const auto& [tag, value] : place) words.push_back(fmt::format("{}={:g}", tag, value));
            refuse("inputs {} and {} are both at {}", same - locations.begin() + 1, i + 1, fmt::join(words, ","));
        }
        locations.push_back(std::move(location));
    }
    return regions_for(std::span(locations).subspan(1));
}

/// What varies in `input` beside its glyphs, in the em and by the names of `first`.
DocumentMaster master_of(const Document& first, Document& input, Region region, int threads, Report& report) {
    std::ranges::move(detach_from_source(input, threads).warnings, std::back_inserter(report.warnings));
    DocumentMaster master{.region = std::move(region),
                          .name = input.info.style_name,
                          .metrics = first.metrics && input.metrics ? input.metrics : first.metrics,
                          .info = input.info,
                          .kerning = kerning_by_partners(first, input)};
    const double scale = em_ratio(first, input);
    for (KerningPair& pair : master.kerning) pair.adjustment *= scale;
    for (const auto line : {&VerticalMetrics::ascender, &VerticalMetrics::descender, &VerticalMetrics::line_gap}) {
        if (master.metrics && input.metrics) (*master.metrics).*line *= scale;
    }
    for (const auto height : {&DocumentInfo::x_height, &DocumentInfo::cap_height}) {
        if (master.info.*height) *(master.info.*height) *= scale;
    }
    return master;
}

/// Gives the master the default's anchors, at its own positions where it has them, and an advance if the default has.
/// Returns whether the two had the same anchors.
bool follow_default(Glyph& master, const Glyph& first) {
    const bool agree = std::ranges::is_permutation(master.anchors, first.anchors, {}, &Anchor::name, &Anchor::name);
    std::vector<Anchor> anchors = first.anchors;
    for (Anchor& anchor : anchors) {
        const auto own = std::ranges::find(master.anchors, anchor.name, &Anchor::name);
        if (own != master.anchors.end()) anchor.position = own->position;
    }
    master.anchors = std::move(anchors);
    if (!first.advance || !master.advance) master.advance = first.advance;
    return agree;
}

bool has_crossing(const Glyph& glyph) {
    const auto is_whole = [&](const Loop& loop) { return whole_contour(loop, glyph).has_value(); };
    return !std::ranges::all_of(resolve_overlaps(glyph), is_whole);
}

/// For each contour whether it crosses itself, and then whether any cross at all.
std::vector<bool> crossings_of(const Glyph& glyph) {
    std::vector<bool> crossings(glyph.contours.size() + 1, has_crossing(glyph));
    for (std::size_t i = 0; crossings.back() && i < glyph.contours.size(); ++i)
        crossings[i] = has_crossing({.contours = {glyph.contours[i]}});
    return crossings;
}

/// Whether a blend on the way from the default to a master has a crossing that no master has.
bool blend_crosses(const Glyph& glyph) {
    std::vector<bool> drawn_so(glyph.contours.size() + 1);
    for (const Glyph& master : split_masters(glyph)) {
        for (std::size_t i = 0; const bool crosses : crossings_of(master)) {
            if (crosses) drawn_so[i] = true;
            ++i;
        }
    }
    for (const Master& master : glyph.masters) {
        for (const double share : {0.25, 0.5, 0.75}) {
            Location location = peak_of(master.region);
            for (double& coordinate : location) coordinate *= share;
            if (!std::ranges::equal(crossings_of(instantiate(glyph, location)), drawn_so, std::less_equal()))
                return true;
        }
    }
    return false;
}

struct GlyphOutcome {
    std::string mismatch;  ///< The numbers of contours, if the glyph could not be paired.
    bool lost_overlaps = false;
    bool lost_components = false;
    bool anchors_differ = false;
    bool crosses = false;
};

/// Gives each glyph of the first input its partners as masters, and a composite after its bases.
class MasterMaker {
public:
    MasterMaker(std::vector<Glyph>& glyphs, std::span<const Document> others, std::span<const Region> regions,
                double em, double tolerance)
        : glyphs_(glyphs), graph_(glyphs), others_(others), regions_(regions), em_(em), tolerance_(tolerance) {}

    std::vector<GlyphOutcome> run(const Execution& execution) {
        std::vector<GlyphOutcome> outcomes(glyphs_.size());
        const auto vary_glyph = [&](std::size_t i) { outcomes[i] = within_glyph(glyphs_[i], [&] { return vary(i); }); };
        for_each_index(glyphs_.size(), execution, [&](std::size_t i) {
            if (graph_.bases(i).empty()) vary_glyph(i);
        });
        for (const std::vector<std::size_t>& level : graph_.levels())
            for_each_index(level.size(), {execution.threads}, [&](std::size_t k) { vary_glyph(level[k]); });
        return outcomes;
    }

private:
    GlyphOutcome vary(std::size_t index) {
        Glyph& glyph = glyphs_[index];
        GlyphOutcome outcome;
        std::vector<Glyph> masters{glyph};
        std::vector<std::size_t> counts{glyph.contours.size()};
        for (const Document& other : others_) {
            outcome.anchors_differ |= !follow_default(masters.emplace_back(other.glyphs[index]), glyph);
            counts.push_back(masters.back().contours.size());
        }
        std::optional<Glyph> variable = as_composite(index, masters, outcome);
        outcome.lost_components = !variable && !glyph.components.empty();
        if (!variable) variable = matched(std::move(masters), outcome);
        if (!variable) {
            glyph = decompose(std::move(glyph));  // Its bases may vary.
            return {fmt::format("{}", fmt::join(counts, " against "))};
        }
        glyph = std::move(*variable);
        outcome.crosses = blend_crosses(glyph);
        return outcome;
    }

    /// Between the masters the error is the weighted sum of theirs, which the gain bounds.
    std::optional<Glyph> matched(std::vector<Glyph> masters, GlyphOutcome& outcome) const {
        std::optional<design::CompatibleGlyphs> found =
            design::make_compatible(std::move(masters), em_, tolerance_ / gain_);
        if (!found) return std::nullopt;
        outcome.lost_overlaps = found->lost_overlaps;
        Glyph glyph = join_masters(std::move(found->glyphs), regions_);
        glyph.error_bound = gain_ * found->error_bound;
        glyph.reshaped = true;
        return glyph;
    }

    /// Where another input puts each of the glyph's components, if it has the same ones in any order.
    [[nodiscard]] std::optional<std::vector<Point>> offsets_in(const Document& other, std::size_t index) const {
        constexpr double rounding = 1e-4;  // Of TrueType's matrices.
        std::vector<Component> unpaired = other.glyphs[index].components;
        std::vector<Point> offsets;
        for (const std::optional<std::size_t> base : graph_.bases(index)) {
            const Affine& own = glyphs_[index].components[offsets.size()].transform;
            const auto partner = std::ranges::find_if(unpaired, [&](const Component& each) {
                const Affine& map = each.transform;
                const Affine difference{map.a - own.a, map.b - own.b, map.c - own.c, map.d - own.d};
                return base && each.glyph == label(other.glyphs[*base]) && difference.largest_stretch() <= rounding;
            });
            if (partner == unpaired.end()) return std::nullopt;
            offsets.push_back({partner->transform.e, partner->transform.f});
            unpaired.erase(partner);
        }
        return unpaired.empty() ? std::optional(offsets) : std::nullopt;
    }

    /// Nothing unless all inputs make the glyph of the same bases, and those vary within the tolerance.
    std::optional<Glyph> as_composite(std::size_t index, std::vector<Glyph> masters, GlyphOutcome& outcome) const {
        const std::vector<const Glyph*> bases = graph_.bases(index, glyphs_);
        if (bases.empty() ||
            !std::ranges::all_of(bases, [](const Glyph* base) { return base && !base->masters.empty(); }))
            return std::nullopt;
        std::vector<std::vector<Point>> offsets;
        for (const Document& other : others_) {
            std::optional<std::vector<Point>> found = offsets_in(other, index);
            if (!found) return std::nullopt;
            offsets.push_back(std::move(*found));
        }
        for (Glyph& master : masters) master = part_of(master, std::nullopt);
        std::optional<Glyph> own = matched(std::move(masters), outcome);
        if (!own) return std::nullopt;
        Glyph glyph = with_own_part(glyphs_[index], std::move(*own));
        for (std::size_t m = 0; m < offsets.size(); ++m) glyph.masters[m].component_offsets = std::move(offsets[m]);
        rebuild_copies(glyph, bases);
        return glyph.error_bound > tolerance_ ? std::nullopt : std::optional(std::move(glyph));
    }

    std::vector<Glyph>& glyphs_;
    ComponentGraph graph_;
    std::span<const Document> others_;
    std::span<const Region> regions_;
    double em_;
    double tolerance_;
    double gain_ = fitting::DesignSpace({regions_.begin(), regions_.end()}).gain();
};

void tell_outcomes(const std::vector<Glyph>& glyphs, const std::vector<GlyphOutcome>& outcomes, double tolerance,
                   bool skips, Report& report) {
    std::vector<std::string> unmatched, merged, decomposed, unlike, crossing, missed;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const auto& [mismatch, lost_overlaps, lost_components, anchors_differ, crosses] = outcomes[i];
        const double error_bound = mismatch.empty() ? glyphs[i].error_bound.value_or(0) : 0;
        const std::string name = label(glyphs[i]);
        if (!mismatch.empty()) unmatched.push_back(fmt::format("{} ({})", name, mismatch));
        if (lost_overlaps) merged.push_back(name);
        if (lost_components) decomposed.push_back(name);
        if (anchors_differ) unlike.push_back(name);
        if (crosses) crossing.push_back(name);
        if (error_bound > tolerance) missed.push_back(name);
        report.curve_error_bound = std::max(report.curve_error_bound.value_or(0), error_bound);
    }
    if (!unmatched.empty()) {
        const std::string message = "the contours cannot be paired in " + glyph_list(unmatched);
        if (unmatched.size() == glyphs.size()) refuse("{}; only glyphs with as many contours can be blended", message);
        if (!skips) refuse("{}; with --skip-unmatched such glyphs keep the first input's shape", message);
        report.warnings.push_back(message + ", which keep the first input's shape");
    }
    if (!merged.empty()) report.notes.push_back("overlaps are removed to pair the contours of " + glyph_list(merged));
    if (!decomposed.empty())
        report.notes.push_back("components are decomposed, as the inputs do not share them, in " +
                               glyph_list(decomposed));
    if (!unlike.empty()) {
        report.warnings.push_back(
            fmt::format("the inputs have different anchors in {}, so those that the first lacks "
                        "are dropped, and those that another lacks do not move towards it",
                        glyph_list(unlike)));
    }
    if (!crossing.empty())
        report.warnings.push_back("between masters the outline crosses itself in " + glyph_list(crossing));
    if (missed.empty()) return;
    report.warnings.push_back(fmt::format("cannot keep the tolerance {:g} in {}", tolerance, glyph_list(missed)));
    report.meets_tolerance = false;
}

/// The source stays, for its substitutions, unless it is an instance of a font that varies in ways of its own.
void take_default_kerning(Document& document, int threads, Report& report) {
    Document detached = document;
    const Report lost = detach_from_source(detached, threads);
    const bool is_instance =
        std::ranges::any_of(lost.dropped, [](const auto& line) { return line.starts_with("fvar"); });
    if (is_instance || !lost.warnings.empty()) {
        report += lost;
        document.source.reset();
    }
    document.kerning = std::move(detached.kerning);
}

}  // namespace
}  // namespace glyphspline::operations

glyphspline::Document glyphspline::morph(std::vector<Document> inputs, const VariableMorphOptions& options,
                                         Report& report, const Execution& execution) {
    using namespace operations;
    std::vector<DesignAxis> axes = axes_through(options.axes, inputs.size());
    const std::vector<Region> regions = regions_of_inputs(axes, options.axes);
    Document result = std::move(inputs.front());
    const double em = em_size(result);
    const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
    for (std::size_t i = 1; i < inputs.size(); ++i) {
        pair_glyphs(result, inputs[i], options.in_order);
        result.masters.push_back(master_of(result, inputs[i], regions[i - 1], execution.threads, report));
        scale_glyphs(result, inputs[i]);
    }
    take_default_kerning(result, execution.threads, report);
    result.axes = std::move(axes);
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const std::string& name = i == 0 ? result.info.style_name : result.masters[i - 1].name;
        if (!name.empty() && std::ranges::count(result.instances, name, &NamedInstance::name) == 0)
            result.instances.push_back({.name = name, .location = place_of_input(options.axes, i)});
    }

    const std::vector<GlyphOutcome> outcomes =
        MasterMaker(result.glyphs, std::span(inputs).subspan(1), regions, em, tolerance).run(execution);
    tell_outcomes(result.glyphs, outcomes, tolerance, options.skip_unmatched, report);
    return result;
}
