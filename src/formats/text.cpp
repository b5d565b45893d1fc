#include "formats/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace glyphspline {
namespace {

std::optional<std::string> from_utf16(std::string_view bytes, bool big_endian) {
    if (bytes.size() % 2 != 0) return std::nullopt;
    const auto unit = [&](std::size_t at) {
        return char32_t(std::uint8_t(bytes[at + !big_endian]) << 8 | std::uint8_t(bytes[at + big_endian]));
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t character = unit(at);
        if (character >> 10 == 0x36 && at + 2 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
            at += 2;
            character = 0x10000 + ((character & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        text += to_utf8(is_surrogate(character) ? replacement_character : character);
    }
    return text;
}

std::string from_windows_1252(std::string_view bytes) {
    constexpr std::u32string_view from_0x80 = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";  // The rest is Latin-1.
    std::string text;
    for (const unsigned char byte : bytes) text += to_utf8(byte >> 5 == 4 ? from_0x80[byte - 0x80] : byte);
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        if (text[at] != '\r') {
            text[kept++] = text[at];
        } else if (text[at + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    while (const std::optional<std::string_view> part = take_part(text, separators)) parts.push_back(*part);
    return parts;
}

std::optional<std::string_view> take_part(std::string_view& text, std::string_view separators) {
    while (!text.empty()) {
        const std::string_view part = text.substr(0, text.find_first_of(separators));
        text.remove_prefix(std::min(part.size() + 1, text.size()));
        if (const std::string_view content = trimmed(part); !content.empty()) return content;
    }
    return std::nullopt;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
    return text;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::string shown;
    while (!text.empty() && shown.size() < longest) shown += to_utf8(take_utf8(text).value_or(replacement_character));
    return fmt::format("'{}{}'", printable(shown), text.empty() ? "" : "...");
}

std::optional<double> parse_number(std::string_view text) {
    text = trimmed(text);
    // The minus sign, and the en dash that word processors put for it.
    for (const std::string_view minus : {"\u2212", "\u2013"}) {
        if (const std::size_t at = text.find(minus); at != std::string_view::npos && text.size() < 100) {
            return parse_number(std::string(text).replace(at, minus.size(), "-"));
        }
    }
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
    return value;
}

void append_number(std::string& text, double value) {
    std::array<char, 32> digits;
    constexpr double largest_written_in_full = 1e15;
    const bool is_whole = std::abs(value) < largest_written_in_full && value == double(std::int64_t(value));
    const auto written = is_whole ? std::to_chars(digits.begin(), digits.end(), std::int64_t(value))
                                  : std::to_chars(digits.begin(), digits.end(), value);
    text.append(digits.data(), written.ptr - digits.data());
}

std::string format_number(double value) {
    std::string text;
    append_number(text, value);
    return text;
}

std::string json_string(std::string_view text) {
    constexpr std::u32string_view escaped = U"\"\\\b\f\n\r\t";
    constexpr std::string_view escapes = "\"\\bfnrt";
    std::string json = "\"";
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(replacement_character);
        if (const std::size_t kind = escaped.find(character); kind != std::u32string_view::npos) {
            json += {'\\', escapes[kind]};
        } else {
            json += character < ' ' ? fmt::format("\\u{:04x}", unsigned(character)) : to_utf8(character);
        }
    }
    return json + '"';
}

std::string code_point_name(char32_t character) {
    return fmt::format("U+{:04X}", unsigned(character));
}

std::string describe_characters(const std::set<char32_t>& characters) {
    constexpr std::size_t most_named = 12;
    std::vector<std::string> names;
    for (const char32_t character : characters) {
        if (names.size() == most_named)
            return joined(names) + fmt::format(" and {} more", characters.size() - most_named);
        const bool is_visible = character > ' ' && (character < 0x7F || character > 0xA0);
        names.push_back(code_point_name(character) + (is_visible ? " " + excerpt(to_utf8(character)) : ""));
    }
    return joined(names);
}

std::optional<std::string> decode_text(std::string bytes) {
    const auto has_zero_at = [&](std::size_t at) { return at < bytes.size() && bytes[at] == 0; };
    std::optional<std::string> text;
    if (bytes.starts_with("\xFE\xFF") || (has_zero_at(0) && !has_zero_at(1))) {
        text = from_utf16(bytes, true);
    } else if (bytes.starts_with("\xFF\xFE") || (has_zero_at(1) && !has_zero_at(0))) {
        text = from_utf16(bytes, false);
    } else {
        text = is_utf8(bytes) ? std::move(bytes) : from_windows_1252(bytes);
    }
    if (!text || text->find('\0') != std::string::npos) return std::nullopt;
    constexpr std::string_view byte_order_mark = "\uFEFF";
    if (text->starts_with(byte_order_mark)) text->erase(0, byte_order_mark.size());
    if (text->ends_with('\x1A')) text->pop_back();  // DOS marked the end of a file so.
    unify_line_ends(*text);
    return text;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

}  // namespace glyphspline
