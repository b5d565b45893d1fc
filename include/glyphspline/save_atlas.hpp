#pragma once

#include <optional>
#include <string>

#include "glyphspline/distance_field.hpp"
#include "glyphspline/document.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

struct AtlasOptions {
    double font_size = 32;  ///< Pixels to the em.
    int padding = 1;        ///< Clear pixels round each mask.

    /// Whether the metrics are also written beside the picture, as NAME.json. Older ones there are replaced in any
    /// case.
    bool metrics_beside = true;

    /// Distance fields in place of masks. The JSON then also has the pair kerning among the glyphs.
    std::optional<FieldOptions> field;

    /// The font whose kerning serves for a document that has none. By default the document's source.
    std::optional<Font> source;
};

/// Writes the glyphs' masks or fields as one PNG, and returns their boxes and metrics as JSON. Throws Error if those
/// would replace a file that is no atlas.
std::string save_atlas(const Document& document, const std::string& path, Report& report,
                       const AtlasOptions& options = {});

}  // namespace glyphspline
