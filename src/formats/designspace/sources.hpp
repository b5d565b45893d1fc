#pragma once

#include <span>

#include "formats/folder.hpp"
#include "formats/remarks.hpp"
#include "glyphspline/document.hpp"

namespace glyphspline::designspace {

/// One <source>: a UFO, or a sparse layer of one.
struct MasterSource {
    std::string label;  ///< For messages.
    std::string name;
    FileSource files;
    std::string layer;
    Location location;
};

/// The glyphs, kerning and metrics of all the sources, of which the first is the default.
[[nodiscard]] Document merge_sources(std::span<const MasterSource> sources, Remarks& remarks);

}  // namespace glyphspline::designspace
