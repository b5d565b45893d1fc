#include "formats/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <memory>

#include "error/refuse.hpp"

namespace glyphspline {
namespace {

/// As UTF-8. A code unit that means nothing in the encoding becomes U+FFFD. Nothing if the last one is cut off.
std::optional<std::string> from_encoding(std::string& bytes, const char* encoding, std::size_t unit_size) {
    if (bytes.size() % unit_size != 0) return std::nullopt;
    const iconv_t converter = iconv_open("UTF-8", encoding);
    if (std::intptr_t(converter) == -1) refuse_unsupported("this system's iconv cannot read {}", encoding);
    const std::unique_ptr<void, decltype(&iconv_close)> owner(converter, iconv_close);
    std::string text;
    char* next = bytes.data();
    for (std::size_t left = bytes.size(); left > 0;) {
        std::array<char, 1 << 16> block;
        char* end = block.data();
        std::size_t room = block.size();
        const bool is_stuck = iconv(converter, &next, &left, &end, &room) == std::size_t(-1) && errno != E2BIG;
        text.append(block.data(), end);
        if (!is_stuck) continue;
        text += to_utf8(replacement_character);
        next += unit_size;
        left -= unit_size;
    }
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

bool is_written_whole(double value) {
    constexpr double largest_written_in_full = 1e15;
    return std::abs(value) < largest_written_in_full && value == double(std::int64_t(value));
}

void append_number(std::string& text, double value) {
    std::array<char, 32> digits;
    const auto written = is_written_whole(value) ? std::to_chars(digits.begin(), digits.end(), std::int64_t(value))
                                                 : std::to_chars(digits.begin(), digits.end(), value);
    text.append(digits.data(), written.ptr - digits.data());
}

std::string format_number(double value) {
    std::string text;
    append_number(text, value);
    return text;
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
        text = from_encoding(bytes, "UTF-16BE", 2);
    } else if (bytes.starts_with("\xFF\xFE") || (has_zero_at(1) && !has_zero_at(0))) {
        text = from_encoding(bytes, "UTF-16LE", 2);
    } else {
        text = is_utf8(bytes) ? std::move(bytes) : from_encoding(bytes, "WINDOWS-1252", 1);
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
