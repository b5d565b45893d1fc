// Points in brackets, as papers, Mathematica, Python and JSON write them. An innermost pair of brackets is a point,
// and the pair around some points is a list. Between brackets there may be only point_separators and names.

#include <algorithm>
#include <array>
#include <utility>

#include "formats/point_syntax.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr std::string_view brackets = "([{)]}";
constexpr std::string_view point_separators = ",;\\ \t\n";

bool is_opener(char character) {
    return openers.find(character) != npos;
}

/// Comments become blanks, so that every line keeps its number.
std::string without_comments(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kinds{
        {{"#", "\n"}, {"%", "\n"}, {"//", "\n"}, {"```", "\n"}, {"(*", "*)"}, {"/*", "*/"}}};
    std::string rest(text);
    for (std::size_t at = 0; (at = rest.find_first_of("#%/`(", at)) != npos; ++at) {
        for (const auto& [start, end] : kinds) {
            if (rest.compare(at, start.size(), start) != 0) continue;
            const std::size_t found = rest.find(end, at + start.size());
            if (found == npos && end != "\n") return rest;  // The parser will refuse it, with its line.
            const std::size_t stop = found == npos ? rest.size() : found + end.size();
            std::replace_if(&rest[at], &rest[stop], [](char c) { return c != '\n'; }, ' ');
        }
    }
    return rest;
}

/// What stands in a point's brackets, such as `1, 2`, `1,5; 2`, `1 2` or `"x": 1, "y": 2`.
std::vector<std::string_view> cells_of(std::string_view inside) {
    const std::size_t separator = inside.find(';') != npos ? inside.find(';') : inside.find(',');
    std::vector<std::string_view> cells;
    for (const char mark = separator == npos ? ' ' : inside[separator]; inside.find_first_not_of(blanks) != npos;) {
        if (separator == npos) {
            cells.push_back(*take_part(inside, blanks));
        } else {
            cells.push_back(trimmed(inside.substr(0, inside.find(mark))));
            inside.remove_prefix(std::min(inside.find(mark), inside.size() - 1) + 1);
        }
        check_cell_count(cells.size());
    }
    return cells;
}

std::string_view after_label(std::string_view cell) {
    return cell.substr(cell.find_first_of(":=") + 1);
}

/// Where the first brackets with two numbers in them open.
std::size_t find_first_point(std::string_view text) {
    for (std::size_t at = text.find_first_of(openers); at != npos; at = text.find_first_of(openers, at + 1)) {
        const std::size_t end = text.find_first_of(brackets, at + 1);
        if (end == npos || is_opener(text[end])) continue;
        const auto cells = cells_of(text.substr(at + 1, end - at - 1));
        if (std::ranges::count_if(cells, is_number, after_label) >= 2) return at;
    }
    return npos;
}

bool is_only_numbers(std::string_view line) {
    std::optional<std::string_view> word = take_part(line, point_separators);
    if (!word) return false;
    while (word && is_number(*word)) word = take_part(line, point_separators);
    return !word;
}

/// Whether a row of bare numbers stands outside all brackets: then the file is columns under an odd title.
bool has_bare_row(std::string_view text) {
    for (std::ptrdiff_t depth = 0; !text.empty();) {
        const std::string_view line = take_line(text);
        if (depth == 0 && line.find_first_of(brackets) == npos && is_only_numbers(line)) return true;
        for (const char character : line) depth += is_opener(character) - (closers.find(character) != npos);
    }
    return false;
}

bool is_title(std::string_view line) {
    const std::size_t opener = line.find_first_of(openers);
    if (opener == npos) return !line.ends_with('=');
    const std::string_view inside = trimmed(line.substr(opener + 1));
    const bool holds_words = !inside.empty() && inside.find_first_of("0123456789+-.([{\"'") != 0;
    return opener > 0 && holds_words && line.find_first_of(closers) != npos && line.find('=') > opener;
}

class BracketParser {
public:
    BracketParser(std::string_view text, Notes& notes) : text_(text), notes_(notes) {}

    std::vector<PointList> parse(std::size_t first_point) {
        skip_title(first_point);
        within([&] { return fmt::format("line {}", line_at(at_)); }, [&] { read_group(npos, "", 0); });
        if (has_unnamed_weights_) notes_.emplace_back("read the third value of each point as its weight");
        return std::move(lists_);
    }

private:
    [[nodiscard]] std::size_t line_at(std::size_t offset) const {
        return 1 + std::ranges::count(text_.substr(0, offset), '\n');
    }

    void skip_title(std::size_t first_point) {
        Title title;
        for (std::string_view rest = text_; !rest.empty();) {
            const std::string_view line = trimmed(take_line(rest));
            if (text_.size() - rest.size() > first_point || !is_title(line)) break;
            if (!line.empty()) title.add(line);
            at_ = text_.size() - rest.size();
        }
        title.note(notes_);
    }

