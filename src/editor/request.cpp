#include "editor/request.hpp"

#include "formats/json_tree.hpp"
#include "formats/text.hpp"

namespace glyphspline::editor {
namespace {

/// Far past any glyph, and any number of points or edits.
constexpr double largest_number = 1e12;

[[noreturn]] void refuse_field(const std::string& name, std::string_view expected) {
    refuse_input("{} must be {}", excerpt(name), expected);
}

double to_number(const std::string& name, const JsonValue& value) {
    if (!value.is_number()) refuse_field(name, "a number, a truth, a text or a list of numbers");
    const auto number = value.get<double>();
    if (!(std::abs(number) <= largest_number)) refuse_field(name, fmt::format("within ±{:g}", largest_number));
    return number;
}

std::size_t to_index(const std::string& name, double number) {
    if (number < 0 || number != std::floor(number)) refuse_field(name, "whole, and not negative");
    return std::size_t(number);
}

}  // namespace

Fields::Fields(std::string_view json) {
    const JsonValue object = JsonTreeBuilder::parse(json);
    if (!object.is_object()) refuse_input("a request must be a JSON object");
    for (const auto& [name, value] : object.get_ref<const JsonValue::object_t&>()) {
        if (value.is_boolean()) {
            values_[name] = value.get<bool>();
        } else if (value.is_string()) {
            values_[name] = value.get<std::string>();
        } else if (value.is_array()) {
            std::vector<double> numbers;
            for (const JsonValue& item : value) numbers.push_back(to_number(name, item));
            values_[name] = std::move(numbers);
        } else {
            values_[name] = to_number(name, value);
        }
    }
}

template <class Kind>
const Kind& Fields::get(const std::string& name, std::string_view expected) const {
    const auto found = values_.find(name);
    const Kind* value = found == values_.end() ? nullptr : std::get_if<Kind>(&found->second);
    if (!value) refuse_field(name, expected);
    return *value;
}

bool Fields::flag(const std::string& name) const {
    return has(name) && get<bool>(name, "true or false");
}

const std::string& Fields::text(const std::string& name) const {
    return get<std::string>(name, "a text");
}

double Fields::number(const std::string& name) const {
    return get<double>(name, "a number");
}

const std::vector<double>& Fields::numbers(const std::string& name) const {
    return get<std::vector<double>>(name, "a list of numbers");
}

double Fields::positive(const std::string& name) const {
    if (number(name) <= 0) refuse_field(name, "above 0");
    return number(name);
}

std::size_t Fields::index(const std::string& name) const {
    return to_index(name, number(name));
}

std::vector<std::size_t> Fields::indices(const std::string& name) const {
    std::vector<std::size_t> all;
    for (const double number : get<std::vector<double>>(name, "a list of numbers"))
        all.push_back(to_index(name, number));
    return all;
}

std::vector<Point> Fields::points(const std::string& name) const {
    const auto& numbers = get<std::vector<double>>(name, "a list of coordinates");
    if (numbers.size() % 2 != 0) refuse_field(name, "pairs of coordinates");
    std::vector<Point> all;
    for (std::size_t i = 0; i < numbers.size(); i += 2) all.push_back({numbers[i], numbers[i + 1]});
    return all;
}

Point Fields::point(const std::string& name) const {
    const std::vector<Point> all = points(name);
    if (all.size() != 1) refuse_field(name, "[x, y]");
    return all[0];
}

}  // namespace glyphspline::editor
