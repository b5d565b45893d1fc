#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grid/masters/rounding.hpp"

namespace glyphspline::font_writer {

/// A normalised coordinate in the format 2.14.
[[nodiscard]] int to_f2dot14(double coordinate);

/// A whole number at the default location, and where a store has its deltas, if it has any.
struct VariedValue {
    int value = 0;
    std::optional<std::uint32_t> index;

    /// The VariationIndex table of GPOS that leads to the deltas. Empty if there are none.
    [[nodiscard]] std::string device() const;

    friend auto operator<=>(const VariedValue&, const VariedValue&) = default;
};

/// An item variation store, as in GDEF, HVAR and MVAR. Equal rows of deltas are stored once.
class DeltaStore {
public:
    explicit DeltaStore(std::size_t axis_count) : axis_count_(axis_count) {}

    /// With all that an `old` store holds, at the same indices. Throws Error if that is damaged.
    DeltaStore(std::size_t axis_count, std::string_view old);

    /// Returns the outer and the inner index, in 16 bits each. Throws Error for a delta beyond ±32767.
    std::uint32_t add(const std::vector<Region>& regions, const std::vector<double>& deltas);

    /// `values` are those of the default and of each region's master.
    [[nodiscard]] VariedValue vary(const std::vector<Region>& regions, const std::vector<double>& values);

    [[nodiscard]] bool empty() const { return subtables_.empty(); }
    [[nodiscard]] std::string bytes() const;

private:
    struct Subtable {
        std::size_t count = 0;
        std::string columns;  ///< How many deltas take two bytes, how many there are, and their regions.
        std::map<std::string, std::size_t> indices;
        std::string rows;
    };

    std::size_t axis_count_;
    std::map<std::string, std::size_t> region_indices_;
    std::size_t region_count_ = 0;
    std::string regions_;
    std::map<std::string, std::size_t> open_subtables_;
    std::vector<Subtable> subtables_;
    std::map<std::string, grid::MasterRounding> roundings_;
};

}  // namespace glyphspline::font_writer
