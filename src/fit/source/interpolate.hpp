#pragma once

#include <algorithm>
#include <vector>

namespace glyphspline::fitting {

/// Reads a table whose two columns never decrease: the `output` at `value`, linear between rows.
template <class Row>
double interpolate(const std::vector<Row>& rows, double Row::* input, double value, double Row::* output) {
    const auto after = std::ranges::lower_bound(rows.begin() + 1, rows.end() - 1, value, {}, input);
    const Row& before = *(after - 1);
    const double step = (*after).*input - before.*input;
    const double share = step > 0 ? std::clamp((value - before.*input) / step, 0.0, 1.0) : 0;
    return std::min(before.*output + share * ((*after).*output - before.*output), (*after).*output);
}

}  // namespace glyphspline::fitting
