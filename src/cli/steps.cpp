#include "cli/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

using operations::all_operations;
using operations::Operation;
using operations::Parameter;
using operations::Scope;

/// An Option only views its texts, so those that are put together here are kept.
std::string_view kept(std::string text) {
    static std::set<std::string> texts;
    return *texts.insert(std::move(text)).first;
}

std::string option_name(std::string_view name) {
    return "--" + std::string(name);
}

/// Such as "I:DX,DY".
std::string form_of(const Operation& operation) {
    std::vector<std::string> parts;
    for (const Parameter& parameter : operation.required) parts.emplace_back(parameter.placeholder);
    return joined(parts, ":");
}

/// The options of the operations that have this optional parameter.
std::vector<std::string> owners_of(std::string_view parameter) {
    std::vector<std::string> owners;
    for (const Operation& operation : all_operations()) {
        if (std::ranges::count(operation.optional, parameter, &Parameter::name) > 0)
            owners.push_back(option_name(operation.name));
    }
    return owners;
}

StepValue read_value(const Parameter& parameter, const Argument& argument, double em) {
    using enum Parameter::Kind;
    const auto [least, most] = parameter.range;
    switch (parameter.kind) {
        case flag:
            return 1;
        case whole:
            return argument.integer(int(least), int(most));
        case number:
            if (argument.number() < least || argument.number() > most)
                argument.refuse(fmt::format("a number from {} to {}", least, most));
            return argument.number();
        case length:
            return least == 0 ? argument.length_from_zero(em) : argument.length(em);
        case positive_length:
            return argument.positive_length(em);
        case numbers:
            return argument.numbers();
        case lengths: {
            std::vector<double> list;
            for (const std::string_view part : split(argument.text, ", "))
                list.push_back(argument.part(part).length(em));
            return list;
        }
        case word:
            break;
    }
    if (parameter.find_choice(argument.text)) return argument.text.c_str();
    const std::vector<std::string_view> choices = parameter.choices();
    return std::string(choices[argument.choice(choices)]).c_str();
}

StepValues required_values(const Operation& operation, const Argument& argument, double em) {
    const std::vector<Parameter>& required = operation.required;
    const std::vector<std::string_view> parts =
        required.size() > 1 ? split(argument.text, ":") : std::vector<std::string_view>{argument.text};
    if (required.size() > 1 && parts.size() != required.size()) argument.refuse(form_of(operation));
    StepValues values;
    for (std::size_t i = 0; i < required.size(); ++i) {
        const Parameter& parameter = required[i];
        if (parameter.count > 1 && split(parts[i], ", \t\n").size() != parameter.count) {
            constexpr std::array words{"two", "three", "four", "five", "six"};
            const std::string count =
                required.size() > 1 ? "" : fmt::format("{} numbers ", words.at(parameter.count - 2));
            argument.refuse(count + form_of(operation));
        }
        values.emplace(parameter.name, read_value(parameter, argument.part(parts[i]), em));
    }
    return values;
}

Step given_step(const Operation& operation, const Argument& argument, const Arguments& arguments,
                const Argument* spline, double em) {
    Step step{std::string(operation.name), required_values(operation, argument, em)};
    for (const Parameter& parameter : operation.optional) {
        const Argument* given = arguments.find(option_name(parameter.name));
        if (given) step.values.emplace(parameter.name, read_value(parameter, *given, em));
    }
    const std::optional<double> tolerance = given_tolerance(arguments, em);
    if (tolerance && operation.approximates) step.values.emplace("tolerance", *tolerance);
    if (spline && operation.refers_to_spline()) {
        const SplineAddress address = spline_address(*spline);
        step.values.emplace("spline", StepValue{double(address.contour), double(address.spline)});
    }
    return step;
}

void check_idle_options(const Arguments& arguments, const std::vector<Stage>& stages) {
    for (const Option& option : parameters_group().options) {
        const std::vector<std::string> owners = owners_of(option.name.substr(2));
        if (arguments.has(option.name) && !arguments.any_of({owners.begin(), owners.end()}))
            refuse("{} needs {}", option.name, joined(owners, " or "));
    }
    const auto any = [&](auto property) {
        return std::ranges::any_of(stages,
                                   [&](const Stage& stage) { return std::invoke(property, stage.call.operation()); });
    };
    if (arguments.has(spline_option.name) && !any(&Operation::refers_to_spline)) {
        std::ignore = given_spline(arguments);
        warn("--spline is for operations with a parameter or an index; these apply to every spline");
    }
    if (!any(&Operation::approximates)) warn_of_idle(arguments, {"--tolerance"}, "operations that approximate");
}

