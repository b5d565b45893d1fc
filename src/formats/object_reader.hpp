#pragma once

#include <climits>

#include "formats/json_tree.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "glyphspline/glyph.hpp"

// A document's values from JSON. Each throws Error for a value of another kind.

namespace glyphspline {

[[noreturn]] inline void refuse_value(std::string_view expected, const JsonValue& found) {
    refuse_input("expected {}, not {}", expected, excerpt(found.dump()));
}

inline double to_number(const JsonValue& value) {
    if (!value.is_number()) refuse_value("a number", value);
    return within_limit(value.get<double>());
}

template <class Integer, long long most>
Integer to_whole(const JsonValue& value) {
    const double number = to_number(value);
    if (number != std::floor(number) || number < 0 || number > most) {
        refuse_value(fmt::format("a whole number from 0 to {}", most), value);
    }
    return Integer(number);
}

inline constexpr auto to_int = to_whole<int, INT_MAX>;

inline bool to_bool(const JsonValue& value) {
    if (!value.is_boolean()) refuse_value("true or false", value);
    return value.get<bool>();
}

inline std::string to_text(const JsonValue& value) {
    if (!value.is_string()) refuse_value("a string", value);
    return value.get<std::string>();
}

inline Point to_point(const JsonValue& value) {
    if (!value.is_array() || value.size() != 2) refuse_value("[x, y]", value);
    return {to_number(value[0]), to_number(value[1])};
}

/// Reads an array with `read_item`. An error names the `noun` and its index.
auto to_list(const JsonValue& value, std::string_view noun, auto read_item) {
    if (!value.is_array()) refuse_value(fmt::format("a list of {}s", noun), value);
    std::vector<decltype(read_item(value))> items;
    items.reserve(value.size());
    within([&] { return fmt::format("{} {}", noun, items.size()); },
           [&] {
               for (const JsonValue& item : value) items.push_back(read_item(item));
           });
    return items;
}

/// Hands out an object's members by name. Those that were never asked for are its unknown keys.
class ObjectReader {
public:
    explicit ObjectReader(const JsonValue& value) : members_(members_of(value)), known_(members_.size()) {}

    /// Null counts as absent.
    const JsonValue* find(std::string_view key) {
        const JsonValue* found = nullptr;
        for (std::size_t i = 0; i < members_.size(); ++i) {
            const auto& [name, value] = members_.begin()[i];
            if (name != key) continue;
            if (found) refuse_input("\"{}\" is given twice", key);
            found = &value;
            known_[i] = true;
        }
        return found && !found->is_null() ? found : nullptr;
    }

    const JsonValue& required(std::string_view key) {
        const JsonValue* value = find(key);
        if (!value) refuse_input("\"{}\" is missing", key);
        return *value;
    }

    auto get(std::string_view key, auto read) -> std::optional<decltype(read(JsonValue()))> {
        const JsonValue* value = find(key);
        if (!value) return std::nullopt;
        return within([&] { return fmt::format("\"{}\"", key); }, [&] { return read(*value); });
    }

    /// For a key that an earlier release left to its users: with any other value than `true` it is still theirs.
    bool take_flag(std::string_view key) {
        for (std::size_t i = 0; i < members_.size(); ++i) {
            const auto& [name, value] = members_.begin()[i];
            if (name == key && value == true) return known_[i] = true;
        }
        return false;
    }

    auto list(std::string_view key, std::string_view noun, auto read_item) {
        const JsonValue* value = find(key);
        return value ? to_list(*value, noun, read_item) : std::vector<decltype(read_item(*value))>();
    }

    [[nodiscard]] UnknownKeys unknown_keys() const {
        UnknownKeys unknown;
        for (std::size_t i = 0; i < members_.size(); ++i) {
            if (!known_[i]) unknown.emplace_back(members_.begin()[i].first, members_.begin()[i].second.dump());
        }
        return unknown;
    }

    static const JsonValue::object_t& members_of(const JsonValue& value) {
        if (!value.is_object()) refuse_value("an object in braces", value);
        return value.get_ref<const JsonValue::object_t&>();
    }

private:
    const JsonValue::object_t& members_;
    std::vector<bool> known_;
};

}  // namespace glyphspline
