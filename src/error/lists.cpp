#include "error/lists.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace glyphspline {

std::string some_of(const std::vector<std::string>& names) {
    constexpr std::size_t most = 6;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), most); ++i) text += (i == 0 ? "" : ", ") + names[i];
    return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

std::string glyph_list(const std::vector<std::string>& names) {
    constexpr std::size_t most_named = 20;
    std::string text = names.size() == 1 ? "glyph " : fmt::format("{} glyphs: ", names.size());
    for (std::size_t i = 0; i < std::min(names.size(), most_named); ++i) text += (i > 0 ? ", " : "") + names[i];
    return names.size() > most_named ? text + ", …" : text;
}

}  // namespace glyphspline
