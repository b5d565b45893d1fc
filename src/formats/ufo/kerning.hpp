#pragma once

#include "formats/ufo/contents.hpp"

namespace glyphspline::ufo {

/// Every pair of glyphs that is kerned, by itself or through groups. Throws Error past five million.
[[nodiscard]] std::vector<KerningPair> read_kerning(const FileSource& files, const Contents& contents);

/// Lists each pair to which the UFO's own kerning gives another value. Its groups and its other pairs stay.
void write_kerning(const std::vector<KerningPair>& pairs, const FileSource& old, const Contents& contents,
                   Files& files);

}  // namespace glyphspline::ufo
