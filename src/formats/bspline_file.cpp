#include "formats/bspline_file.hpp"

#include <algorithm>
#include <span>

#include "formats/point_syntax.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

struct Token {
    std::string_view text;
    std::size_t line;
};

/// Nothing unless the first is a number that stands alone on its line, or `may_share_line`.
std::vector<Token> read_tokens(std::string_view text, bool may_share_line) {
    constexpr std::size_t most_for_a_point = 5;  // x, y, a weight and a knot, and room for the knots at the ends.
    constexpr std::string_view separators = " \t;";
    std::vector<Token> tokens;
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::string_view line = take_line(text);
        line = line.substr(0, line.find('#'));
        while (const std::optional<std::string_view> word = take_part(line, separators)) {
            if (tokens.empty() ? !parse_number(*word) : tokens[0].line == number && !may_share_line) return {};
            tokens.push_back({*word, number});
            check_point_count(tokens.size() / most_for_a_point);
        }
    }
    return tokens;
}

std::optional<std::size_t> count_at(const std::vector<Token>& tokens, std::size_t index) {
    constexpr double max_count = 1e9;
    const double value = index < tokens.size() ? parse_number(tokens[index].text).value_or(0) : 0;
    return value >= 1 && value <= max_count && value == std::floor(value) ? std::optional<std::size_t>(value)
                                                                          : std::nullopt;
}

/// Whether the counts agree with the number of tokens, if rows have `width` values.
bool counts_fit(const std::vector<Token>& tokens, std::size_t width) {
    const std::size_t at = 1 + width * *count_at(tokens, 0);
    return at < tokens.size() && count_at(tokens, at) == tokens.size() - at - 1;
}

/// Of a file whose counts fit. If not, it may be a counted list whose last values only look like knots.
bool has_sound_degree(const std::vector<Token>& tokens, std::size_t width) {
    const std::size_t points = *count_at(tokens, 0);
    const std::size_t knots = tokens.size() - 2 - width * points;
    return knots > points + 1 && knots <= points + 1 + max_degree;
}

[[noreturn]] void refuse_counts(const std::vector<Token>& tokens, std::size_t width) {
    const std::size_t points = *count_at(tokens, 0);
    const std::size_t at = 1 + width * points;
    if (at >= tokens.size()) {
        refuse_input("line {}: the file ends before its {} points and their knots do", tokens.back().line, points);
    }
    refuse_input("line {}: after {} points of {} values comes the count of knots, but it is {} and {} follow",
                 tokens[at].line, points, width, excerpt(tokens[at].text), tokens.size() - at - 1);
}

PointList read_list(const std::vector<Token>& tokens, std::size_t width) {
    check_point_count(*count_at(tokens, 0));
    PointList list;
    NumberReader numbers;
    std::size_t at = 0;
    const auto next = [&] { return numbers.read(tokens[++at].text); };
    within([&] { return fmt::format("line {}", tokens[at].line); },
           [&] {
               for (std::size_t left = *count_at(tokens, 0); left > 0; --left) {
                   add_point(list, {{next(), next()}, width == 3 ? std::optional(next()) : std::nullopt});
               }
               const double degree = next() - double(list.points.size()) - 1;
               if (degree < 1 || degree > max_degree) {
                   refuse_input("{} knots for {} points make the degree {}, which must be from 1 to {}",
                                tokens[at].text, list.points.size(), degree, max_degree);
               }
               while (at + 1 < tokens.size()) {
                   list.knots.push_back(next());
                   if (list.knots.size() > 1 && list.knots.back() < list.knots.end()[-2]) {
                       refuse_input("knots must not decrease, but {} comes after {}", list.knots.back(),
                                    list.knots.end()[-2]);
                   }
               }
           });
    return list;
}

}  // namespace

std::optional<PointList> parse_bspline_file(std::string_view text, std::string_view extension) {
    const bool is_named_so = extension == "bspline" || extension == "nurbs";
    const std::vector<Token> tokens = read_tokens(text, is_named_so);
    if (!count_at(tokens, 0)) return std::nullopt;
    const std::size_t likely_width = extension == "nurbs" ? 3 : 2;
    for (const std::size_t width : {likely_width, 5 - likely_width}) {
        if (counts_fit(tokens, width) && (is_named_so || has_sound_degree(tokens, width)))
            return read_list(tokens, width);
    }
    if (is_named_so) refuse_counts(tokens, likely_width);
    return std::nullopt;
}

std::string format_bspline_file(const Spline& spline, bool with_weights) {
    const std::vector<double>& weights = spline.weights();
    if (!with_weights && std::ranges::any_of(weights, [&](double weight) { return weight != weights[0]; })) {
        refuse_unsupported("a .bspline file has no place for weights; write a .nurbs file");
    }
    const std::ptrdiff_t count = span_count(spline) + spline.degree();
    std::string text = fmt::format("{}\n", count);
    for (std::ptrdiff_t i = 0; i < count; ++i) {
        const std::size_t index = i % spline.points().size();
        text += format_number(spline.points()[index].x) + ' ' + format_number(spline.points()[index].y);
        if (with_weights) text += ' ' + format_number(weights.empty() ? 1 : weights[index]);
        text += '\n';
    }
    text += fmt::format("{}\n", count + spline.order());
    for (std::ptrdiff_t i = -spline.degree(); i <= count; ++i) text += format_number(knot_at(spline, i)) + '\n';
    return text;
}

}  // namespace glyphspline
