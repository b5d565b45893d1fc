#pragma once

#include <optional>

#include "formats/point_list.hpp"

// A .bspline file holds a count n, n rows `x y`, a count m and m knots; the degree is m - n - 1.
// In a .nurbs file the rows are `x y w`, with x and y not multiplied by w.

namespace glyphspline {

/// Nothing if `text` is not such a file. If `extension` says that it is, a count that does not fit is an Error.
[[nodiscard]] std::optional<PointList> parse_bspline_file(std::string_view text, std::string_view extension);

/// A periodic spline is written wrapped. Throws Error if that would lose weights.
[[nodiscard]] std::string format_bspline_file(const Spline& spline, bool with_weights);

}  // namespace glyphspline