    /// Reads up to the bracket that closes the one at `opened`; at the top level, to the end.
    void read_group(std::size_t opened, const std::string& name, std::size_t depth) {
        check_nesting(depth, "brackets");
        PointList list{name};
        bool last_was_named = false;
        for (std::string label = read_gap(depth); at_ < text_.size() && is_opener(text_[at_]);
             label = read_gap(depth)) {
            const std::size_t next = text_.find_first_of(brackets, at_ + 1);
            if (next != npos && !is_opener(text_[next])) {
                if (lower_case(label) == "x") refuse_input("give a list of points, not one of x and another of y");
                // "A = (0, 0), B = (1, 1)" names points, but "A = (0, 0), (1, 1); B = (2, 2), (3, 3)" names lists.
                if (!label.empty() && !last_was_named) start_list(list, depth == 0 ? label : name);
                if (!label.empty() && last_was_named) list.name = name;
                last_was_named = !label.empty();
                check_point_count(++point_count_);
                add_point(list, read_point(text_.substr(at_ + 1, next - at_ - 1)));
                close(std::exchange(at_, next));
            } else {
                if (depth > 0 && !list.points.empty())
                    refuse_input("a list stands among points; is a bracket missing?");
                start_list(list, name);
                read_group(at_++, label.empty() ? name : label, depth + 1);
            }
        }
        start_list(list, name);
        close(opened);
    }

    void start_list(PointList& list, const std::string& name) {
        if (!list.points.empty()) lists_.push_back(std::move(list));
        list = {name};
    }

    void close(std::size_t opened) {
        if (at_ == text_.size() && opened == npos) return;
        if (opened == npos) refuse_input("'{}' closes nothing", text_[at_]);
        if (at_ == text_.size()) refuse_input("'{}' is never closed", text_[at_ = opened]);
        if (closers.find(text_[at_]) != openers.find(text_[opened])) {
            refuse_input("'{}' closes the '{}' of line {}", text_[at_], text_[opened], line_at(opened));
        }
        ++at_;
    }

    /// Moves to the next bracket, and gives the name that stands before it, if any.
    std::string read_gap(std::size_t depth) {
        const std::size_t end = std::min(text_.find_first_of(brackets, at_), text_.size());
        while (at_ < end && (point_separators.find(text_[at_]) != npos || is_full_stop(depth))) ++at_;
        const std::string_view gap = trimmed(text_.substr(at_, end - at_));
        const std::size_t mark = gap.find_first_of("=:");
        const std::string_view name = mark == npos ? "" : unquoted(gap.substr(0, mark));
        const std::string_view call = trimmed(gap.substr(mark + 1));  // Such as "np.array".
        const bool opens = end < text_.size() && is_opener(text_[end]);
        const bool is_call =
            call.find_first_of(point_separators) == npos && !is_number(call) && !is_arithmetic(call, end);
        if (!gap.empty() && !(opens && is_call && name.find_first_of(",\n") == npos)) {
            refuse_input("{} is not part of any point", excerpt(gap.substr(0, gap.find('\n'))));
        }
        check_name_length(name);
        at_ = end;
        return std::string(name);
    }

    /// Whether `word`, before the bracket at `opener`, is a sign or a factor rather than a bullet or a joining dash.
    [[nodiscard]] bool is_arithmetic(std::string_view word, std::size_t opener) const {
        if (word != "-") return word.ends_with('+') || (word.ends_with('*') && word.size() > 1);
        return text_[opener - 1] == '-' && (opener < 2 || closers.find(text_[opener - 2]) == npos);
    }

    [[nodiscard]] bool is_full_stop(std::size_t depth) const {
        return depth == 0 && text_[at_] == '.' && (at_ + 1 == text_.size() || blanks.find(text_[at_ + 1]) != npos);
    }

    TypedPoint read_point(std::string_view inside) {
        const std::vector<std::string_view> cells = cells_of(inside);
        if (cells.size() < 2 || cells.size() > 3) {
            refuse_input("a point needs x, y and perhaps a weight, but {} has {}", excerpt(trimmed(inside)),
                         counted(cells.size(), "value"));
        }
        std::array<std::optional<double>, 3> values;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (cells[i].empty()) refuse_input("a value is missing in {}", excerpt(inside));
            const std::size_t mark = cells[i].find_first_of(":=");
            has_unnamed_weights_ = has_unnamed_weights_ || (i == 2 && mark == npos);
            values[mark == npos ? i : place_of(cells[i].substr(0, mark))] = numbers_.read(after_label(cells[i]));
        }
        if (!values[0] || !values[1] || (cells.size() == 3 && !values[2])) {
            refuse_input("x, y and w may each be given once, unlike in {}", excerpt(inside));
        }
        return {{*values[0], *values[1]}, values[2]};
    }

    static std::size_t place_of(std::string_view key) {
        const std::string name = lower_case(unquoted(key));
        if (name == "x" || name == "y") return name[0] - 'x';
        if (name != "w" && name != "weight") refuse_input("a point has x, y and w, but no {}", excerpt(name));
        return 2;
    }

    std::string_view text_;
    Notes& notes_;
    std::size_t at_ = 0;
    std::size_t point_count_ = 0;
    NumberReader numbers_;
    std::vector<PointList> lists_;
    bool has_unnamed_weights_ = false;
};

}  // namespace

std::optional<std::vector<PointList>> parse_bracketed_points(std::string_view text, Notes& notes) {
    if (std::ranges::none_of(openers, [&](char opener) { return text.find(opener) != npos; })) return std::nullopt;
    const std::string plain = without_comments(text);
    const std::size_t first_point = find_first_point(plain);
    if (first_point == npos || has_bare_row(plain)) return std::nullopt;
    return BracketParser(plain, notes).parse(first_point);
}

}  // namespace glyphspline
