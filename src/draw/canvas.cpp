#include "draw/canvas.hpp"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <cairo.h>
#include <numbers>

#include "draw/status.hpp"
#include "error/refuse.hpp"
#include "glyphspline/image.hpp"

namespace glyphspline {
namespace {

/// In pixels. Cairo's default, 0.1, loses 0.6% of a circle ten pixels wide.
constexpr double flattening_tolerance = 0.01;

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length) noexcept {
    try {
        static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
}

cairo_surface_t* create_surface(PictureFormat format, Point size, std::string& bytes) {
    check_picture_size(format, size);
    size = {std::ceil(size.x), std::ceil(size.y)};
    if (format == PictureFormat::png) return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, int(size.x), int(size.y));
    if (format == PictureFormat::pdf) {
        cairo_surface_t* surface = cairo_pdf_surface_create_for_stream(append_bytes, &bytes, size.x, size.y);
        // No date, so that the same input gives the same bytes.
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
        return surface;
    }
    cairo_surface_t* surface = cairo_svg_surface_create_for_stream(append_bytes, &bytes, size.x, size.y);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    return surface;
}

/// Cairo would take NaN for 0 and wrap a large number round, and report success.
Point checked(Point point) {
    if (std::abs(point.x) <= 2 * max_page_side && std::abs(point.y) <= 2 * max_page_side) return point;
    refuse("the point ({}, {}) cannot be drawn", point.x, point.y);
}

/// From Cairo's premultiplied words, with an alpha channel only if some pixel needs it.
Image to_image(cairo_surface_t* surface) {
    cairo_surface_flush(surface);
    check_cairo(cairo_surface_status(surface));
    const int width = cairo_image_surface_get_width(surface);
    const int height = cairo_image_surface_get_height(surface);
    const std::span pixels(reinterpret_cast<const std::uint32_t*>(cairo_image_surface_get_data(surface)),
                           std::size_t(width) * height);
    const bool is_opaque = std::ranges::all_of(pixels, [](std::uint32_t pixel) { return pixel >> 24 == 0xff; });
    Image image(width, height, is_opaque ? PixelFormat::rgb : PixelFormat::rgba);
    std::uint8_t* out = image.bytes().data();
    for (const std::uint32_t pixel : pixels) {
        const std::uint32_t alpha = pixel >> 24;
        for (const int shift : {16, 8, 0}) {
            const std::uint32_t value = pixel >> shift & 0xff;
            *out++ = std::uint8_t(alpha == 0xff || alpha == 0 ? value : (value * 0xff + alpha / 2) / alpha);
        }
        if (!is_opaque) *out++ = std::uint8_t(alpha);
    }
    return image;
}

}  // namespace

void check_picture_size(PictureFormat format, Point size) {
    if (format == PictureFormat::png || size.x <= 0 || size.y <= 0) {
        check_image_size(size.x, size.y);
    } else if (!(size.x <= max_page_side && size.y <= max_page_side)) {
        refuse_too_large("a page of {:.9g} x {:.9g} is too large: the limit is {} on a side", std::ceil(size.x),
                         std::ceil(size.y), max_page_side);
    }
}

Affine user_to_device(cairo_t* context) {
    cairo_matrix_t matrix;
    cairo_get_matrix(context, &matrix);
    return {matrix.xx, matrix.yx, matrix.xy, matrix.yy, matrix.x0, matrix.y0};
}

void append_path(cairo_t* context, const Path& path, const Affine& map) {
    const Affine to_device = user_to_device(context) * map;
    path.for_each([&](Path::Verb, std::span<const Point> points) {
        for (const Point point : points) checked(to_device(point));
    });
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        std::array<Point, 4> p;
        std::ranges::transform(points, p.begin(), map);
        if (verb == Path::Verb::quadratic) p = {p[0], lerp(p[0], p[1], 2.0 / 3), lerp(p[2], p[1], 2.0 / 3), p[2]};
        switch (verb) {
            case Path::Verb::move:
                cairo_move_to(context, p[0].x, p[0].y);
                break;
            case Path::Verb::line:
                cairo_line_to(context, p[1].x, p[1].y);
                break;
            case Path::Verb::close:
                cairo_close_path(context);
                break;
            default:
                cairo_curve_to(context, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
        }
    });
}

