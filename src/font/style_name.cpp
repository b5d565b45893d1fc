#include "font/style_name.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "font/weight.hpp"

namespace glyphspline {
namespace {

bool is_word(std::string_view word, std::initializer_list<std::string_view> choices) {
    const auto same_letter = [](char a, char b) { return (a | 0x20) == (b | 0x20); };
    return std::ranges::any_of(choices, [&](auto choice) { return std::ranges::equal(word, choice, same_letter); });
}

/// "BoldItalic" is two words, and "Extra Bold" is one.
std::vector<std::string> words_of(std::string_view style) {
    std::vector<std::string> words;
    std::size_t start = 0;
    for (std::size_t end = 0; end <= style.size(); ++end) {
        const bool is_last = end == style.size();
        const bool is_gap = is_last || style[end] == ' ' || style[end] == '-';
        const bool is_capital = !is_last && style[end] >= 'A' && style[end] <= 'Z';
        if (!is_gap && !(is_capital && end > start && style[end - 1] >= 'a' && style[end - 1] <= 'z')) continue;
        const std::string_view word = style.substr(start, end - start);
        if (!is_last && is_word(word, {"Semi", "Demi", "Extra", "Ultra"})) {
            const std::string_view next = style.substr(end + is_gap);
            if (!is_word(next.substr(0, 6), {"Italic", "Obliqu"})) continue;
        }
        if (!word.empty()) words.emplace_back(word);
        start = end + is_gap;
    }
    return words;
}

std::optional<int> weight_of_word(const std::string& word) {
    return is_word(word, {"Roman"}) ? regular_weight : weight_class(word);
}

bool is_slope_word(const std::string& word) {
    return is_word(word, {"Italic", "Oblique"});
}

std::string without_words(std::string_view style, auto is_left_out) {
    std::string rest;
    for (const std::string& word : words_of(style)) {
        if (!is_left_out(word)) rest = join_words(rest, word);
    }
    return rest;
}

}  // namespace

std::string join_words(const std::string& first, const std::string& second) {
    return first.empty() || second.empty() ? first + second : first + " " + second;
}

std::optional<int> weight_of_style(std::string_view style) {
    for (const std::string& word : words_of(style)) {
        if (const std::optional<int> weight = weight_of_word(word)) return weight;
    }
    return std::nullopt;
}

bool is_italic_style(std::string_view style) {
    return std::ranges::any_of(words_of(style), is_slope_word);
}

std::string without_weight(std::string_view style) {
    return without_words(style, weight_of_word);
}

std::string without_slope(std::string_view style) {
    return without_words(style, is_slope_word);
}

std::string style_with(std::string_view style, std::optional<int> weight, bool italic) {
    constexpr std::array names{"Thin", "ExtraLight", "Light", "", "Medium", "SemiBold", "Bold", "ExtraBold", "Black"};
    std::string name = without_slope(style);
    if (weight_of_style(name) == regular_weight) name = without_weight(name);
    if (weight) name = join_words(without_weight(name), names[std::clamp((*weight + 50) / 100, 1, 9) - 1]);
    if (italic) name = join_words(name, "Italic");
    return name.empty() ? "Regular" : name;
}

}  // namespace glyphspline
