#include "draw/pdf/graphics.hpp"

#include <fmt/format.h>

#include "draw/color_glyphs.hpp"
#include "draw/view.hpp"
#include "glyphspline/to_path.hpp"

namespace glyphspline::pdf {
namespace {

std::string path_operators(const Path& path, double scale) {
    std::string operators;
    path.for_each([&](Path::Verb verb, std::span<const Point> p) {
        const auto add = [&](Point at) { operators += decimal(scale * at.x) + " " + decimal(scale * at.y) + " "; };
        if (verb == Path::Verb::quadratic || verb == Path::Verb::cubic) {
            for (const Point handle : cubic_handles(p)) add(handle);
        }
        if (!p.empty()) add(p.back());
        operators += {"mlcch"[int(verb)], '\n'};
    });
    return operators;
}

std::string ink_operators(const Glyph& glyph, const RenderOptions& style) {
    const double tolerance = style.curve_tolerance.value_or(unseen_distance / style.scale);
    std::string filled;
    std::string stroked;
    for (const Contour& contour : glyph.contours)
        (contour.is_center_line() ? stroked : filled) += path_operators(to_path(contour, tolerance).path, style.scale);
    if (!filled.empty()) filled += "f\n";
    // In PDF a width of 0 is the thinnest line that can be seen.
    if (stroked.empty() || style.line_width == 0) return filled;
    return fmt::format("{}{} w 1 J 1 j\n{}S\n", filled, decimal(style.line_width), stroked);
}

std::string write_image(File& file, const Image& image) {
    std::string colors;
    std::string opacities;
    for (std::size_t i = 0; i < std::size_t(image.width()) * image.height(); ++i) {
        const auto [red, green, blue, alpha] = rgba_at(image, i);
        colors += {char(red), char(green), char(blue)};
        opacities += char(alpha);
    }
    const std::string entries = fmt::format("/Subtype/Image/Width {}/Height {}/BitsPerComponent 8/Interpolate true",
                                            image.width(), image.height());
    const std::string mask = file.add_stream(entries + "/ColorSpace/DeviceGray", opacities);
    return file.add_stream(entries + "/ColorSpace/DeviceRGB/SMask " + mask, colors);
}

}  // namespace

std::string Colors::use(Color color) {
    const std::string& opacity = *opacities_.insert(decimal(color.alpha)).first;
    return fmt::format("{0} {1} {2} rg {0} {1} {2} RG /A{3} gs\n", decimal(color.red, 4), decimal(color.green, 4),
                       decimal(color.blue, 4), opacity);
}

std::string Colors::resources() const {
    std::string states;
    for (const std::string& opacity : opacities_) states += fmt::format("/A{0}<</ca {0}/CA {0}>>", opacity);
    return "/ExtGState<<" + states + ">>";
}

std::string write_form(File& file, const Scene& scene, std::size_t glyph, const Box& box, const RenderOptions& style) {
    const auto found = scene.colors.find(glyph);
    const ColorGlyph painted = found != scene.colors.end() ? found->second : ColorGlyph{{{std::uint32_t(glyph)}}};
    const auto points = [&](double length) { return decimal(style.scale * length); };
    Colors colors;
    std::string content;
    std::string images;
    for (const ColorGlyph::Layer& layer : painted.layers)
        content += colors.use(color_of(layer, style.foreground)) + ink_operators(scene.glyphs[layer.glyph], style);
    if (!painted.png.empty()) {
        const Box& at = painted.png_box;
        images = "/XObject<</I " + write_image(file, bitmap_of(painted)) + ">>";
        content += colors.use({}) + fmt::format("{} 0 0 {} {} {} cm /I Do\n", points(at.width()), points(at.height()),
                                                points(at.min.x), points(at.min.y));
    }
    const Box clip = inflated(box, 1 / style.scale);
    return file.add_stream(
        fmt::format("/Subtype/Form/BBox[{} {} {} {}]/Resources<<{}{}>>", points(clip.min.x), points(clip.min.y),
                    points(clip.max.x), points(clip.max.y), colors.resources(), images),
        content);
}

}  // namespace glyphspline::pdf
