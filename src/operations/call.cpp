#include <algorithm>
#include <climits>

#include "error/refuse.hpp"
#include "fit/settings.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "operations/masters.hpp"

namespace glyphspline::operations {
namespace {

using Kind = Parameter::Kind;

constexpr Parameter spline_parameter{"spline", Kind::whole, "CONTOUR.SPLINE", "The spline to act on", 2, {0, INT_MAX}};
constexpr Parameter tolerance_parameter{"tolerance", Kind::length, "LENGTH", "The most that the outline may move",
                                        1,           {0, INFINITY}};

void check_number(const Parameter& parameter, double number) {
    const auto [least, most] = parameter.range;
    if (!(std::abs(number) <= max_magnitude))
        refuse("{} must be finite, and within ±{:g}", parameter.name, max_magnitude);
    if (parameter.kind == Kind::whole && number != std::floor(number))
        refuse("{} must be whole, not {}", parameter.name, number);
    if (parameter.kind == Kind::positive_length && number <= 0)
        refuse("{} must be above 0, not {}", parameter.name, number);
    if (number < least) refuse("{} must be {} or more, not {}", parameter.name, least, number);
    if (number > most) refuse("{} must be {} at most, not {}", parameter.name, most, number);
}

void check_value(const Parameter& parameter, const StepValue& value) {
    if (parameter.kind == Kind::word) {
        const std::vector<std::string_view> choices = parameter.choices();
        if (parameter.find_choice(value.word)) return;
        refuse("{} must be one of {}", parameter.name, joined({choices.begin(), choices.end()}));
    }
    if (value.numbers.empty() || (parameter.count > 0 && value.numbers.size() != parameter.count)) {
        refuse("{} must be {}", parameter.name, parameter.count > 0 ? counted(parameter.count, "number") : "numbers");
    }
    for (const double number : value.numbers) check_number(parameter, number);
}

}  // namespace

std::vector<std::string_view> Parameter::choices() const {
    return split(placeholder, "|");
}

std::optional<std::string_view> Parameter::find_choice(std::string_view word) const {
    const auto is_mitre = [](std::string_view text) { return text == "mitre" || text == "miter"; };
    for (const std::string_view choice : choices()) {
        if (choice == word || (is_mitre(choice) && is_mitre(word))) return choice;
    }
    return std::nullopt;
}

std::vector<Parameter> Operation::parameters() const {
    std::vector<Parameter> all = required;
    all.insert(all.end(), optional.begin(), optional.end());
    if (refers_to_spline() || scope == Scope::splines) all.push_back(spline_parameter);
    if (approximates) all.push_back(tolerance_parameter);
    return all;
}

const Operation* find_operation(std::string_view name) {
    const auto found = std::ranges::find(all_operations(), name, &Operation::name);
    return found == all_operations().end() ? nullptr : &*found;
}

Call::Call(const Step& step, double em, bool is_point_list)
    : operation_(find_operation(step.operation)), values_(step.values), em_(em), is_point_list_(is_point_list) {
    if (!operation_) refuse("there is no operation {}", excerpt(step.operation));
    const std::vector<Parameter> parameters = operation_->parameters();
    for (auto& [name, value] : values_) {
        const auto parameter = std::ranges::find(parameters, name, &Parameter::name);
        if (parameter == parameters.end()) refuse("{} has no parameter {}", step.operation, excerpt(name));
        check_value(*parameter, value);
        if (parameter->kind == Kind::word) value.word = *parameter->find_choice(value.word);
    }
    for (const Parameter& parameter : operation_->required) {
        if (!has(parameter.name)) refuse("{} needs {}", step.operation, parameter.name);
    }
}

Changed Call::operator()(Glyph glyph) const {
    if (glyph.masters.empty() || operation_->takes_masters()) return operation_->apply(std::move(glyph), *this);
    return change_masters(*this, glyph, {});
}

Call Call::with_tolerance(double tolerance) const {
    Call other = *this;
    other.values_.insert_or_assign("tolerance", tolerance);
    return other;
}

const std::vector<double>& Call::numbers(std::string_view name) const {
    return values_.find(name)->second.numbers;
}

double Call::number(std::string_view name, double otherwise) const {
    return has(name) ? numbers(name).front() : otherwise;
}

bool Call::is(std::string_view name, std::string_view word) const {
    return has(name) && values_.find(name)->second.word == word;
}

double Call::tolerance() const {
    return number("tolerance", default_tolerance_for(em_));
}

SplineAddress Call::address() const {
    return has("spline") ? SplineAddress{std::size_t(numbers("spline")[0]), std::size_t(numbers("spline")[1])}
                         : SplineAddress{};
}

}  // namespace glyphspline::operations
