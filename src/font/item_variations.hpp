#pragma once

#include <string_view>
#include <vector>

#include "glyphspline/glyph.hpp"

// The item variation store that GDEF, HVAR, MVAR and CFF2 share. A damaged one throws Error.

namespace glyphspline {

/// How one number varies.
struct Deltas {
    std::vector<Region> regions;
    std::vector<double> values;  ///< One for each region, and none 0.

    [[nodiscard]] double at(const Location& location) const;
};

/// From F2DOT14.
[[nodiscard]] double read_coordinate(std::string_view bytes, std::size_t at);

/// As OpenType reads it: a support that is out of order or crosses 0 leaves its axis out.
[[nodiscard]] Support valid_support(Support support);

class ItemVariations {
public:
    ItemVariations() = default;

    /// It refers to `store`.
    ItemVariations(std::string_view store, std::size_t axis_count);

    [[nodiscard]] static ItemVariations of_gdef(std::string_view gdef, std::size_t axis_count);

    [[nodiscard]] const std::vector<Region>& regions() const { return regions_; }

    [[nodiscard]] Deltas deltas(std::size_t outer, std::size_t inner) const;

    /// At a location, of each region that the deltas of `outer` are for.
    [[nodiscard]] std::vector<double> scalars(std::size_t outer, const Location& location) const;

    /// Of a device table of GPOS; none unless that is a variation index.
    [[nodiscard]] Deltas deltas(std::string_view device) const;

private:
    std::string_view store_;
    std::vector<Region> regions_;
};

}  // namespace glyphspline
