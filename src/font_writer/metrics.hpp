#pragma once

#include "font_writer/sfnt.hpp"

namespace glyphspline::font_writer {

/// The two tables that hold the metrics for one direction of writing. Both directions lay them out alike.
struct MetricTables {
    const char* header;
    const char* metrics;
};

inline constexpr MetricTables horizontal{"hhea", "hmtx"};
inline constexpr MetricTables vertical{"vhea", "vmtx"};

struct Metric {
    int advance = 0;
    int bearing = 0;  ///< On the left, or at the top.
};

[[nodiscard]] Metric read_metric(const Tables& tables, MetricTables direction, std::size_t id);

}  // namespace glyphspline::font_writer
