// Written directly: Cairo would drop the text, and round the outlines to 1/256 px.

#include <fmt/format.h>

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
    svg += "</defs>\n";
    if (style.background.alpha > 0) {
        svg += fmt::format("<rect width=\"100%\" height=\"100%\" fill=\"{}\" opacity=\"{:.3g}\"/>\n",
                           svg_color(style.background), style.background.alpha);
    }
    svg += fmt::format("<g fill=\"{}\" opacity=\"{:.3g}\">\n", svg_color(style.foreground), style.foreground.alpha);
    for (const Placement& placement : scene.placements) {
        if (!has_ink[placement.glyph]) continue;
        const Point origin = frame.to_pixels(placement.origin);
        svg += fmt::format("<use xlink:href=\"#glyph{}\" x=\"{}\" y=\"{}\"/>\n", placement.glyph, number(origin.x),
                           number(origin.y));
    }
    return svg + "</g>\n" + unseen_text(*scene.text, style, frame) + "</svg>\n";
}

}  // namespace glyphspline
