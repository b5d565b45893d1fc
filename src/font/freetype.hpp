#pragma once

#include <freetype/freetype.h>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "font/outline.hpp"
#include "font/point_contour.hpp"

namespace glyphspline {

/// Throws Error, "WHAT: FreeType's reason", unless `error` is 0; or std::bad_alloc.
void check_freetype(FT_Error error, std::string_view what);

/// A FreeType face with a library of its own, since no two threads may use either at once.
class Face {
public:
    /// `bytes` must outlive it.
    Face(std::string_view bytes, int index);

    [[nodiscard]] FT_Face get() const { return face_; }
    [[nodiscard]] FT_Face operator->() const { return face_; }

    /// Readies it for `load`, at a value for each axis or at none.
    void set_instance(std::vector<FT_Fixed> coordinates);

    struct Loaded {
        Outline outline;  ///< In font units, to 1/64. FreeType drops the fractions of all but plain TrueType.
        double advance = 0;
    };
    [[nodiscard]] Loaded load(std::uint32_t id);

    /// Empty if the glyph has none.
    [[nodiscard]] std::string glyph_name(std::uint32_t id) const;

    /// In degrees, if it is a Type 1 or CFF font.
    [[nodiscard]] std::optional<double> postscript_italic_angle() const;

    [[nodiscard]] bool has_table(FT_ULong tag) const;

private:
    std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_FreeType};
    FT_Face face_ = nullptr;  ///< The library owns it.
};

}  // namespace glyphspline
