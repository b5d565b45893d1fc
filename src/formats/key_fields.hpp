#pragma once

#include "formats/json.hpp"
#include "formats/object_reader.hpp"
#include "glyphspline/document.hpp"
#include "spline/keys.hpp"

// What the readers and writers of a document's keys share.

namespace glyphspline {

/// A key that `read` refuses is the user's own. It is not noted as read, and so is written back as it is.
/// Returns why it was refused.
template <class Field>
std::optional<std::string> read_key(auto& owner, std::string_view key, Field& field, auto read) {
    if (!overrides_field(owner, key)) return std::nullopt;
    const std::optional<std::string_view> json = find_key(owner.unknown_keys, key);
    try {
        field = json ? read(JsonTreeBuilder::parse(*json)) : Field();
        set_key(owner.keys_as_read, key, json ? std::optional(std::string(*json)) : std::nullopt);
    } catch (const Error& error) {
        if (find_key(owner.keys_as_read, key)) field = Field();
        set_key(owner.keys_as_read, key, std::nullopt);
        return error.what();
    }
    return std::nullopt;
}

/// An empty list or object is left out, unless it was read so.
void write_key(const auto& owner, std::string_view key, std::string json, UnknownKeys& keys) {
    if (overrides_field(owner, key) || find_key(keys, key) == json) return;
    set_key(keys, key, json == "[]" || json == "{}" ? std::nullopt : std::optional(std::move(json)));
}

[[nodiscard]] std::string object_text(UnknownKeys members, const UnknownKeys& unknown = {});

[[nodiscard]] DocumentInfo read_document_info(const JsonValue& value);
[[nodiscard]] std::string document_info_text(const DocumentInfo& info);

[[nodiscard]] VerticalMetrics read_json_metrics(const JsonValue& value);
[[nodiscard]] std::vector<Variation> read_variations(const JsonValue& value);

}  // namespace glyphspline
