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

/// In pixels. Cairo fails to shrink an image much further.
constexpr double unseen_side = 0.1;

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

using Surface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

Surface to_surface(const Image& image) {
    Surface surface(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image.width(), image.height()),
                    cairo_surface_destroy);
    check_cairo(cairo_surface_status(surface.get()));
    auto* out = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface.get()));
    for (std::size_t i = 0; i < std::size_t(image.width()) * image.height(); ++i) {
        const auto [red, green, blue, alpha] = rgba_at(image, i);
        const auto faded = [opacity = alpha](std::uint32_t value) { return (value * opacity + 127) / 255; };
        out[i] = std::uint32_t{alpha} << 24 | faded(red) << 16 | faded(green) << 8 | faded(blue);
    }
    cairo_surface_mark_dirty(surface.get());
    return surface;
}

}  // namespace

std::array<std::uint8_t, 4> rgba_at(const Image& image, std::size_t index) {
    const std::uint8_t* const pixel = &image.bytes()[index * image.channels()];
    if (image.format() == PixelFormat::gray) return {pixel[0], pixel[0], pixel[0], 0xff};
    return {pixel[0], pixel[1], pixel[2], image.format() == PixelFormat::rgba ? pixel[3] : std::uint8_t{0xff}};
}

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

std::array<Point, 2> cubic_handles(std::span<const Point> segment) {
    if (segment.size() == 4) return {segment[1], segment[2]};
    return {lerp(segment[0], segment[1], 2.0 / 3), lerp(segment[2], segment[1], 2.0 / 3)};
}

void append_path(cairo_t* context, const Path& path, const Affine& map) {
    const Affine to_device = user_to_device(context) * map;
    path.for_each([&](Path::Verb, std::span<const Point> points) {
        for (const Point point : points) checked(to_device(point));
    });
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        std::array<Point, 4> p;
        std::ranges::transform(points, p.begin(), map);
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
                const auto [first, second] = cubic_handles(std::span(p).first(points.size()));
                const Point end = p[points.size() - 1];
                cairo_curve_to(context, first.x, first.y, second.x, second.y, end.x, end.y);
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

void Canvas::draw(const Image& image, std::span<const Box> boxes) {
    const Surface surface = to_surface(image);
    for (const Box& box : boxes) {
        if (!(box.width() >= unseen_side && box.height() >= unseen_side)) continue;
        cairo_save(context());
        cairo_translate(context(), checked(box.min).x, box.min.y);
        cairo_scale(context(), box.width() / image.width(), box.height() / image.height());
        cairo_set_source_surface(context(), surface.get(), 0, 0);
        cairo_paint(context());
        cairo_restore(context());
    }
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
