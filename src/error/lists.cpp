#include "error/lists.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

namespace glyphspline {
namespace {

std::string first_names(std::span<const std::string> names, std::size_t most) {
    return fmt::format("{}", fmt::join(names.first(std::min(names.size(), most)), ", "));
}

}  // namespace

std::string some_of(const std::vector<std::string>& names) {
    constexpr std::size_t most = 6;
    const std::string text = first_names(names, most);
    return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

std::string glyph_list(const std::vector<std::string>& names) {
    constexpr std::size_t most = 20;
    const std::string count = names.size() == 1 ? "glyph " : fmt::format("{} glyphs: ", names.size());
    return count + first_names(names, most) + (names.size() > most ? ", …" : "");
}

}  // namespace glyphspline
