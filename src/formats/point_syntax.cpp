#include "formats/point_syntax.hpp"

#include <algorithm>

#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

std::optional<double> parse_spelling(std::string_view cell) {
    if (const std::optional<double> plain = parse_number(cell)) return plain;
    if (const std::size_t slash = cell.find('/'); slash != npos) {
        const std::optional<double> above = parse_number(cell.substr(0, slash));
        const std::optional<double> below = parse_number(cell.substr(slash + 1));
        return above && below.value_or(0) != 0 ? std::optional(*above / *below) : std::nullopt;
    }
    std::string respelled(cell);
    std::ranges::replace(respelled, ',', '.');
    // Mathematica writes 1.5`*^3 for 1.5e3.
    if (const std::size_t power = respelled.find("*^"); power != npos) respelled.replace(power, 2, "e");
    if (const std::size_t mark = respelled.find('`'); mark != npos) {
        respelled.erase(mark, respelled.find('e', mark) - mark);
    }
    return parse_number(respelled);
}

bool might_part_thousands(std::string_view cell) {
    const std::size_t comma = cell.find(',');
    const std::size_t first_digit = cell.find_first_of("0123456789");
    return cell.size() - comma == 4 && first_digit < comma && comma - first_digit <= 3 && cell[first_digit] != '0';
}

/// No-break and other typographic spaces, as copied from a paper or a web page, become plain ones.
std::string with_plain_spaces(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(U'\uFFFD');
        const bool is_space =
            std::u32string_view(U"\u00A0\u2002\u2003\u2009\u200B\u202F\u3000\uFEFF").find(character) != npos;
        plain += is_space ? " " : to_utf8(character);
    }
    return plain;
}

}  // namespace

std::string_view unquoted(std::string_view cell) {
    cell = trimmed(cell);
    const bool is_quoted = cell.size() >= 2 && cell.front() == cell.back() && (cell[0] == '"' || cell[0] == '\'');
    return is_quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

bool is_number(std::string_view cell) {
    return parse_spelling(unquoted(cell)).has_value();
}

double NumberReader::read(std::string_view cell) {
    cell = unquoted(cell);
    const std::optional<double> value = parse_spelling(cell);
    if (!value) refuse_input("{} is not a finite number", excerpt(cell));
    if (cell.find(',') != npos) {
        if (with_comma_.empty()) with_comma_ = cell;
        comma_is_decimal_ = comma_is_decimal_ || !might_part_thousands(cell);
    } else if (with_point_.empty() && cell.find('.') != npos) {
        with_point_ = cell;
    }
    if (!with_comma_.empty() && !with_point_.empty()) {
        refuse_input("{} has a comma and {} a point; use one decimal mark, and none between thousands",
                     excerpt(with_comma_), excerpt(with_point_));
    }
    return within_limit(*value);
}

void NumberReader::refuse_doubtful_commas() const {
    if (with_comma_.empty() || comma_is_decimal_) return;
    refuse_input("the comma in {} may mark decimals or thousands; write a decimal point or nothing",
                 excerpt(with_comma_));
}

void check_cell_count(std::size_t count) {
    constexpr std::size_t most = 16'384;
    if (count > most) refuse_too_large("a row has more cells than the limit of {}", most);
}

void add_point(PointList& list, const TypedPoint& typed) {
    if (!list.points.empty() && list.weights.empty() == typed.weight.has_value()) {
        refuse_input("this point has {} values, but those before it have {}", typed.weight ? 3 : 2,
                     typed.weight ? 2 : 3);
    }
    if (typed.weight.value_or(1) <= 0) {
        refuse_input("a point's third value is its weight, which must be positive, not {}", *typed.weight);
    }
    list.points.push_back(typed.point);
    if (typed.weight) list.weights.push_back(*typed.weight);
}

void Title::add(std::string_view line) {
    constexpr std::size_t most = 100'000;  // Then it is some other kind of text, and each line is slow to rule out.
    if (line_count_ == 0) first_line_ = trimmed(line);
    if (++line_count_ > most) refuse_too_large("not a point list: no point is within the limit of {} lines", most);
}

void Title::note(Notes& notes) const {
    if (empty()) return;
    notes.push_back(
        fmt::format("passed over {} above the points: {}", counted(line_count_, "line"), excerpt(first_line_)));
}

std::vector<PointList> parse_point_lists(std::string_view text, Notes& notes) {
    std::string plain;
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; }))
        text = plain = with_plain_spaces(text);
    std::optional<std::vector<PointList>> lists = parse_bracketed_points(text, notes);
    return lists ? std::move(*lists) : parse_point_columns(text, notes);
}

}  // namespace glyphspline
