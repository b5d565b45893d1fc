#include "peers.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H

#include <map>
#include <stdexcept>

#ifdef GLYPHSPLINE_MSDFGEN
#include <core/ShapeDistanceFinder.h>
#include <msdfgen.h>
#endif

namespace glyphspline::bench {

#ifdef GLYPHSPLINE_MSDFGEN
namespace {

msdfgen::Shape shape_of(const Path& path) {
    msdfgen::Shape shape;
    Point first;
    Point last;
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        const auto at = [&](std::size_t i) { return msdfgen::Point2(points[i].x, points[i].y); };
        if (verb == Path::Verb::move) shape.addContour(), first = points[0];
        msdfgen::Contour& contour = shape.contours.back();
        if (verb == Path::Verb::line && points[0] != points[1]) contour.addEdge({at(0), at(1)});
        if (verb == Path::Verb::quadratic) contour.addEdge({at(0), at(1), at(2)});
        if (verb == Path::Verb::cubic) contour.addEdge({at(0), at(1), at(2), at(3)});
        if (verb == Path::Verb::close && last != first) contour.addEdge({{last.x, last.y}, {first.x, first.y}});
        if (!points.empty()) last = points.back();
    });
    shape.normalize();
    // It takes the ink to lie on one side of the contours, so the outside must be at a negative distance.
    if (msdfgen::SimpleTrueShapeDistanceFinder::oneShotDistance(shape, {-1e4, -1e4}) > 0) {
        for (msdfgen::Contour& contour : shape.contours) contour.reverse();
    }
    return shape;
}

}  // namespace

std::optional<Draw> with_msdfgen(const Path& path, const FieldOptions& options, Image& image) {
    return [shape = shape_of(path), values = std::vector<float>(image.bytes().size()), options, &image]() mutable {
        const msdfgen::SDFTransformation transformation({}, msdfgen::Range(options.range));
        if (options.kind == FieldKind::sdf) {
            msdfgen::generateSDF({values.data(), image.width(), image.height()}, shape, transformation);
        } else {
            constexpr double corner_angle = 3;
            msdfgen::edgeColoringSimple(shape, corner_angle);
            msdfgen::generateMSDF({values.data(), image.width(), image.height()}, shape, transformation);
        }
        std::ranges::transform(values, image.bytes().begin(), msdfgen::pixelFloatToByte);
    };
}
#else
std::optional<Draw> with_msdfgen(const Path&, const FieldOptions&, Image&) {
    return std::nullopt;
}
#endif

Draw with_freetype(const std::string& file, std::uint32_t id, int size, double range) {
    static FT_Library library = nullptr;
    static std::map<std::string, FT_Face> faces;
    const auto check = [](FT_Error error) {
        if (error) throw std::runtime_error("FreeType cannot draw a signed distance field");
    };
    if (!library) check(FT_Init_FreeType(&library));
    const int spread = int(range / 2);
    check(FT_Property_Set(library, "sdf", "spread", &spread));
    FT_Face& face = faces[file];
    if (!face) check(FT_New_Face(library, file.c_str(), 0, &face));
    check(FT_Set_Pixel_Sizes(face, 0, size));
    return [=] {
        check(FT_Load_Glyph(face, id, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP));
        check(FT_Render_Glyph(face->glyph, FT_RENDER_MODE_SDF));
    };
}

}  // namespace glyphspline::bench
