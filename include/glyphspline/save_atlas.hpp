#pragma once

#include <string>

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

struct AtlasOptions {
    double font_size = 32;  ///< Pixels to the em.
    int padding = 1;        ///< Clear pixels round each mask.

    /// Whether the metrics are also written beside the picture, as NAME.json. Older ones there are replaced in any
    /// case.
    bool metrics_beside = true;
};

/// Writes the glyphs' masks as one PNG, and returns their boxes and metrics as JSON. Throws Error if those would
/// replace a file that is no atlas.
std::string save_atlas(const Document& document, const std::string& path, Report& report,
                       const AtlasOptions& options = {});

}  // namespace glyphspline
