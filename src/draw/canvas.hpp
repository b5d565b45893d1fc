#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "draw/lettering.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/box.hpp"
#include "glyphspline/image.hpp"
#include "glyphspline/path.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline {

/// The longest side of an SVG or PDF: Cairo's fixed-point coordinates end at about eight times this.
inline constexpr double max_page_side = 1'000'000;

/// Throws Error, naming the size and the limit, unless a picture of this many pixels can be made.
void check_picture_size(PictureFormat format, Point size);

/// A pixel of any format, counted row by row.
[[nodiscard]] std::array<std::uint8_t, 4> rgba_at(const Image& image, std::size_t index);

[[nodiscard]] Affine user_to_device(cairo_t* context);

/// The two handles of a path's quadratic or cubic segment, as a cubic.
[[nodiscard]] std::array<Point, 2> cubic_handles(std::span<const Point> segment);

/// Adds to Cairo's current path. Throws Error, having added nothing, for a point that Cairo would misplace.
void append_path(cairo_t* context, const Path& path, const Affine& map);

struct Pen {
    Color color;
    double width = 1;
    double dash = 0;  ///< The length of dashes and gaps; 0 for a solid line.
};

struct Marker {
    enum class Shape { circle, square, diamond, triangle };

    Shape shape = Shape::circle;
    double radius = 3;
    Color fill;
    Pen edge{.width = 0};
};

/// A picture that Cairo draws in memory. Coordinates are pixels from the top left corner, y down.
class Canvas {
public:
    /// A PNG gets `density` of its own pixels to each of these. Throws as `check_picture_size` does.
    Canvas(PictureFormat format, Point size, Color background, double density = 1);
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;

    /// By the non-zero rule.
    void fill(const Path& path, const Affine& to_pixels, Color color);
    void fill(std::span<const Point> polygon, Color color);

    void stroke(const Path& path, const Affine& to_pixels, const Pen& pen);
    void stroke(std::span<const Point> polyline, const Pen& pen);
    void line(Point from, Point to, const Pen& pen) { stroke(std::array{from, to}, pen); }

    void mark(Point center, const Marker& marker);

    /// Stretches the image over each of the boxes.
    void draw(const Image& image, std::span<const Box> boxes);

    /// `anchor` lies on the baseline. It stays text in an SVG or a PDF.
    void text(Point anchor, std::string_view text, const Lettering& lettering);

    /// Until `unclip`, nothing is drawn outside the box.
    void clip(const Box& box);
    void unclip();

    /// For those who draw on the context themselves.
    void use(Color color);
    [[nodiscard]] cairo_t* context() const { return context_.get(); }

    /// The bytes of the file. Nothing can be drawn afterwards. Throws Error if Cairo failed at any time.
    [[nodiscard]] std::string finish();

private:
    void trace(std::span<const Point> polyline);
    void use(const Pen& pen);

    PictureFormat format_;
    std::string bytes_;  ///< Cairo writes here until its context is gone, so this is declared first.
    std::string svg_labels_;
    std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_;
};

}  // namespace glyphspline
