#pragma once

#include "formats/ufo/plist.hpp"
#include "grid/grid.hpp"

// The file of one glyph.

namespace glyphspline::ufo {

struct Glif {
    Glyph glyph;            ///< Its components have no copies, until a Layer makes them.
    bool from_lib = false;  ///< Whether the contours are our own splines, which run whichever way they did.
};

[[nodiscard]] Part open_glif(const FileSource& files, const std::string& file_name);

/// It has our own splines if its outline is still the one that was written for them.
[[nodiscard]] Glif read_glif(const Part& part, const std::string& name, Remarks& remarks);

struct GlifContour {
    std::vector<Bezier> segments;
    bool closed = true;
};

/// The contours as they are drawn, with the segments that have no length.
[[nodiscard]] std::vector<GlifContour> read_segments(const Part& part);

[[nodiscard]] std::vector<char32_t> code_points(const Part& part);
[[nodiscard]] std::vector<Point> stray_points(const Part& part);
[[nodiscard]] bool has_named_points(const Part& part);

/// Sets the name, and the advance and the code points if the glyph has them.
void write_identity(const Part& part, const Glyph& glyph);

/// Moves the anchors that are there by their names, and adds the others. If `are_all`, any that are left go.
void write_anchors(const Part& part, const std::vector<Anchor>& anchors, bool are_all);

/// Each replaces those that are there.
void write_contours(const Part& part, const GridOutline& outline);
void copy_contours(const Part& part, const Part& from);
void write_components(const Part& part, const std::vector<Component>& components);

/// Keeps the glyph's splines in the lib, for as long as the outline stays as it now is.
void store_splines(const Part& part, Glyph glyph);

}  // namespace glyphspline::ufo
