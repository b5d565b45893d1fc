#include "editor/search.hpp"

#include <algorithm>
#include <charconv>

#include "formats/text.hpp"

namespace glyphspline::editor {
namespace {

bool could_be_name(std::string_view lower) {
    return lower.size() > 1 && lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._-") == std::string::npos;
}

/// The glyphs of the text and, if it is one letter of a script that joins, of its initial, medial and final forms.
/// Of a word that could be a name, only its ligature.
std::vector<std::optional<std::size_t>> shaped_forms(const Session& session, SampleText& shaper,
                                                     const std::string& text) {
    const std::string joiner = "\u200D";
    std::vector<std::optional<std::size_t>> glyphs = shaper.glyphs_of(session, text);
    if (glyphs.size() != 1) return could_be_name(lower_case(text)) ? decltype(glyphs)() : glyphs;
    for (const std::string& joined : {text + joiner, joiner + text + joiner, joiner + text})
        std::ranges::copy(shaper.glyphs_of(session, joined), std::back_inserter(glyphs));
    return glyphs;
}

}  // namespace

std::optional<char32_t> character_in(std::string_view text) {
    constexpr std::size_t fewest_bare_digits = 4;
    if (std::string_view rest = text; !rest.empty()) {
        if (const std::optional<char32_t> first = take_utf8(rest); rest.empty()) return first;
    }
    const std::string lower = lower_case(trimmed(text));
    const bool has_prefix = lower.starts_with("u+") || lower.starts_with("0x");
    if (!has_prefix && lower.size() < fewest_bare_digits) return std::nullopt;
    std::uint32_t code = 0;
    const char* const end = lower.data() + lower.size();
    const auto [stop, error] = std::from_chars(lower.data() + (has_prefix ? 2 : 0), end, code, 16);
    const bool is_scalar = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return stop == end && error == std::errc() && is_scalar ? std::optional(char32_t(code)) : std::nullopt;
}

std::optional<std::size_t> find_character(const Session& session, char32_t character) {
    for (const std::size_t index : session.indices()) {
        if (std::ranges::count(session.collection().identity(index).unicodes, character) > 0) return index;
    }
    return std::nullopt;
}

std::optional<std::size_t> find_glyph(const Session& session, std::string_view text) {
    if (const std::optional<std::size_t> named = session.find(std::string(trimmed(text)))) return named;
    const std::optional<char32_t> character = character_in(text);
    return character ? find_character(session, *character) : std::nullopt;
}

std::vector<std::size_t> search_glyphs(const Session& session, SampleText& shaper, std::string_view query) {
    if (query.empty()) return session.indices();
    if (!trimmed(query).empty()) query = trimmed(query);
    std::vector<std::size_t> found;
    std::vector<bool> is_found(session.collection().size());
    const auto add = [&](std::optional<std::size_t> index) {
        if (!index || is_found[*index]) return;
        is_found[*index] = true;
        found.push_back(*index);
    };
    const std::string lower = lower_case(query);
    add(find_glyph(session, query));
    if (const std::optional<char32_t> character = character_in(query)) add(find_character(session, *character));
    if (!lower.starts_with("u+")) std::ranges::for_each(shaped_forms(session, shaper, std::string(query)), add);
    for (const std::size_t index : session.indices()) {
        if (lower_case(session.collection().identity(index).name).find(lower) != std::string::npos) add(index);
    }
    return found;
}

}  // namespace glyphspline::editor
