#pragma once

#include <map>

#include "font/item_variations.hpp"
#include "font/owned.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// The tables that say how a font varies.
class VariationTables {
public:
    /// Throws Error if they are damaged, or vary in a way that masters cannot hold.
    explicit VariationTables(const Font& font);

    /// Empty if the font lacks it.
    [[nodiscard]] std::string_view table(std::string_view tag) const { return bytes_of(tables_.at(tag)); }

    [[nodiscard]] const std::vector<Region>& cff2_regions() const { return cff2_.regions(); }

    /// Those of kerning, anchors and metrics.
    [[nodiscard]] std::vector<Region> font_wide_regions() const;

    /// Nothing without HVAR.
    [[nodiscard]] std::optional<Deltas> advance(std::uint32_t id) const;

    /// For each of the glyph's anchors in turn, x and then y.
    [[nodiscard]] std::vector<Deltas> anchors(std::uint32_t id) const;

    /// By its tag in MVAR.
    [[nodiscard]] Deltas metric(std::string_view tag) const;

private:
    std::map<std::string_view, Blob> tables_;
    ItemVariations cff2_;
    ItemVariations hvar_;
    ItemVariations mvar_;
    ItemVariations gdef_;
    std::map<std::uint32_t, std::vector<std::size_t>> anchor_tables_;  ///< Where they lie in GPOS.
};

}  // namespace glyphspline
