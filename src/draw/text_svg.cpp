// Written directly: Cairo would drop the text, and round the outlines to 1/256 px.

#include <fmt/format.h>

#include "draw/color_glyphs.hpp"
#include "draw/plain.hpp"
#include "draw/view.hpp"
#include "formats/text.hpp"
#include "glyphspline/to_path.hpp"

namespace glyphspline {
namespace {

/// To a ten-thousandth of a pixel, which leaves room to zoom.
std::string number(double pixels) {
    return format_number(std::round(pixels * 1e4) / 1e4 + 0.0);  // The addition turns -0 into 0.
}

std::string path_data(const Path& path, const Affine& to_pixels) {
    std::string data;
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        data += "MLQCZ"[int(verb)];
        for (const Point point : points.subspan(points.size() > 1 ? 1 : 0)) {
            data += fmt::format("{} {} ", number(to_pixels(point).x), number(to_pixels(point).y));
        }
        if (data.ends_with(' ')) data.pop_back();
    });
    return data;
}

/// Empty for a glyph without contours.
std::string glyph_paths(const Glyph& glyph, const RenderOptions& style) {
    const double tolerance = style.curve_tolerance.value_or(unseen_distance / style.scale);
    std::string filled;
    std::string stroked;
    for (const Contour& contour : glyph.contours) {
        (contour.is_center_line() ? stroked : filled) +=
            path_data(to_path(contour, tolerance).path, Affine::scaling(style.scale, -style.scale));
    }
    std::string paths;
    if (!filled.empty()) paths += fmt::format(R"(<path d="{}"/>)", filled);
    if (!stroked.empty()) {
        paths += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}" )"
                             R"(stroke-linecap="round" stroke-linejoin="round"/>)",
                             stroked, svg_color(style.foreground), number(style.line_width));
    }
    return paths;
}

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view group = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < group.size(); ++i) bits |= std::uint8_t(group[i]) << (16 - 8 * i);
        for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

/// Its layers refer to the outlines that are defined beside it.
std::string colored_elements(const ColorGlyph& glyph, const std::vector<bool>& has_ink, const RenderOptions& style) {
    std::string elements;
    for (const ColorGlyph::Layer& layer : glyph.layers) {
        if (!has_ink[layer.glyph]) continue;
        const Color color = color_of(layer, style.foreground);
        elements += fmt::format(R"(<use xlink:href="#glyph{}" fill="{}" opacity="{:.3g}"/>)", layer.glyph,
                                svg_color(color), color.alpha);
    }
    if (glyph.png.empty()) return elements;
    const Box box{style.scale * glyph.png_box.min, style.scale * glyph.png_box.max};
    return elements + fmt::format(R"(<image x="{}" y="{}" width="{}" height="{}" preserveAspectRatio="none" )"
                                  R"(xlink:href="data:image/png;base64,{}"/>)",
                                  number(box.min.x), number(-box.max.y), number(box.width()), number(box.height()),
                                  base64(glyph.png));
}

/// Each line is stretched over its glyphs, whatever font the viewer sets it in.
std::string unseen_text(const Layout& layout, const RenderOptions& style, const Frame& frame) {
    std::string svg =
        fmt::format(R"(<g font-size="{}" fill-opacity="0"{}>)"
                    "\n",
                    number(style.scale * layout.units_per_em), layout.vertical ? R"( writing-mode="tb")" : "");
    for (const Layout::Line& line : layout.lines) {
        if (line.runs.empty()) continue;
        const Point origin = frame.to_pixels(line.origin);
        svg +=
            fmt::format(R"(<text x="{}" y="{}" textLength="{}" lengthAdjust="spacingAndGlyphs" xml:space="preserve">)",
                        number(origin.x), number(origin.y), number(style.scale * std::max(0.0, line.length)));
        svg += xml_text(std::string_view(layout.text).substr(line.begin, line.end - line.begin)) + "</text>\n";
    }
    return svg + "</g>\n";
}

}  // namespace

std::string text_svg(const Scene& scene, const RenderOptions& style, const Frame& frame) {
    std::string svg = R"(<?xml version="1.0" encoding="UTF-8"?>)"
                      "\n";
    svg += fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
                       R"(width="{0}px" height="{1}px" viewBox="0 0 {0} {1}">)"
                       "\n<defs>\n",
                       number(frame.size.x), number(frame.size.y));
    std::vector<bool> has_ink;
    for (const Glyph& glyph : scene.glyphs) {
        const std::string paths = glyph_paths(glyph, style);
        if (!paths.empty()) svg += fmt::format("<g id=\"glyph{}\">{}</g>\n", has_ink.size(), paths);
        has_ink.push_back(!paths.empty());
    }
    for (const auto& [index, glyph] : scene.colors)
        svg += fmt::format("<g id=\"color{}\">{}</g>\n", index, colored_elements(glyph, has_ink, style));
    svg += "</defs>\n";
    if (style.background.alpha > 0) {
        svg += fmt::format("<rect width=\"100%\" height=\"100%\" fill=\"{}\" opacity=\"{:.3g}\"/>\n",
                           svg_color(style.background), style.background.alpha);
    }
    svg += fmt::format("<g fill=\"{}\" opacity=\"{:.3g}\">\n", svg_color(style.foreground), style.foreground.alpha);
    std::string colored;  // Outside the group, whose opacity is only the foreground's.
    for (const Placement& placement : scene.placements) {
        const bool has_colors = scene.colors.contains(placement.glyph);
        if (!has_colors && !has_ink[placement.glyph]) continue;
        const Point origin = frame.to_pixels(placement.origin);
        (has_colors ? colored : svg) +=
            fmt::format("<use xlink:href=\"#{}{}\" x=\"{}\" y=\"{}\"/>\n", has_colors ? "color" : "glyph",
                        placement.glyph, number(origin.x), number(origin.y));
    }
    return svg + "</g>\n" + colored + unseen_text(*scene.text, style, frame) + "</svg>\n";
}

}  // namespace glyphspline
