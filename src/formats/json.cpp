#include "formats/json.hpp"

#include "formats/text.hpp"

namespace glyphspline {

Json::Json(double number) {
    if (std::isfinite(number)) text_ = format_number(number);
}

Json::Json(std::string_view text) : text_(json_string(text)) {}

Json::Json(Point point) : Json(array()) {
    push(point.x).push(point.y);
}

Json Json::array() {
    Json json;
    json.text_ = "[]";
    return json;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
    Json json;
    json.text_ = "{}";
    for (const auto& [key, value] : members) json.add(key, value);
    return json;
}

Json& Json::push(const Json& value) {
    return insert(value.text_);
}

Json& Json::add(std::string_view key, const Json& value) {
    return insert(json_string(key) + ": " + value.text_);
}

Json& Json::insert(std::string_view item) {
    const char closer = text_.back();
    text_.pop_back();
    text_.append(text_.size() > 1 ? ", " : "").append(item).push_back(closer);
    return *this;
}

}  // namespace glyphspline
