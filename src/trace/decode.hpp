#pragma once

#include <cstdint>
#include <string_view>

#include "glyphspline/image.hpp"

namespace glyphspline::tracing {

/// Throws Error, naming the size and the limit, unless a picture of this size can be traced.
void check_scan_size(std::int64_t width, std::int64_t height);

/// PBM, PGM or PPM, plain or raw. The bytes start with P1 to P6.
Image decode_netpbm(std::string_view bytes);

/// A JPEG's pixels turned the way that its Exif data says the camera was held.
Image upright(Image image, std::string_view jpeg);

}  // namespace glyphspline::tracing
