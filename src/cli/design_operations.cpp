#include "cli/design_operations.hpp"

#include <fmt/format.h>

#include "cli/options.hpp"
#include "glyphspline/nesting.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/remove_overlaps.hpp"

namespace glyphspline::cli {
namespace {

Changed changed(BoundedGlyph result, const Settings& settings) {
    return {std::move(result.glyph), result.error_bound, result.error_bound > settings.tolerance};
}

/// The direction of a point list is an accident, so its counters are found by their nesting.
Glyph as_ink(const Glyph& glyph, const Settings& settings) {
    return settings.is_point_list ? orient_counters(glyph) : glyph;
}

Change fairing(const Argument& /*flag*/, const Settings& settings) {
    FairOptions options{.tolerance = settings.tolerance, .keep_extrema = settings.arguments->has("--keep-extrema")};
    options.corner_angle = given_corner_angle(*settings.arguments).value_or(options.corner_angle);
    return [=, em = settings.em](const Glyph& glyph) {
        Changed result = changed(fair(glyph, em, options), settings);
        result.fairness = {fairness(glyph, em, options.corner_angle), fairness(result.glyph, em, options.corner_angle)};
        return result;
    };
}

Change merging(const Argument& /*flag*/, const Settings& settings) {
    return [=](const Glyph& glyph) {
        return changed(remove_overlaps(as_ink(glyph, settings), settings.em, {settings.tolerance}), settings);
    };
}

Change offsetting(const Argument& argument, const Settings& settings) {
    OffsetOptions options{.tolerance = settings.tolerance};
    if (const Argument* joins = settings.arguments->find("--joins")) {
        options.joins = Joins(joins->choice({"mitre", "round"}));
    }
    return [=, em = settings.em, distance = argument.length(settings.em)](const Glyph& glyph) {
        return changed(offset(as_ink(glyph, settings), distance, em, options), settings);
    };
}

Change stroking(const Argument& argument, const Settings& settings) {
    Nib nib{.width = argument.positive_length(settings.em),
            .angle = settings.arguments->number("--pen-angle").value_or(0)};
    if (const Argument* height = settings.arguments->find("--pen-height")) {
        nib.height = height->positive_length(settings.em);
    }
    return [=](Glyph glyph) {
        for (Contour& contour : glyph.contours) contour.filled &= !settings.is_point_list;
        return changed(stroke(glyph, nib, settings.em, {settings.tolerance}), settings);
    };
}

}  // namespace

std::vector<Operation> design_operations() {
    using enum Scope;
    return {
        {{"--fair", "", "Even out the curvature within the tolerance; corners and lines stay"}, outlines, fairing},
        {{"--remove-overlaps", "", "Make one clean outline of the fill"}, outlines, merging},
        {{"--offset", "D", "Move each edge outward by D, or inward if D is negative"}, outlines, offsetting},
        {{"--stroke", "WIDTH", "Turn centre lines into outlines with a pen of this width"}, outlines, stroking},
    };
}

OptionGroup design_group() {
    return {"Fairing, offsets and strokes",
            {{"--corner-angle", "DEGREES", "For --fair: a joint that turns by more is a corner (default 10)"},
             {"--keep-extrema", "", "For --fair: also hold the horizontal and vertical extremes"},
             {"--joins", "mitre|round", "For --offset: the shape of corners (default mitre)"},
             {"--pen-height", "LENGTH", "For --stroke: the other axis of an elliptical pen (default: its width)"},
             {"--pen-angle", "DEGREES", "For --stroke: the slant of the pen's width, counter-clockwise (default 0)"}}};
}

void check_design_options(const Arguments& arguments) {
    constexpr std::array<std::array<std::string_view, 2>, 5> owners{{{"--corner-angle", "--fair"},
                                                                     {"--keep-extrema", "--fair"},
                                                                     {"--joins", "--offset"},
                                                                     {"--pen-height", "--stroke"},
                                                                     {"--pen-angle", "--stroke"}}};
    for (const auto& [option, operation] : owners) {
        if (arguments.has(option) && !arguments.has(operation)) refuse("{} needs {}", option, operation);
    }
}

Json fairness_json(const Fairness& fairness) {
    return Json::object({{"curvature_variation", fairness.curvature_variation},
                         {"inflections", fairness.inflections},
                         {"breaks_between_curves", fairness.breaks_between_curves},
                         {"breaks_at_lines", fairness.breaks_at_lines}});
}

std::string fairness_text(const Fairness& before, const Fairness& after) {
    return fmt::format(
        "\n  curvature variation: {:.1f} before, {:.1f} after (in 1/em)\n  inflections: {} before, {} after"
        "\n  curvature breaks between curves: {} before, {} after\n  curvature breaks at lines: {} before, {} after",
        before.curvature_variation, after.curvature_variation, before.inflections, after.inflections,
        before.breaks_between_curves, after.breaks_between_curves, before.breaks_at_lines, after.breaks_at_lines);
}

}  // namespace glyphspline::cli
