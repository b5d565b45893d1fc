#pragma once

#include "formats/folder.hpp"
#include "glyphspline/document.hpp"

// features.fea, which is neither compiled nor made from a font's features.

namespace glyphspline::ufo {

/// Declares the glyphs' scripts where shapers would otherwise pass over the kerning and the marks that fontmake builds.
void write_language_systems(const Document& document, Files& files);

/// Whether the UFO has a feature file, other than that one.
[[nodiscard]] bool has_features(const FileSource& files);

}  // namespace glyphspline::ufo
