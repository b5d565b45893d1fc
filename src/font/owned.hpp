#pragma once

#include <hb.h>

#include <memory>
#include <new>
#include <string>
#include <string_view>

namespace glyphspline {

template <auto destroy>
struct Destroyer {
    void operator()(auto* object) const { destroy(object); }
};

/// An object of a C library, with the function that frees it.
template <class Object, auto destroy>
using Owned = std::unique_ptr<Object, Destroyer<destroy>>;

/// Throws std::bad_alloc unless `succeeded`: for the calls of C libraries that can fail in no other way.
inline void check_allocation(bool succeeded) {
    if (!succeeded) throw std::bad_alloc();
}

// Each takes what a HarfBuzz call has just created. Without memory that is an inert object, which ignores every call.

inline auto created(hb_face_t* face) {
    check_allocation(face != hb_face_get_empty());
    return Owned<hb_face_t, hb_face_destroy>(face);
}

inline auto created(hb_font_t* font) {
    check_allocation(font != hb_font_get_empty());
    return Owned<hb_font_t, hb_font_destroy>(font);
}

inline auto created(hb_font_funcs_t* functions) {
    check_allocation(functions != hb_font_funcs_get_empty());
    return Owned<hb_font_funcs_t, hb_font_funcs_destroy>(functions);
}

inline auto created(hb_draw_funcs_t* functions) {
    check_allocation(!hb_draw_funcs_is_immutable(functions));  // Before HarfBuzz 7 the inert one has no name.
    return Owned<hb_draw_funcs_t, hb_draw_funcs_destroy>(functions);
}

inline auto created(hb_buffer_t* buffer) {
    check_allocation(buffer != hb_buffer_get_empty());
    return Owned<hb_buffer_t, hb_buffer_destroy>(buffer);
}

using Blob = Owned<hb_blob_t, hb_blob_destroy>;

/// Throws Error unless a blob can hold a font of this many bytes.
void check_font_size(std::size_t bytes);

[[nodiscard]] Blob to_blob(std::string bytes);
[[nodiscard]] std::string_view bytes_of(const Blob& blob);

}  // namespace glyphspline
