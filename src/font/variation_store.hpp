#pragma once

#include <vector>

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
    std::string_view store_;
    std::vector<double> scalars_;  ///< For each region. None at the default instance.
};

}  // namespace glyphspline
