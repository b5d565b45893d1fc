#pragma once

#include <cstdint>
#include <string_view>

#include "glyphspline/image.hpp"

namespace glyphspline::tracing {

inline constexpr std::string_view png_signature = "\x89PNG";
inline constexpr std::string_view jpeg_signature = "\xFF\xD8";

/// Throws Error, naming the size and the limit, unless a picture of this size can be traced.
void check_scan_size(std::int64_t width, std::int64_t height);

/// PBM, PGM or PPM, plain or raw. The bytes start with P1 to P6.
Image decode_netpbm(std::string_view bytes);

/// The pixels of a JPEG or PNG, turned the way that its Exif data says the camera was held.
Image upright(Image image, std::string_view file);

}  // namespace glyphspline::tracing
