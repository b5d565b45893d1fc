#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/text.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline::cli {

void refuse_usage(const std::string& message) {
    throw Error(ErrorCode::invalid_argument, message);
}

void Argument::refuse(std::string_view expected) const {
    refuse_usage(fmt::format("{}: expected {}, not {}", name, expected, excerpt(text)));
}

double Argument::number() const {
    const std::optional<double> value = parse_number(text);
    if (!value) refuse("a finite number");
    return *value;
}

int Argument::integer(int least, int most) const {
    const std::optional<double> value = parse_number(text);
    if (value && *value == std::floor(*value) && *value >= least && *value <= most) return int(*value);
    if (most != INT_MAX) refuse(fmt::format("a whole number from {} to {}", least, most));
    refuse(least == INT_MIN ? "a whole number" : fmt::format("a whole number, {} or more", least));
}

Length Argument::length() const {
    const bool in_ems = text.ends_with("em");
    const std::optional<double> value = parse_number(text.substr(0, text.size() - (in_ems ? 2 : 0)));
    if (!value) refuse("a length in font units, such as 0.5, or in ems, such as 0.001em");
    return {*value, in_ems};
}

std::vector<double> Argument::numbers() const {
    std::vector<double> values;
    for (const std::string_view piece : split(text, ", \t\n")) values.push_back(part(piece).number());
    if (values.empty()) refuse("a list of numbers");
    return values;
}

std::vector<int> Argument::integers(int least, int most) const {
    std::vector<int> values;
    for (const std::string_view range : split(text, ", ")) {
        const std::size_t dash = range.find('-', 1);
        const int first = part(range.substr(0, dash)).integer(least, most);
        const int last = dash == std::string_view::npos ? first : part(range.substr(dash + 1)).integer(least, most);
        if (last < first) part(range).refuse("a range that rises");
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

void Arguments::refuse_together(std::string_view first, std::string_view second) const {
    if (has(first) && has(second)) refuse_usage(fmt::format("give {} or {}, not both", first, second));
}

}  // namespace glyphspline::cli
