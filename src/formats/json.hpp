#pragma once

#include <concepts>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "glyphspline/document.hpp"

namespace glyphspline {

/// A value for a report or a reply: `Json::object({{"degree", 3}, {"points", spline.points()}})`. It spares its users
/// the seconds that nlohmann-json takes to compile, and writes whole numbers without a fraction.
class Json {
public:
    // NOLINTBEGIN(google-explicit-constructor): a value converts so that a report reads as its JSON does.
    Json();
    Json(double number);  ///< null unless it is finite.
    Json(std::same_as<bool> auto truth) : Json(from_truth(truth)) {}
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

    Json(const Json& other);
    Json(Json&& other) noexcept;
    Json& operator=(Json other) noexcept;
    ~Json();

    [[nodiscard]] static Json array();
    [[nodiscard]] static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});

    /// Adds to an array.
    Json& push(Json value);

    /// Adds to an object that does not have the key yet.
    Json& add(std::string_view key, Json value);

    /// On one line. Bytes that are not UTF-8 become U+FFFD.
    [[nodiscard]] std::string text() const;

private:
    [[nodiscard]] static Json from_truth(bool truth);

    std::unique_ptr<nlohmann::ordered_json> value_;
};

/// As in a document, times `scale`.
[[nodiscard]] Json metrics_json(const VerticalMetrics& metrics, double scale = 1);

/// `text` as a JSON string, and the way back; nothing if `json` is no string.
[[nodiscard]] std::string json_string(std::string_view text);
[[nodiscard]] std::optional<std::string> parse_json_string(std::string_view json);

}  // namespace glyphspline
