#pragma once

#include <algorithm>
#include <string_view>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

// The keys of the fields that the first release had as unknown keys.
inline constexpr std::string_view unit_key = "millimetres_per_unit";
inline constexpr std::string_view contour_name_key = "name";
inline constexpr std::string_view components_key = "components";
inline constexpr std::string_view component_key = "component";
inline constexpr std::string_view stroke_key = "stroke";
inline constexpr std::string_view anchors_key = "anchors";
inline constexpr std::string_view info_key = "info";
inline constexpr std::string_view axes_key = "axes";
inline constexpr std::string_view masters_key = "masters";
inline constexpr std::string_view instances_key = "instances";
inline constexpr std::string_view rules_key = "rules";

/// It has no field: see spline/view_box.hpp.
inline constexpr std::string_view view_box_key = "view_box";

/// Its JSON, if it is there.
[[nodiscard]] inline std::optional<std::string_view> find_key(const UnknownKeys& keys, std::string_view name) {
    const auto found = std::ranges::find(keys, name, &UnknownKeys::value_type::first);
    return found == keys.end() ? std::nullopt : std::optional<std::string_view>(found->second);
}

/// Whether a program has changed, added or erased the key since its field was read from it.
[[nodiscard]] bool overrides_field(const auto& owner, std::string_view name) {
    return find_key(owner.unknown_keys, name) != find_key(owner.keys_as_read, name);
}

/// Adds, replaces or, without `json`, erases the key.
inline void set_key(UnknownKeys& keys, std::string_view name, std::optional<std::string> json) {
    const auto found = std::ranges::find(keys, name, &UnknownKeys::value_type::first);
    if (found == keys.end()) {
        if (json) keys.emplace_back(name, std::move(*json));
    } else if (json) {
        found->second = std::move(*json);
    } else {
        keys.erase(found);
    }
}

}  // namespace glyphspline
