#pragma once

#include "capi/boundary.hpp"
#include "glyphspline/text.hpp"

// The C interface's values as those of C++.

namespace glyphspline::capi {

[[nodiscard]] constexpr gsp_point to_c(Point point) {
    return {point.x, point.y};
}

[[nodiscard]] constexpr gsp_box to_c(const Box& box) {
    return box.empty() ? gsp_box{} : gsp_box{to_c(box.min), to_c(box.max)};
}

[[nodiscard]] constexpr gsp_pixel_box to_c(const PixelBox& box) {
    return {box.left, box.top, box.width, box.height};
}

/// The caller's pixels, and the map to them.
struct Target {
    Affine map;
    MaskView view;
};

[[nodiscard]] Target to_target(const gsp_matrix* to_pixels, const gsp_pixel_box* box, std::uint8_t* pixels,
                               std::ptrdiff_t stride);
[[nodiscard]] Affine to_affine(const gsp_matrix* matrix, std::string_view name);
[[nodiscard]] FitOptions to_fit_options(const gsp_fit_options* given);
[[nodiscard]] MaskOptions to_mask_options(const gsp_mask_options* given);
[[nodiscard]] ShapeOptions to_shape_options(const gsp_shape_options* given);

/// A `length` of -1 means that it ends with a zero byte.
[[nodiscard]] std::string_view text_of(const char* text, std::ptrdiff_t length);

/// Empty for null.
[[nodiscard]] inline std::string optional_text(const char* text) {
    return text ? text : "";
}

/// A caller's pen that has the callbacks it needs.
class Pen {
public:
    Pen(const gsp_pen* pen, void* user);

    [[nodiscard]] Curves curves() const { return pen_.cubic_to ? Curves::cubic : Curves::quadratic; }
    void draw(const Path& path) const;

private:
    const gsp_pen& pen_;
    void* user_;
};

}  // namespace glyphspline::capi
