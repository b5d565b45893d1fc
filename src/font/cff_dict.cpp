#include "font/cff_dict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace glyphspline::sfnt {
namespace {

constexpr int escape = 12;
constexpr int escaped = 1200;
constexpr int last_operator = 27;
constexpr int long_integer = 29;
constexpr int real = 30;

/// What each nibble of a real number stands for. 'n' is "e-", and '$' the end.
constexpr std::string_view nibbles = "0123456789.en?-$";

double take_number(std::string_view& bytes) {
    if (read8(bytes, 0) == long_integer) {
        const auto value = std::int32_t(read(bytes, 1, 4));
        bytes.remove_prefix(5);
        return value;
    }
    if (read8(bytes, 0) != real) return take_small_number(bytes);
    take_byte(bytes);
    std::string text;
    while (!text.ends_with('$')) {
        const int byte = take_byte(bytes);
        for (const char symbol : {nibbles[byte >> 4], nibbles[byte & 15]}) {
            text += symbol == 'n' ? "e-" : std::string(1, symbol);
        }
    }
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

void append_number(std::string& bytes, double value) {
    if (value == std::round(value)) {
        bytes += char(long_integer);
        return append(bytes, value, 4);
    }
    const std::string text = fmt::format("{:.12f}$$", value);
    bytes += char(real);
    for (std::size_t i = 0; i + 1 < text.size(); i += 2) {
        bytes += char(nibbles.find(text[i]) << 4 | nibbles.find(text[i + 1]));
    }
}

}  // namespace

Dict::Dict(std::string_view bytes) {
    while (!bytes.empty()) {
        const char* start = bytes.data();
        while (read8(bytes, 0) > last_operator) take_number(bytes);
        std::string operands(start, bytes.data());
        const int code = take_byte(bytes);
        entries_.push_back({Key(code == escape ? escaped + take_byte(bytes) : code), std::move(operands)});
    }
}

std::vector<double> Dict::numbers(Key key) const {
    const auto entry = std::ranges::find(entries_, key, &Entry::key);
    std::vector<double> values;
    if (entry == entries_.end()) return values;
    for (std::string_view rest = entry->operands; !rest.empty();) values.push_back(take_number(rest));
    return values;
}

double Dict::number(Key key, std::size_t index) const {
    const std::vector<double> values = numbers(key);
    return index < values.size() ? std::clamp<double>(values[index], INT32_MIN, INT32_MAX) : 0;
}

void Dict::set(Key key, const std::vector<double>& numbers) {
    const auto found = std::ranges::find(entries_, key, &Entry::key);
    Entry& entry = found == entries_.end() ? entries_.emplace_back(key) : *found;
    entry.operands.clear();
    for (const double value : numbers) append_number(entry.operands, value);
}

void Dict::erase(Key key) {
    std::erase_if(entries_, [key](const Entry& entry) { return entry.key == key; });
}

std::string Dict::bytes() const {
    std::string all;
    for (const auto& [key, operands] : entries_) {
        all += operands;
        if (int(key) >= escaped) all += char(escape);
        all += char(int(key) % escaped);
    }
    return all;
}

}  // namespace glyphspline::sfnt
