#pragma once

#include <cstddef>
#include <string_view>

// The limits that the readers share, as docs/limits.md states them. Each check throws an Error that names its limit.

namespace glyphspline {

/// Far past any drawing, and small enough that products of coordinates stay finite.
inline constexpr double max_magnitude = 1e100;

/// `value`, unless it is past `max_magnitude`.
[[nodiscard]] double within_limit(double value);

/// Of any text file but a document. The others take many times their size in memory.
inline constexpr std::size_t max_text_file_bytes = std::size_t{256} << 20;
void check_text_size(std::size_t bytes);

/// Of the points in one file of point lists, or in one glyph of a drawing or a UFO.
void check_point_count(std::size_t count);

/// Of the points in one glyph of a document. Its reader counts JSON values: five for each, with knots and weights.
inline constexpr std::size_t max_document_points = 10'000'000;

/// So that recursion cannot exhaust the stack. `things` is what nests, such as "brackets".
void check_nesting(std::size_t depth, std::string_view things);

/// Of a name that is copied for each list or pair that has it.
void check_name_length(std::string_view name);

/// Counts what references add to a file, as if it were written out. A few lines could otherwise make billions.
class CopyCounter {
public:
    /// `copier` names the kind of reference.
    explicit CopyCounter(std::string_view copier) : copier_(copier) {}

    void add(std::size_t bytes);

private:
    std::string_view copier_;
    std::size_t bytes_ = 0;
};

}  // namespace glyphspline
