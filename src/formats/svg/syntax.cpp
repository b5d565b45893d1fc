#include "formats/svg/syntax.hpp"

#include <charconv>

#include "formats/drawing.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "geometry/angles.hpp"

namespace glyphspline::svg {
namespace {

constexpr double degree = radians(1);
constexpr double default_font_size = 16;

/// Quarter turns are exact, so that level edges stay level.
Affine rotation(double degrees) {
    Affine turn = Affine::rotation(degrees * degree);
    if (std::fmod(degrees, 90) != 0) return turn;
    for (double* entry : {&turn.a, &turn.b, &turn.c, &turn.d}) *entry = std::round(*entry);
    return turn;
}

std::optional<Affine> named_transform(std::string_view name, const std::vector<double>& v) {
    const std::size_t count = v.size();
    if (name == "matrix" && count == 6) return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
    if (name == "translate" && count == 1) return Affine::translation({v[0], 0});
    if (name == "translate" && count == 2) return Affine::translation({v[0], v[1]});
    if (name == "scale" && (count == 1 || count == 2)) return Affine::scaling(v.front(), v.back());
    if (name == "rotate" && count == 1) return rotation(v[0]);
    if (name == "rotate" && count == 3) {
        return Affine::translation({v[1], v[2]}) * rotation(v[0]) * Affine::translation({-v[1], -v[2]});
    }
    if (name == "skewX" && count == 1) return Affine{.c = std::tan(v[0] * degree)};
    if (name == "skewY" && count == 1) return Affine{.b = std::tan(v[0] * degree)};
    return std::nullopt;
}

}  // namespace

Scanner::Scanner(std::string_view text) : rest_(trimmed(text)) {}

void Scanner::advance(std::size_t count, bool past_comma) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(blanks, count), rest_.size()));
    if (past_comma && rest_.starts_with(',')) advance(1, false);
}

std::optional<double> Scanner::number() {
    const std::size_t first_digit = rest_.starts_with('+') || rest_.starts_with('-');
    if (rest_.substr(first_digit, 1).find_first_of("0123456789.") != 0) return std::nullopt;
    double value = 0;
    const auto [end, error] =
        std::from_chars(rest_.data() + rest_.starts_with('+'), rest_.data() + rest_.size(), value);
    if (error != std::errc() || std::abs(value) > max_magnitude) return std::nullopt;
    advance(end - rest_.data(), true);
    return value;
}

std::optional<bool> Scanner::flag() {
    if (!rest_.starts_with('0') && !rest_.starts_with('1')) return std::nullopt;
    const bool value = rest_.front() == '1';
    advance(1, true);
    return value;
}

std::optional<char> Scanner::letter() {
    if (done() || (rest_.front() | 0x20) < 'a' || (rest_.front() | 0x20) > 'z') return std::nullopt;
    const char value = rest_.front();
    advance(1, false);
    return value;
}

bool Scanner::take(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    advance(word.size(), false);
    return true;
}

std::vector<double> Scanner::numbers() {
    std::vector<double> values;
    while (const std::optional<double> value = number()) values.push_back(*value);
    return values;
}

bool is_among(std::string_view word, std::string_view words) {
    return words.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

std::optional<Affine> parse_transform(std::string_view text) {
    Affine all;
    for (Scanner scanner(text); !scanner.done() && scanner.rest() != "none"; scanner.take(",")) {
        const std::string_view name = trimmed(scanner.rest().substr(0, scanner.rest().find('(')));
        if (!scanner.take(name) || !scanner.take("(")) return std::nullopt;
        const std::optional<Affine> next = named_transform(name, scanner.numbers());
        if (!next || !scanner.take(")")) return std::nullopt;
        all = all * *next;
    }
    return all;
}

std::optional<double> parse_real_length(std::string_view text) {
    Scanner scanner(text);
    const std::optional<double> value = scanner.number();
    const std::optional<double> unit = millimetres_in(scanner.rest());
    return value && unit ? std::optional(*value * *unit) : std::nullopt;
}

std::optional<double> parse_length(std::string_view text, double whole) {
    if (const std::optional<double> millimetres = parse_real_length(text)) return *millimetres / millimetres_per_pixel;
    Scanner scanner(text);
    const std::optional<double> value = scanner.number();
    const std::string unit = lower_case(scanner.rest());
    if (!value || unit.empty() || unit == "px") return value;
    if (unit == "%") return *value * whole / 100;
    if (unit == "em") return *value * default_font_size;
    if (unit == "ex") return *value * default_font_size / 2;
    return std::nullopt;
}

std::optional<Box> parse_view_box(std::string_view text) {
    const std::vector<double> v = Scanner(text).numbers();
    if (v.size() != 4) return std::nullopt;
    const Box view{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
    return view.width() > 0 && view.height() > 0 ? std::optional(view) : std::nullopt;
}

Affine fit_view(const Box& view, Point size, std::string_view aspect) {
    const auto has = [&](std::string_view word) { return aspect.find(word) != std::string_view::npos; };
    Point scale{size.x / view.width(), size.y / view.height()};
    if (!has("none")) scale.x = scale.y = has("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    const auto share = [&](std::string_view low, std::string_view high) { return has(low) ? 0 : has(high) ? 1 : 0.5; };
    const Point offset{share("xMin", "xMax") * (size.x - scale.x * view.width()),
                       share("YMin", "YMax") * (size.y - scale.y * view.height())};
    return Affine::translation(offset) * Affine::scaling(scale.x, scale.y) * Affine::translation(-view.min);
}

}  // namespace glyphspline::svg
