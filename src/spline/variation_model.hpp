#pragma once

#include <span>
#include <string>
#include <vector>

#include "glyphspline/variations.hpp"

// OpenType's variation model: a value is its default plus, for each region, a delta times the region's scalar.

namespace glyphspline {

inline constexpr std::size_t max_axes = 64;
inline constexpr std::size_t max_masters = 256;  // Of one glyph, beside the default. Roboto Flex has under 100.

// Axes.

/// Throws Error for too many axes, a repeated or malformed tag, a default outside its range, or a map that descends.
void check_axes(std::span<const DesignAxis> axes);

[[nodiscard]] double user_to_design(const DesignAxis& axis, double user);
[[nodiscard]] double design_to_user(const DesignAxis& axis, double design);
[[nodiscard]] double normalize_design(const DesignAxis& axis, double design);
[[nodiscard]] double denormalize_design(const DesignAxis& axis, double normalized);

/// Throws Error for a tag that is not an axis, and for a value outside its axis.
[[nodiscard]] Location normalize(std::span<const DesignAxis> axes, std::span<const Variation> variations);

/// The user coordinate on every axis.
[[nodiscard]] std::vector<Variation> denormalize(std::span<const DesignAxis> axes, const Location& location);

/// As "wght=700,wdth=100".
[[nodiscard]] std::string location_label(std::span<const DesignAxis> axes, const Location& location);

// Regions.

[[nodiscard]] Location peak_of(const Region& region);
[[nodiscard]] double scalar(const Region& region, const Location& location);

/// As fontTools' VariationModel, in the order given. The default's location, if it is among them, gets no region.
[[nodiscard]] std::vector<Region> regions_for(std::span<const Location> locations);

/// Regions whose masters can hold any sum of deltas over these: the same without repeats where their peaks tell the
/// deltas apart, and otherwise finer ones.
[[nodiscard]] std::vector<Region> common_regions(std::span<const Region> regions);

class VariationModel {
public:
    /// Throws Error if the values at the peaks do not determine the deltas, as with two masters at one location.
    explicit VariationModel(std::vector<Region> regions);

    [[nodiscard]] const std::vector<Region>& regions() const { return regions_; }

    /// Of the default and then each master. They sum to 1, and may be negative.
    [[nodiscard]] std::vector<double> weights(const Location& location) const;

    /// The delta of region `r`, as weights of the default and then each master. They sum to 0.
    [[nodiscard]] std::vector<double> delta_weights(std::size_t r) const;

private:
    std::vector<Region> regions_;
    std::vector<std::vector<double>> inverse_;  ///< Of the regions' scalars at each other's peaks.
};

// Glyphs.

/// Of a Glyph's or a Document's masters.
[[nodiscard]] std::vector<Region> regions_of(const auto& owner) {
    std::vector<Region> regions;
    for (const auto& master : owner.masters) regions.push_back(master.region);
    return regions;
}

/// How two static glyphs differ so that they cannot interpolate, or nothing.
[[nodiscard]] std::optional<std::string> incompatibility(const Glyph& a, const Glyph& b);

/// Whether every master has the structure of the default. Code that sets `contours` itself can break that.
[[nodiscard]] bool masters_match(const Glyph& glyph);

/// The default and then each master, as static glyphs. Throws Error unless `masters_match`.
[[nodiscard]] std::vector<Glyph> split_masters(const Glyph& glyph);

/// The default and then the glyph at the peak of each of `regions`, which need not be its own.
[[nodiscard]] std::vector<Glyph> split_masters(const Glyph& glyph, std::span<const Region> regions);

/// The reverse. All that does not vary is the first's, `error_bound` too: set it to one that holds everywhere.
/// Throws Error for glyphs that are not compatible.
[[nodiscard]] Glyph join_masters(std::vector<Glyph> glyphs, std::span<const Region> regions);

/// Applies a change that keeps glyphs compatible to the default and to each master.
[[nodiscard]] Glyph for_each_master(const Glyph& glyph, const auto& change) {
    std::vector<Glyph> masters = split_masters(glyph);
    for (Glyph& master : masters) master = change(std::move(master));
    Glyph changed = join_masters(std::move(masters), regions_of(glyph));
    for (std::size_t m = 0; m < glyph.masters.size(); ++m)
        changed.masters[m].unknown_keys = glyph.masters[m].unknown_keys;
    return changed;
}

[[nodiscard]] Glyph instantiate(const Glyph& glyph, const Location& location);

/// The static document's metrics, info and kerning there, with no glyphs and no rules applied.
[[nodiscard]] Document instantiate_header(const Document& document, const Location& location);

}  // namespace glyphspline
