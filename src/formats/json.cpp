#include "formats/json.hpp"

#include <nlohmann/json.hpp>

#include "formats/text.hpp"

namespace glyphspline {

Json::Json() : value_(std::make_unique<nlohmann::ordered_json>()) {}

Json::Json(double number) : Json() {
    is_written_whole(number) ? * value_ = std::int64_t(number) : * value_ = number;
}

Json::Json(std::string_view text) : Json() {
    *value_ = text;
}

Json::Json(Point point) : Json(array()) {
    push(point.x).push(point.y);
}

Json::Json(const Json& other) : value_(std::make_unique<nlohmann::ordered_json>(*other.value_)) {}
Json::Json(Json&& other) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
    value_ = std::move(other.value_);
    return *this;
}

Json Json::from_truth(bool truth) {
    Json json;
    *json.value_ = truth;
    return json;
}

Json Json::array() {
    Json json;
    *json.value_ = nlohmann::ordered_json::array();
    return json;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
    Json json;
    *json.value_ = nlohmann::ordered_json::object();
    for (const auto& [key, value] : members) json.add(key, value);
    return json;
}

Json& Json::push(Json value) {
    value_->push_back(std::move(*value.value_));
    return *this;
}

Json& Json::add(std::string_view key, Json value) {
    (*value_)[std::string(key)] = std::move(*value.value_);
    return *this;
}

std::string Json::text() const {
    constexpr int one_line = -1;
    return value_->dump(one_line, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

Json metrics_json(const VerticalMetrics& metrics, double scale) {
    return Json::object({{"ascender", scale * metrics.ascender},
                         {"descender", scale * metrics.descender},
                         {"line_gap", scale * metrics.line_gap}});
}

std::string json_string(std::string_view text) {
    return Json(text).text();
}

std::optional<std::string> parse_json_string(std::string_view json) {
    const auto value = nlohmann::ordered_json::parse(json, nullptr, false);
    return value.is_string() ? std::optional(value.get<std::string>()) : std::nullopt;
}

}  // namespace glyphspline