Json fairness_json(const Fairness& fairness) {
    return Json::object({{"curvature_variation", fairness.curvature_variation},
                         {"inflections", fairness.inflections},
                         {"breaks_between_curves", fairness.breaks_between_curves},
                         {"breaks_at_lines", fairness.breaks_at_lines}});
}

/// Indented lines, each after a line break.
std::string fairness_text(const Fairness& before, const Fairness& after) {
    return fmt::format(
        "\n  curvature variation: {:.1f} before, {:.1f} after (in 1/em)\n  inflections: {} before, {} after"
        "\n  curvature breaks between curves: {} before, {} after\n  curvature breaks at lines: {} before, {} after",
        before.curvature_variation, after.curvature_variation, before.inflections, after.inflections,
        before.breaks_between_curves, after.breaks_between_curves, before.breaks_at_lines, after.breaks_at_lines);
}

}  // namespace

OptionGroup operations_group() {
    OptionGroup group{"Operations, applied in the order given"};
    for (const Operation& operation : all_operations()) {
        group.options.push_back({kept(option_name(operation.name)), kept(form_of(operation)), operation.summary});
    }
    return group;
}

OptionGroup parameters_group() {
    OptionGroup group{"Settings of single operations"};
    for (const Operation& operation : all_operations()) {
        for (const Parameter& parameter : operation.optional) {
            const std::string help =
                fmt::format("{}; for {}", parameter.help, joined(owners_of(parameter.name), " and "));
            group.options.push_back({kept(option_name(parameter.name)), parameter.placeholder, kept(help)});
        }
    }
    return group;
}

std::vector<Stage> given_stages(const Arguments& arguments, double em, bool is_point_list) {
    const std::vector<Argument>& given = arguments.in_order();
    const auto first_spline = std::ranges::find(given, spline_option.name, &Argument::name);
    const Argument* spline = first_spline == given.end() ? nullptr : &*first_spline;
    std::vector<Stage> stages;
    for (const Argument& argument : given) {
        if (argument.name == spline_option.name) spline = &argument;
        const Operation* operation = operations::find_operation(std::string_view(argument.name).substr(2));
        if (!operation) continue;
        stages.push_back({{given_step(*operation, argument, arguments, spline, em), em, is_point_list},
                          operation->required.empty() ? argument.name : argument.name + " " + argument.text});
    }
    if (stages.empty()) refuse("name an operation, such as --subdivide 1; see 'glyphspline refine --help'");
    check_idle_options(arguments, stages);
    return stages;
}

Json stage_json(const Stage& stage) {
    Json json = Json::object({{"operation", stage.title}, {"control_points", stage.control_points}});
    if (stage.error_bound) json.add("error_bound", *stage.error_bound);
    if (!stage.missed.empty()) json.add("missed", stage.missed);
    if (stage.fairness)
        json.add("before", fairness_json(stage.fairness->first)).add("after", fairness_json(stage.fairness->second));
    if (stage.call.operation().scope != Scope::points) return json;
    Json changed = Json::array();
    for (const auto& [address, segments] : stage.changed) {
        for (const auto& [index, range] : segments) {
            changed.push(Json::object({{"contour", address.contour},
                                       {"spline", address.spline},
                                       {"segment", index},
                                       {"range", std::vector{range.start, range.end}}}));
        }
    }
    return json.add("changed", changed);
}

std::string stage_text(const Stage& stage) {
    std::string text = fmt::format("{}: {}", printable(stage.title), counted(stage.control_points, "control point"));
    if (stage.error_bound) text += fmt::format(", within {:.3g}", *stage.error_bound);
    if (stage.fairness) text += fairness_text(stage.fairness->first, stage.fairness->second);
    if (stage.call.operation().scope == Scope::points && stage.changed.empty()) text += ", and no segment changed";
    for (const auto& [address, segments] : stage.changed) {
        for (const auto& [index, range] : segments) {
            text += fmt::format("\n  changed segment {} of spline {}.{}, from u = {:g} to {:g}", index, address.contour,
                                address.spline, range.start, range.end);
        }
    }
    return text + "\n";
}

}  // namespace glyphspline::cli
