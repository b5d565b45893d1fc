#include "glyphspline/image.hpp"

#include <cmath>

#include "error/refuse.hpp"

namespace glyphspline {

void check_image_size(double width, double height) {
    if (!(width > 0 && height > 0)) {
        refuse("a picture of {} x {} pixels is empty", width, height);
    }
    width = std::ceil(width);
    height = std::ceil(height);
    if (width > max_image_side || height > max_image_side || width * height > max_image_pixels) {
        refuse_too_large(
            "a picture of {:.9g} x {:.9g} pixels is too large: the limit is {} on a side and {} in all; "
            "make it smaller, or write SVG or PDF",
            width, height, max_image_side, max_image_pixels);
    }
}

Image::Image(int width, int height, PixelFormat format, std::uint8_t fill)
    : width_(width), height_(height), format_(format) {
    check_image_size(width, height);
    bytes_.assign(stride() * height, fill);
}

}  // namespace glyphspline