Canvas::Canvas(PictureFormat format, Point size, Color background, double density)
    : format_(format), context_(nullptr, cairo_destroy) {
    if (format != PictureFormat::png) density = 1;
    cairo_surface_t* surface = create_surface(format, density * size, bytes_);
    context_.reset(cairo_create(surface));
    cairo_surface_destroy(surface);
    check_cairo(cairo_status(context()));
    cairo_scale(context(), density, density);
    cairo_set_tolerance(context(), flattening_tolerance);
    cairo_set_line_join(context(), CAIRO_LINE_JOIN_ROUND);
    if (background.alpha > 0) {
        use(background);
        cairo_paint(context());
    }
}

void Canvas::trace(std::span<const Point> polyline) {
    for (const Point point : polyline) cairo_line_to(context(), checked(point).x, point.y);
}

void Canvas::use(Color color) {
    cairo_set_source_rgba(context(), color.red, color.green, color.blue, color.alpha);
}

void Canvas::use(const Pen& pen) {
    use(pen.color);
    cairo_set_line_width(context(), pen.width);
    cairo_set_dash(context(), &pen.dash, pen.dash > 0 ? 1 : 0, 0);
    cairo_set_line_cap(context(), pen.dash > 0 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
}

void Canvas::fill(const Path& path, const Affine& to_pixels, Color color) {
    append_path(context(), path, to_pixels);
    use(color);
    cairo_fill(context());
}

void Canvas::fill(std::span<const Point> polygon, Color color) {
    trace(polygon);
    use(color);
    cairo_fill(context());
}

void Canvas::stroke(const Path& path, const Affine& to_pixels, const Pen& pen) {
    append_path(context(), path, to_pixels);
    use(pen);
    cairo_stroke(context());
}

void Canvas::stroke(std::span<const Point> polyline, const Pen& pen) {
    trace(polyline);
    use(pen);
    cairo_stroke(context());
}

void Canvas::clip(const Box& box) {
    cairo_rectangle(context(), box.min.x, box.min.y, box.width(), box.height());
    cairo_clip(context());
}

void Canvas::unclip() {
    cairo_reset_clip(context());
}

void Canvas::mark(Point center, const Marker& marker) {
    using std::numbers::pi;
    // Each polygon is sized to look as large as the circle.
    const auto trace_polygon = [&](int corners, double first_angle, double reach) {
        for (int i = 0; i < corners; ++i) {
            const Affine turn = Affine::rotation(first_angle + 2 * pi * i / corners);
            trace(std::array{center + turn({reach * marker.radius, 0})});
        }
    };
    switch (marker.shape) {
        case Marker::Shape::circle:
            cairo_arc(context(), checked(center).x, center.y, marker.radius, 0, 2 * pi);
            break;
        case Marker::Shape::square:
            trace_polygon(4, pi / 4, 1.25);
            break;
        case Marker::Shape::diamond:
            trace_polygon(4, 0, 1.25);
            break;
        case Marker::Shape::triangle:
            trace_polygon(3, -pi / 2, 1.35);
            break;
    }
    cairo_close_path(context());
    use(marker.fill);
    cairo_fill_preserve(context());
    use(marker.edge);
    (marker.edge.width > 0 ? cairo_stroke : cairo_new_path)(context());
}

void Canvas::text(Point anchor, std::string_view text, const Lettering& lettering) {
    if (format_ == PictureFormat::svg) {
        svg_labels_ += svg_text_element(checked(anchor), text, lettering);
    } else {
        use(lettering.color);
        show_text(context(), checked(anchor), text, lettering, format_ == PictureFormat::pdf);
    }
}

std::string Canvas::finish() {
    // An error sticks to the context while the surface looks fine, and a surface can fail as it is finished.
    check_cairo(cairo_status(context()));
    cairo_surface_t* surface = cairo_get_target(context());
    if (format_ == PictureFormat::png) return encode_png(to_image(surface));
    cairo_surface_finish(surface);
    check_cairo(cairo_surface_status(surface));
    if (format_ == PictureFormat::svg) bytes_.insert(bytes_.rfind("</svg>"), svg_labels_);
    return std::move(bytes_);
}

}  // namespace glyphspline
