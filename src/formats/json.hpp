#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "glyphspline/point.hpp"

namespace glyphspline {

/// A value for a report or a reply, held as its JSON text: `Json::object({{"degree", 3}, {"points",
/// spline.points()}})`.
class Json {
public:
    // NOLINTBEGIN(google-explicit-constructor): a value converts so that a report reads as its JSON does.
    Json() = default;
    Json(double number);  ///< null unless it is finite.
    Json(std::same_as<bool> auto truth) : text_(truth ? "true" : "false") {}
    Json(std::integral auto number)
        requires(!std::same_as<decltype(number), bool>)
        : Json(double(number)) {}
    Json(std::string_view text);
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(const char* text) : Json(std::string_view(text)) {}
    Json(Point point);

    template <class Value>
    Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

    template <class Value>
    Json(const std::vector<Value>& values) : Json(array()) {
        for (const Value& value : values) push(value);
    }
    // NOLINTEND(google-explicit-constructor)

    [[nodiscard]] static Json array();
    [[nodiscard]] static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});

    /// Adds to an array.
    Json& push(const Json& value);

    /// Adds to an object that does not have the key yet.
    Json& add(std::string_view key, const Json& value);

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    Json& insert(std::string_view item);

    std::string text_ = "null";
};

}  // namespace glyphspline
