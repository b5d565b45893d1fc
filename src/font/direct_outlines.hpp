#pragma once

#include <hb.h>

#include <memory>

#include "glyphspline/font.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// Outlines straight from a font's own table, for drawing: FreeType takes as long to load one as we may take for the
/// whole mask. They read only what is ordinary and sound. FreeType still decides the rest, and names what is damaged.
class DirectOutlines {
public:
    virtual ~DirectOutlines() = default;

    /// Appends the glyph's contours, which may lack their closing lines. Returns false, or throws Error, if the glyph
    /// is not ordinary. Any number of threads may call it at once.
    [[nodiscard]] virtual bool draw(std::uint32_t id, const Location& location, Path& path) const = 0;
};

// Both throw Error if the font is not ordinary.
[[nodiscard]] std::unique_ptr<DirectOutlines> read_glyf(hb_face_t* face);
[[nodiscard]] std::unique_ptr<DirectOutlines> read_cff(hb_face_t* face, bool is_cff2);

/// Sets `path` to the outline that `Font::glyph` has, with no splines made, unless the glyph or the font is unusual.
[[nodiscard]] bool draw_directly(const Font& font, std::uint32_t id, Path& path);

}  // namespace glyphspline
