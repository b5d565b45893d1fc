#pragma once

#include "font/item_variations.hpp"
#include "font/owned.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// The item variation store of GDEF, at a font's instance. HarfBuzz applies it only while it shapes.
class VariationStore {
public:
    explicit VariationStore(const Font& font);

    /// Of a device table of GPOS; 0 unless that is a variation index.
    [[nodiscard]] double delta(std::string_view device) const;

private:
    Blob gdef_;
    ItemVariations items_;  ///< None at the default instance.
    Location location_;
};

}  // namespace glyphspline
