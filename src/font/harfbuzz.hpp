#pragma once

#include <hb.h>

#include "font/owned.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

using HarfBuzzFace = Owned<hb_face_t, hb_face_destroy>;

/// One of a face's tables, whose bytes last as long as this does. They are empty if it has none.
struct FontTable {
    FontTable(hb_face_t* face, const char* tag) : blob(hb_face_reference_table(face, hb_tag_from_string(tag, -1))) {}

    Blob blob;
    std::string_view bytes = bytes_of(blob);
};

/// The face as if it lacked these tables.
template <hb_tag_t... hidden>
HarfBuzzFace without_tables(HarfBuzzFace face) {
    const auto table = [](hb_face_t*, hb_tag_t tag, void* whole) {
        return ((tag == hidden) || ...) ? nullptr : hb_face_reference_table(static_cast<hb_face_t*>(whole), tag);
    };
    const auto destroy = [](void* whole) { hb_face_destroy(static_cast<hb_face_t*>(whole)); };
    return created(hb_face_create_for_tables(table, face.release(), destroy));
}

/// The font for HarfBuzz, at its variations and scaled to font units, whatever its format. It is immutable, so any
/// thread may shape with it or make a sub-font of it, and it lives as long as `font` or a copy does.
[[nodiscard]] hb_font_t* harfbuzz_font(const Font& font);

}  // namespace glyphspline
