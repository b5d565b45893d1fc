#pragma once

#include <numeric>
#include <vector>

#include "glyphspline/path_builder.hpp"
#include "glyphspline/raster.hpp"

namespace glyphspline::test {

inline std::vector<std::uint8_t> mask_of(const PreparedGlyph& ink, const PixelBox& box, const Affine& to_pixels = {}) {
    std::vector<std::uint8_t> pixels(std::size_t(box.width) * box.height);
    Rasterizer().draw(ink, Affine::translation({-1.0 * box.left, -1.0 * box.top}) * to_pixels,
                      {pixels.data(), box.width, box.height, box.width});
    return pixels;
}

/// Of the fill, from a mask about 500 pixels long. It is turned, so that the rounding of its bytes averages out.
inline double area_of(const Path& path, FillRule rule = FillRule::non_zero) {
    const PreparedGlyph ink(path, rule);
    if (ink.bounds().empty()) return 0;
    const double scale = 500 / ink.bounds().longer_side();
    const Affine map = Affine::rotation(0.3) * Affine::scaling(scale, scale);
    const std::vector<std::uint8_t> pixels = mask_of(ink, ink.pixel_box(map), map);
    return std::accumulate(pixels.begin(), pixels.end(), 0) / (255 * scale * scale);
}

inline PathBuilder polyline(std::initializer_list<Point> points) {
    PathBuilder builder;
    builder.move_to(*points.begin());
    for (const Point point : std::span(points).subspan(1)) builder.line_to(point);
    return builder;
}

inline PathBuilder circle_path(double radius) {
    const Point radii{radius, radius};
    return polyline({{radius, 0}})
        .arc_to(radii, 0, false, true, {-radius, 0})
        .arc_to(radii, 0, false, true, {radius, 0})
        .close();
}

}  // namespace glyphspline::test
