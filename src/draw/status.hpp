#pragma once

#include <cairo.h>

#include <new>
#include <string>

#include "glyphspline/error.hpp"

namespace glyphspline {

inline void check_cairo(cairo_status_t status) {
    if (status == CAIRO_STATUS_SUCCESS) return;
    if (status == CAIRO_STATUS_NO_MEMORY) throw std::bad_alloc();
    throw Error(ErrorCode::io, std::string("Cairo could not draw the picture: ") + cairo_status_to_string(status));
}

}  // namespace glyphspline
