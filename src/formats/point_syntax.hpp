#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/point_list.hpp"

// What the two ways to type points, in brackets and in columns, have in common.

namespace glyphspline {

inline constexpr std::size_t npos = std::string_view::npos;

/// Nothing unless `text` has points in brackets.
[[nodiscard]] std::optional<std::vector<PointList>> parse_bracketed_points(std::string_view text, Notes& notes);

[[nodiscard]] std::vector<PointList> parse_point_columns(std::string_view text, Notes& notes);

/// Without blanks and quotes around it.
[[nodiscard]] std::string_view unquoted(std::string_view cell);

/// Whether a cell is a number in any spelling that NumberReader knows.
[[nodiscard]] bool is_number(std::string_view cell);

/// Reads a file's numbers: with a decimal point or a decimal comma but not both, as fractions, or in Mathematica's
/// form.
class NumberReader {
public:
    /// Throws Error, without the line, for what is not a number.
    [[nodiscard]] double read(std::string_view cell);

    /// Throws Error if every comma that was read might as well have parted thousands.
    void refuse_doubtful_commas() const;

private:
    std::string with_point_;  ///< The first number of each kind.
    std::string with_comma_;
    bool comma_is_decimal_ = false;
};

/// Throws Error for a row, or a point in brackets, of more cells than a spreadsheet has columns.
void check_cell_count(std::size_t count);

struct TypedPoint {
    Point point;
    std::optional<double> weight;
};

/// Throws Error, without the line, if the weight is not positive or only some of the list's points have one.
void add_point(PointList& list, const TypedPoint& typed);

/// The lines above the points that are passed over.
class Title {
public:
    void add(std::string_view line);
    [[nodiscard]] bool empty() const { return line_count_ == 0; }

    /// Tells of them, if there are any.
    void note(Notes& notes) const;

private:
    std::string_view first_line_;
    std::size_t line_count_ = 0;
};

}  // namespace glyphspline
