#include "draw/view.hpp"

#include <functional>

#include "glyphspline/to_path.hpp"

namespace glyphspline {
namespace {

template <class Outline>
Path path_in(const View& view, const Outline& outline) {
    return to_path(outline, view.curve_tolerance.value_or(unseen_distance / view.scale())).path;
}

}  // namespace

std::vector<Point> View::pixels(std::span<const Point> points) const {
    std::vector<Point> result(points.size());
    std::ranges::transform(points, result.begin(), to_pixels);
    return result;
}

void View::fill(const Glyph& glyph, Color color) const {
    Glyph filled{.contours = glyph.contours};
    std::erase_if(filled.contours, std::mem_fn(&Contour::is_center_line));
    canvas.fill(path_in(*this, filled), to_pixels, color);
}

void View::stroke(const Spline& spline, const Pen& pen) const {
    canvas.stroke(path_in(*this, spline), to_pixels, pen);
}

void View::stroke(const Contour& contour, const Pen& pen) const {
    canvas.stroke(path_in(*this, contour), to_pixels, pen);
}

void View::stroke(const Glyph& glyph, const Pen& pen) const {
    canvas.stroke(path_in(*this, glyph), to_pixels, pen);
}

void View::ink(const Glyph& glyph, const Pen& pen) const {
    fill(glyph, pen.color);
    for (const Contour& contour : glyph.contours) {
        if (contour.is_center_line()) stroke(contour, pen);
    }
}

Affine placing(Point point, Point pixel, double scale) {
    return Affine::translation(pixel) * Affine::scaling(scale, -scale) * Affine::translation(-point);
}

double scale_to_fit(const Box& content, const Box& room) {
    if (content.longer_side() == 0) return 1;
    return std::min(room.width() / content.width(), room.height() / content.height());
}

}  // namespace glyphspline
