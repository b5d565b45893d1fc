#pragma once

#include <set>
#include <vector>

#include "formats/remarks.hpp"
#include "glyphspline/glyph.hpp"

// Entities that were drawn twice. Most are mistakes, but two parts that share an edge need it twice.

namespace glyphspline::dxf {

/// For each run, the index of the first that is the same in either direction.
[[nodiscard]] std::vector<std::size_t> find_originals(const std::vector<Contour>& runs);

struct Chained {
    Contour contour;
    std::set<std::size_t> originals;  ///< Of the runs that make it.
};

/// All but the closed contours that repeat another, and the open ones that add no run to the rest.
[[nodiscard]] std::vector<Contour> without_repeats(std::vector<Chained> chains, Remarks& remarks);

}  // namespace glyphspline::dxf
