#pragma once

#include "formats/ufo/plist.hpp"
#include "glyphspline/affine.hpp"
#include "grid/grid.hpp"

// The file of one glyph.

namespace glyphspline::ufo {

struct Component {
    std::string base;
    Affine map;
};

struct Glif {
    Glyph glyph;  ///< Without its components.
    std::vector<Component> components;
    bool from_lib = false;  ///< Whether the contours are our own splines, which run whichever way they did.
};

[[nodiscard]] Part open_glif(const FileSource& files, const std::string& file_name);

/// It has our own splines if its outline is still the one that was written for them.
[[nodiscard]] Glif read_glif(const Part& part, const std::string& name, Remarks& remarks);

/// Sets the name, and the advance and the code points if the glyph has them.
void write_identity(const Part& part, const Glyph& glyph);

/// Replaces contours and components by `outline`, and keeps the splines of `glyph` in the lib.
void write_outline(const Part& part, const Glyph& glyph, const GridOutline& outline);

}  // namespace glyphspline::ufo
