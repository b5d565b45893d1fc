// Points in columns: CSV, TSV or blank-separated. The header, or else the first row, says which column is what,
// and every later row must agree with it.

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "formats/point_syntax.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

constexpr char blank_runs = ' ';  // As a delimiter: any run of spaces and tabs.

using Cells = std::vector<std::string_view>;

/// Without quotes, and without empty cells at the end.
Cells split_row(std::string_view line, char delimiter) {
    Cells cells;
    bool in_quotes = false;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= line.size(); ++at) {
        const char character = at < line.size() ? line[at] : delimiter;
        in_quotes = at < line.size() && in_quotes != (character == '"');
        if (in_quotes || (character != delimiter && (delimiter != blank_runs || character != '\t'))) continue;
        if (at > start || delimiter != blank_runs) cells.push_back(unquoted(line.substr(start, at - start)));
        check_cell_count(cells.size());
        start = at + 1;
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

/// What a spreadsheet or a program writes in place of a number that it does not have.
bool is_failed_number(std::string_view text) {
    const std::string lower = lower_case(text.substr(0, text.find_first_of(",; \t")));
    constexpr std::array<std::string_view, 12> marks{"nan",  "inf",   "-inf",    "na",      "n/a",   "null",
                                                     "#n/a", "#ref!", "#div/0!", "#value!", "#num!", "#name?"};
    return std::ranges::find(marks, lower) != marks.end();
}

std::size_t find_comment(std::string_view line) {
    if (line.starts_with('%') || line.starts_with("//") || line.starts_with("```")) return 0;
    for (std::size_t at = line.find('#'); at != npos; at = line.find('#', at + 1)) {
        if ((at == 0 || blanks.find(line[at - 1]) != npos) && !is_failed_number(line.substr(at))) return at;
    }
    return npos;
}

/// Without any comment, and without separators at the end.
std::string_view content_of(std::string_view line) {
    const std::string_view content = line.substr(0, find_comment(line));
    if (content.find_first_not_of(",;|\" \t") == npos) return {};
    return content.substr(0, content.find_last_not_of(",;| \t") + 1);
}

enum class Role { x, y, weight, list_name, ignored, empty };

Role role_of(std::string_view heading) {
    const std::string name = lower_case(heading.substr(0, heading.find_first_of("([")));  // Less any unit.
    const Cells words = split(name, " _-./*:");
    const auto has = [&](std::string_view word) { return std::ranges::find(words, word) != words.end(); };
    if (words.size() > 3 || (has("x") && has("y"))) return Role::ignored;
    if (has("x")) return Role::x;
    if (has("y")) return Role::y;
    if (has("w") || has("weight") || has("weights")) return Role::weight;
    return has("contour") || has("curve") || has("polygon") || has("path") ? Role::list_name : Role::ignored;
}

struct Layout {
    char delimiter = blank_runs;
    std::vector<Role> roles;
    Cells headings;  ///< Empty if there is no header.

    [[nodiscard]] std::size_t column(Role role) const { return std::ranges::find(roles, role) - roles.begin(); }
    [[nodiscard]] bool has(Role role) const { return column(role) < roles.size(); }
};

/// The layout that `line` gives if it names x and y, even from within a comment.
std::optional<Layout> read_header(std::string_view line) {
    if (find_comment(line) == 0 && !line.starts_with("#,") && !line.starts_with("#;") && !line.starts_with("#\t")) {
        line.remove_prefix(std::min(line.find_first_not_of("#%/ "), line.size()));
    }
    for (const char delimiter : {'\t', ';', '|', ',', blank_runs}) {
        Layout layout{delimiter, {}, split_row(line, delimiter)};
        if (delimiter == blank_runs) {
            std::erase_if(layout.headings, [](std::string_view word) { return word.find_first_of("([") == 0; });
        }
        for (const std::string_view heading : layout.headings) layout.roles.push_back(role_of(heading));
        if (layout.has(Role::x) && layout.has(Role::y)) return layout;
    }
    return std::nullopt;
}

/// The delimiter under which most of the cells of `line` are numbers.
char find_delimiter(std::string_view line) {
    const auto score = [&](char delimiter) {
        Cells cells = split_row(line, delimiter);
        std::erase(cells, "");
        const auto numbers = std::ranges::count_if(cells, is_number);
        return std::tuple(cells.size() > 1, numbers > 1, numbers - std::ssize(cells));
    };
    return std::ranges::max({';', '|', ',', blank_runs}, {}, score);
}

/// Whether `line` is meant as a point, sound or not, rather than as a title.
bool is_row(std::string_view line, const std::optional<Layout>& header) {
    if (header) {
        const Cells cells = split_row(line, header->delimiter);
        for (const Role role : {Role::x, Role::y}) {
            if (header->column(role) < cells.size() && is_number(cells[header->column(role)])) return true;
        }
    }
    Cells cells = split_row(line, find_delimiter(line));
    std::erase(cells, "");
    const std::size_t numbers = std::ranges::count_if(cells, is_number);
    if (numbers == 0 || 2 * numbers < cells.size()) return false;
    return numbers > 1 || is_number(cells[0]) || is_failed_number(cells[0]) ||
           cells[0].find_first_of("0123456789+-.") == 0;
}

/// With no header the values are x, y and a weight, perhaps after a point's name.
Layout guess_layout(std::string_view first_row) {
    Layout layout{find_delimiter(first_row)};
    const Cells cells = split_row(first_row, layout.delimiter);
    int values = 0;
    for (const std::string_view cell : cells) {
        const char initial = cell.empty() ? ' ' : lower_case(cell)[0];
        const bool is_name = layout.roles.empty() && initial >= 'a' && initial <= 'z' && !is_failed_number(cell);
        layout.roles.push_back(is_name ? Role::ignored : cell.empty() ? Role::empty : Role(std::min(values++, 2)));
    }
    if (values < 2) refuse_input("a point needs both x and y, but the row is {}", excerpt(trimmed(first_row)));
    if (values > 3) refuse_input("the row has {} values; add a header that names x, y and any w", values);
    return layout;
}

/// Whether a spreadsheet's row of that name sums up the others, in the commonest languages of spreadsheets.
bool names_a_summary(std::string_view label) {
    constexpr std::array<std::string_view, 25> words{
        "total",      "totals", "subtotal", "sum",  "sums", "mean",  "average", "avg",    "median",
        "summe",      "gesamt", "somme",    "suma", "soma", "somma", "totale",  "totaal", "moyenne",
        "mittelwert", "Итого",  "ИТОГО",    "合計", "合计", "총계",  "Σ"};
    const std::string lower = lower_case(label);
    const Cells parts = split(lower, " :");
    return parts.size() <= 2 && std::ranges::find_first_of(parts, words) != parts.end();
}

class ColumnParser {
public:
    ColumnParser(std::string_view text, Notes& notes) : rest_(text), notes_(notes) {}

    std::vector<PointList> parse() {
        const bool has_rows = within([&] { return line_label(); }, [&] { return find_first_row(); });
        if (!has_rows) refuse_input("not a font, a document or a point list: no points were found");
        within([&] { return line_label(); },
               [&] {
                   do read_row(content_of(line_));
                   while (next_line());
               });
        if (!last_row_of_sums_.empty()) {
            notes_.push_back(last_row_of_sums_ +
                             " holds the sums of the rows above it, and is read as a point; "
                             "delete it if it is a row of totals");
        }
        if (layout_.delimiter != ';') numbers_.refuse_doubtful_commas();
        if (stated_count_ && *stated_count_ != double(row_count_)) {
            refuse_input("the lone number {} above the points is not their count, {}", *stated_count_, row_count_);
        }
        return std::move(lists_);
    }

private:
    [[nodiscard]] std::string line_label() const { return fmt::format("line {}", line_number_); }

    [[nodiscard]] std::size_t column(Role role) const { return columns_[std::size_t(role)]; }

    bool next_line() {
        if (rest_.empty()) return false;
        line_ = take_line(rest_);
        ++line_number_;
        return true;
    }

    bool find_first_row() {
        std::optional<Layout> header;
        bool header_is_comment = false;
        Title title;
        for (std::string_view line_above; next_line(); line_above = line_) {
            const std::string_view content = content_of(line_);
            if (title.empty() && !header && !stated_count_ && content == trimmed(line_) && is_count(content)) {
                stated_count_ = parse_number(content);
            } else if (!content.empty() && is_row(content, header)) {
                title.note(notes_);
                choose_layout(content, std::move(header), header_is_comment);
                refuse_mistyped_row(line_above);
                return true;
            } else if (auto found = read_header(trimmed(content).empty() ? line_ : content)) {
                if (header && !header_is_comment && content.empty()) continue;
                header = std::move(found);
                header_is_comment = content.empty();
            } else if (!content.empty() && !content.starts_with("sep=")) {
                title.add(content);
            }
        }
        return false;
    }

    /// The line above the first row is no title if it has the cells of a row, and a number in one.
    void refuse_mistyped_row(std::string_view line_above) {
        const Cells cells = split_row(content_of(line_above), layout_.delimiter);
        if (layout_.delimiter == blank_runs || !layout_.headings.empty() || cells.size() != layout_.roles.size())
            return;
        if (std::ranges::none_of(cells, is_number)) return;
        --line_number_;
        refuse_input("{} is neither a point nor a header", excerpt(line_above));
    }

    static bool is_count(std::string_view text) {
        return !text.empty() && text.find_first_not_of("0123456789") == npos;
    }

    void choose_layout(std::string_view first_row, std::optional<Layout> header, bool header_is_comment) {
        if (header && split_row(first_row, header->delimiter).size() < 2) header->delimiter = find_delimiter(first_row);
        // A comment, or a line of words, that does not fit the rows is prose that happens to mention x and y.
        const bool may_be_prose =
            header && (header_is_comment || (header->delimiter == blank_runs && header->has(Role::ignored)));
        if (may_be_prose && split_row(first_row, header->delimiter).size() != header->roles.size()) header.reset();
        layout_ = header ? std::move(*header) : guess_layout(first_row);
        for (std::size_t role = 0; role < columns_.size(); ++role) columns_[role] = layout_.column(Role(role));
        std::vector<std::string> ignored;
        for (std::size_t i = 0; i < layout_.roles.size(); ++i) {
            const Role role = layout_.roles[i];
            const bool is_named = i < layout_.headings.size() && !layout_.headings[i].empty();
            const std::string name = is_named ? excerpt(layout_.headings[i]) : std::to_string(i + 1);
            if (role < Role::ignored && layout_.column(role) != i) {
                refuse_input("the columns {} and {} mean the same; keep one",
                             excerpt(layout_.headings[layout_.column(role)]), name);
            }
            if (role == Role::ignored) ignored.push_back(name);
            if (role == Role::weight && !is_named) notes_.emplace_back("read the third column as weights");
        }
        if (ignored.empty()) return;
        notes_.push_back(fmt::format("ignored the column{} {}", ignored.size() > 1 ? "s" : "", joined(ignored)));
    }

    /// Whether x and y are the sums of all those before them, but for rounding.
    [[nodiscard]] bool holds_sums(const Cells& cells) const {
        const auto is_sum = [&](Role role, double sum) {
            if (column(role) >= cells.size() || !is_number(cells[column(role)])) return false;
            return std::abs(NumberReader().read(cells[column(role)]) - sum) <= 1e-4 * norm(sums_);
        };
        return sums_ != Point{} && is_sum(Role::x, sums_.x) && is_sum(Role::y, sums_.y);
    }

    /// A curve may well be called "mean", so in the column of curves' names the sums must bear the label out.
    [[nodiscard]] std::optional<std::string_view> summary_label(const Cells& cells) const {
        for (std::size_t i = 0; i < std::min(cells.size(), layout_.roles.size()) && row_count_ > 1; ++i) {
            const Role role = layout_.roles[i];
            if (role < Role::list_name || !names_a_summary(cells[i])) continue;
            const bool is_points_name = role != Role::list_name && i == 0;
            if (is_points_name || holds_sums(cells)) return cells[i];
        }
        return std::nullopt;
    }

    void read_row(std::string_view row) {
        if (row.empty()) return;
        const Cells cells = split_row(row, layout_.delimiter);
        if (cells == layout_.headings) {
            if (!std::exchange(header_repeats_, true))
                notes_.push_back(line_label() + " repeats the header; the list goes on");
            return;
        }
        if (const std::optional<std::string_view> label = summary_label(cells)) {
            notes_.push_back(fmt::format("left out {}, {}, as a row of totals", line_label(), excerpt(*label)));
            return;
        }
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (cells[i].empty() || (i < layout_.roles.size() && layout_.roles[i] != Role::empty)) continue;
            refuse_input("{} stands in column {}, where the {} has nothing", excerpt(cells[i]), i + 1,
                         layout_.headings.empty() ? "first row" : "header");
        }
        const auto cell = [&](Role role) { return column(role) < cells.size() ? cells[column(role)] : ""; };
        const auto value = [&](Role role, std::string_view name) {
            if (cell(role).empty()) refuse_input("{} is missing in {}", name, excerpt(trimmed(row)));
            return numbers_.read(cell(role));
        };
        TypedPoint typed{{value(Role::x, "x"), value(Role::y, "y")}};
        if (column(Role::weight) < layout_.roles.size()) typed.weight = value(Role::weight, "the weight");

        const std::string_view name = cell(Role::list_name);
        if (lists_.empty() || (!name.empty() && name != lists_.back().name)) lists_.push_back({std::string(name)});
        add_point(lists_.back(), typed);
        last_row_of_sums_ = holds_sums(cells) && row_count_ > 3 ? line_label() : "";
        sums_ += lists_.back().points.back();
        check_point_count(++row_count_);
    }

    std::string_view rest_;
    Notes& notes_;
    std::string_view line_;
    std::size_t line_number_ = 0;
    std::size_t row_count_ = 0;
    Point sums_;
    std::string last_row_of_sums_;  ///< The place of the last row, if it may be one of totals.
    bool header_repeats_ = false;
    std::optional<double> stated_count_;
    Layout layout_;
    std::array<std::size_t, std::size_t(Role::ignored)> columns_{};  ///< By role, so that no row has to search.
    NumberReader numbers_;
    std::vector<PointList> lists_;
};

}  // namespace

std::vector<PointList> parse_point_columns(std::string_view text, Notes& notes) {
    return ColumnParser(text, notes).parse();
}

}  // namespace glyphspline
