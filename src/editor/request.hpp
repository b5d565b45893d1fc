#pragma once

#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "glyphspline/point.hpp"

namespace glyphspline::editor {

/// The fields of a request: a JSON object of numbers, truths, texts and lists of numbers.
/// Each way to read one throws an Error that names it if it is missing or of another kind.
class Fields {
public:
    explicit Fields(std::string_view json);

    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }

    [[nodiscard]] bool flag(const std::string& name) const;  ///< False if it is missing.
    [[nodiscard]] const std::string& text(const std::string& name) const;
    [[nodiscard]] double number(const std::string& name) const;
    [[nodiscard]] const std::vector<double>& numbers(const std::string& name) const;
    [[nodiscard]] double positive(const std::string& name) const;
    [[nodiscard]] std::size_t index(const std::string& name) const;
    [[nodiscard]] std::vector<std::size_t> indices(const std::string& name) const;
    [[nodiscard]] Point point(const std::string& name) const;                ///< From [x, y].
    [[nodiscard]] std::vector<Point> points(const std::string& name) const;  ///< From [x, y, x, y, …].

private:
    template <class Kind>
    const Kind& get(const std::string& name, std::string_view expected) const;

    std::map<std::string, std::variant<bool, double, std::string, std::vector<double>>> values_;
};

}  // namespace glyphspline::editor
