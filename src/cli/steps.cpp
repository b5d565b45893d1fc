#include "cli/steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/design_operations.hpp"
#include "cli/options.hpp"
#include "fit/settings.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

std::vector<ChangedSpline> changed_splines(const Glyph& before, const Glyph& after, std::size_t contour) {
    std::vector<ChangedSpline> changed;
    for (std::size_t i = 0; i < after.contours[contour].splines.size(); ++i) {
        const SplineAddress address{contour, i};
        std::vector<ChangedSegment> segments = changed_segments(spline_at(before, address), spline_at(after, address));
        if (!segments.empty()) changed.push_back({address, std::move(segments)});
    }
    return changed;
}

}  // namespace

std::vector<Step> given_steps(const Arguments& arguments, double em, bool is_point_list) {
    const std::vector<Argument>& given = arguments.in_order();
    Settings settings{.tolerance = given_tolerance(arguments, em).value_or(default_tolerance_for(em)), .em = em};
    settings.is_point_list = is_point_list;
    settings.arguments = &arguments;
    const auto first_address = std::ranges::find(given, spline_option.name, &Argument::name);
    if (first_address != given.end()) settings.address = spline_address(*first_address);

    const std::vector<Operation> operations = all_operations();
    std::vector<Step> steps;
    for (const Argument& argument : given) {
        if (argument.name == spline_option.name) settings.address = spline_address(argument);
        for (const Operation& operation : operations) {
            if (operation.option.name != argument.name) continue;
            const Argument typed = operation.option.value.empty() ? argument.part("") : argument;
            steps.push_back({typed, operation.scope, settings, operation.prepare(typed, settings)});
        }
    }
    if (steps.empty()) refuse("name an operation, such as --subdivide 1; see 'glyphspline refine --help'");
    check_design_options(arguments);
    const bool any_refers = std::ranges::any_of(steps, &Step::refers_to_spline);
    if (first_address != given.end() && !any_refers) {
        warn("--spline is for operations with a parameter or an index; these apply to every spline");
    }
    const bool any_approximates = std::ranges::any_of(steps, &Step::redraws) ||
                                  arguments.any_of({"--remove-knot", "--prune-knots", "--reduce-degree"});
    if (!any_approximates) warn_of_idle(arguments, {"--tolerance"}, "operations that approximate");
    return steps;
}

Glyph record(Step& step, const Glyph& before, Changed result) {
    step.control_points += control_point_count(result.glyph);
    step.error_bound = std::max(step.error_bound, result.error_bound);
    if (result.missed_limit) step.missed.push_back(label(result.glyph));
    if (result.glyph.contours.empty() && !before.contours.empty()) step.erased.push_back(label(before));
    if (step.needs_fill() && std::ranges::any_of(before.contours, &Contour::is_center_line))
        step.with_idle_lines.push_back(label(before));
    if (result.fairness) {
        if (!step.fairness) step.fairness.emplace();
        step.fairness->first += result.fairness->first;
        step.fairness->second += result.fairness->second;
    }
    if (step.scope == Scope::points)
        step.changed = changed_splines(before, result.glyph, step.settings.address.contour);
    return std::move(result.glyph);
}

Json step_json(const Step& step) {
    Json json = Json::object({{"operation", step.as_typed()}, {"control_points", step.control_points}});
    if (step.error_bound) json.add("error_bound", *step.error_bound);
    if (!step.missed.empty()) json.add("missed", step.missed);
    if (step.fairness)
        json.add("before", fairness_json(step.fairness->first)).add("after", fairness_json(step.fairness->second));
    if (step.scope != Scope::points) return json;
    Json changed = Json::array();
    for (const auto& [address, segments] : step.changed) {
        for (const auto& [index, range] : segments) {
            changed.push(Json::object({{"contour", address.contour},
                                       {"spline", address.spline},
                                       {"segment", index},
                                       {"range", std::vector{range.start, range.end}}}));
        }
    }
    return json.add("changed", changed);
}

std::string step_text(const Step& step) {
    std::string text = fmt::format("{}: {}", printable(step.as_typed()), counted(step.control_points, "control point"));
    if (step.error_bound) text += fmt::format(", within {:.3g}", *step.error_bound);
    if (step.fairness) text += fairness_text(step.fairness->first, step.fairness->second);
    if (step.scope == Scope::points && step.changed.empty()) text += ", and no segment changed";
    for (const auto& [address, segments] : step.changed) {
        for (const auto& [index, range] : segments) {
            text += fmt::format("\n  changed segment {} of spline {}.{}, from u = {:g} to {:g}", index, address.contour,
                                address.spline, range.start, range.end);
        }
    }
    return text + "\n";
}

ExitStatus warn_of_shortfalls(const std::vector<Step>& steps) {
    ExitStatus status = ExitStatus::done;
    for (const Step& step : steps) {
        if (!step.erased.empty())
            warn(fmt::format("{} leaves nothing of {}", step.as_typed(), glyph_list(step.erased)));
        if (!step.with_idle_lines.empty()) {
            warn(fmt::format("{} passes over the centre lines of {}; --stroke makes outlines of them", step.as_typed(),
                             glyph_list(step.with_idle_lines)));
        }
        if (step.missed.empty()) continue;
        warn(fmt::format("{} cannot keep the tolerance {:g} in {}", step.as_typed(), step.settings.tolerance,
                         glyph_list(step.missed)));
        status = ExitStatus::bound_missed;
    }
    return status;
}

}  // namespace glyphspline::cli
