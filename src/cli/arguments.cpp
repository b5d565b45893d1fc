#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/drawing.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline::cli {

void Argument::refuse(std::string_view expected) const {
    glyphspline::refuse("{}: expected {}, not {}", name, expected, excerpt(text));
}

double Argument::number() const {
    const std::optional<double> value = parse_number(text);
    if (!value) refuse("a finite number");
    if (std::abs(*value) > max_magnitude) refuse(fmt::format("a number within the limit of ±{:g}", max_magnitude));
    return *value;
}

int Argument::integer(int least, int most) const {
    const std::optional<double> value = parse_number(text);
    if (value && *value == std::floor(*value) && *value >= least && *value <= most) return int(*value);
    if (most != INT_MAX || value > most) refuse(fmt::format("a whole number from {} to {}", least, most));
    refuse(fmt::format("a whole number, {} or more", least));
}

double Argument::length(double em) const {
    const bool in_ems = text.ends_with("em");
    const Argument digits = part(text.substr(0, text.size() - (in_ems ? 2 : 0)));
    if (!parse_number(digits.text)) refuse("a length in font units, such as 0.5, or in ems, such as 0.001em");
    return digits.number() * (in_ems ? em : 1);
}

double Argument::positive_length(double em) const {
    if (length(1) <= 0) refuse("a length above 0");
    return length(em);
}

double Argument::length_from_zero(double em) const {
    if (length(1) < 0) refuse("a length of 0 or more");
    return length(em);
}

Size Argument::size() const {
    const std::optional<Size> parsed = parse_size(text);
    if (!parsed) refuse(size_form);
    return *parsed;
}

std::vector<double> Argument::numbers() const {
    std::vector<double> values;
    for (const std::string_view piece : split(text, ", \t\n")) values.push_back(part(piece).number());
    if (values.empty()) refuse("a list of numbers");
    return values;
}

std::vector<double> Argument::numbers(std::size_t count, std::string_view form) const {
    if (split(text, ", \t\n").size() != count) refuse(form);
    return numbers();
}

std::vector<int> Argument::integers(int least, int most) const {
    return ranges([=](const Argument& end) { return end.integer(least, most); });
}

std::vector<int> Argument::ranges(const std::function<int(const Argument&)>& read) const {
    std::vector<int> values;
    for (const std::string_view range : split(text, ", ")) {
        const std::size_t dash = range.find('-', 1);
        const int first = read(part(range.substr(0, dash)));
        const int last = dash == std::string_view::npos ? first : read(part(range.substr(dash + 1)));
        if (last < first) part(range).refuse("a range that rises");
        if (values.size() + (last - first) >= max_listed) {
            refuse_too_large("{}: the ranges pass the limit of {} values; narrow them", name, max_listed);
        }
        for (long value = first; value <= last; ++value) values.push_back(int(value));
    }
    if (values.empty()) refuse("numbers or ranges, such as 2-5,7");
    return values;
}

std::size_t Argument::choice(const std::vector<std::string_view>& choices) const {
    const auto found = std::ranges::find(choices, lower_case(text));
    if (found == choices.end()) refuse("one of " + joined({choices.begin(), choices.end()}));
    return found - choices.begin();
}

Arguments Arguments::without(const OptionNames& names) const {
    Arguments rest = *this;
    std::erase_if(rest.options_, [&](const Argument& option) { return std::ranges::count(names, option.name) > 0; });
    return rest;
}

const Argument* Arguments::find(std::string_view name) const {
    const auto found = std::ranges::find(options_.rbegin(), options_.rend(), name, &Argument::name);
    return found == options_.rend() ? nullptr : &*found;
}

std::optional<std::string> Arguments::text(std::string_view name) const {
    const Argument* argument = find(name);
    return argument ? std::optional(argument->text) : std::nullopt;
}

std::optional<double> Arguments::number(std::string_view name) const {
    const Argument* argument = find(name);
    return argument ? std::optional(argument->number()) : std::nullopt;
}

std::optional<int> Arguments::integer(std::string_view name, int least, int most) const {
    const Argument* argument = find(name);
    return argument ? std::optional(argument->integer(least, most)) : std::nullopt;
}

const Argument* Arguments::any_of(const OptionNames& names) const {
    const auto given = std::ranges::find_if(names, [&](std::string_view name) { return has(name); });
    return given == names.end() ? nullptr : find(*given);
}

const Argument* Arguments::one_of(const OptionNames& names) const {
    for (auto name = names.begin(); name != names.end(); ++name) refuse_together(*name, {name + 1, names.end()});
    return any_of(names);
}

void Arguments::refuse_together(std::string_view name, const OptionNames& others) const {
    const Argument* other = any_of(others);
    if (other && has(name)) refuse("give {} or {}, not both", name, other->name);
}

void Arguments::refuse_any(const OptionNames& names, std::string_view their_use) const {
    if (const Argument* given = any_of(names)) refuse("{} is for {}", given->name, their_use);
}

OptionNames names_in(const OptionGroup& group, const OptionNames& except) {
    OptionNames names;
    for (const Option& option : group.options) {
        if (std::ranges::count(except, option.name) == 0) names.push_back(option.name);
    }
    return names;
}

}  // namespace glyphspline::cli
