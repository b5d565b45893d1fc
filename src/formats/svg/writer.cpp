#include <algorithm>

#include "formats/reading.hpp"
#include "formats/svg/path_writer.hpp"
#include "formats/svg/svg.hpp"
#include "formats/text.hpp"
#include "formats/xml_escape.hpp"
#include "paths/style.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

constexpr double line_width_in_ems = 1.0 / 200;

std::string attribute(std::string_view name, std::string_view value) {
    return fmt::format(R"( {}="{}")", name, xml_escaped(value));
}

std::string attribute(std::string_view name, const std::vector<double>& numbers) {
    std::vector<std::string> words;
    for (const double number : numbers) words.push_back(format_number(number));
    return attribute(name, joined(words, " "));
}

std::string attribute(std::string_view name, std::initializer_list<double> numbers) {
    return attribute(name, std::vector(numbers));
}

/// The ink with room for strokes, out to round numbers.
Box page_of(const Sheet& sheet) {
    const double scale = std::pow(10.0, 2 - std::floor(std::log10(sheet.em)));
    const Box box = inflated(sheet.ink, sheet.em * line_width_in_ems);
    return {Point{std::floor(box.min.x * scale), std::floor(box.min.y * scale)} / scale,
            Point{std::ceil(box.max.x * scale), std::ceil(box.max.y * scale)} / scale};
}

std::string opening(const Document& document, const Sheet& sheet, bool in_pixels) {
    const Box page = page_of(sheet);
    const auto size = [&](double units) {
        return fmt::format("{:.12g}{}", units * sheet.scale.value_or(1), sheet.scale && !in_pixels ? "mm" : "");
    };
    std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg")";
    svg += attribute("width", size(page.width())) + attribute("height", size(page.height()));
    svg += fmt::format(R"( viewBox="{:.12g} {:.12g} {:.12g} {:.12g}")", page.min.x, 0 - page.max.y, page.width(),
                       page.height());
    if (document.units_per_em) svg += attribute("data-units-per-em", {*document.units_per_em});
    if (const auto& metrics = document.metrics) {
        svg += attribute("data-metrics", {metrics->ascender, metrics->descender, metrics->line_gap});
    }
    return svg + ">\n";
}

/// It says which glyph this is, so that the glyph can go back into its font.
std::string group_opening(const Glyph& glyph, Point origin) {
    std::string svg = "<g" + attribute("data-glyph", glyph.name);
    if (glyph.id) svg += attribute("data-glyph-id", {double(*glyph.id)});
    std::vector<std::string> code_points;
    for (const char32_t character : glyph.unicodes) code_points.push_back(std::to_string(character));
    if (!code_points.empty()) svg += attribute("data-unicodes", joined(code_points, " "));
    if (glyph.advance) svg += attribute("data-advance", {*glyph.advance});
    for (std::size_t i = 0; i < glyph.anchors.size(); ++i) {
        const auto [x, y] = glyph.anchors[i].position;
        svg += attribute(fmt::format("data-anchor-{}", i),
                         fmt::format("{}:{} {}", glyph.anchors[i].name, format_number(x), format_number(y)));
    }
    if (origin != Point{}) {
        const std::string shift = format_number(origin.x) + " " + format_number(-origin.y);
        svg += attribute("data-origin", shift) + attribute("transform", "translate(" + shift + ")");
    }
    return svg + ">\n";
}

/// `data-stroke` tells our reader that this width is not just for display.
std::string stroke_attributes(const StrokeStyle& style) {
    paths::check_style(style);
    std::string svg = R"( data-stroke="" fill="none" stroke="black")" + attribute("stroke-width", {style.width}) +
                      attribute("stroke-linecap", paths::cap_names.at(std::size_t(style.cap))) +
                      attribute("stroke-linejoin", paths::join_names.at(std::size_t(style.join))) +
                      attribute("stroke-miterlimit", {style.miter_limit});
    if (!style.dashes.empty()) svg += attribute("stroke-dasharray", style.dashes);
    if (style.dash_offset != 0) svg += attribute("stroke-dashoffset", {style.dash_offset});
    return svg;
}

std::string display_attributes(const Sheet& sheet) {
    return fmt::format(R"( fill="none" stroke="black" stroke-width="{:.3g}" )"
                       R"(stroke-linecap="round" stroke-linejoin="round")",
                       sheet.em * line_width_in_ems);
}

/// One path for the fill, and one for each run of centre lines that are painted alike.
void append_paths(const Glyph& glyph, const Sheet& sheet, bool flatten, DrawingFile& file) {
    std::vector<std::pair<std::string, svg::PathWriter>> path_writers{{"", {sheet.tolerance, flatten}}};
    for (const Contour& contour : glyph.contours) {
        if (!contour.is_center_line()) {
            path_writers.front().second.add(contour);
            continue;
        }
        const std::string paint = contour.stroke ? stroke_attributes(*contour.stroke) : display_attributes(sheet);
        if (path_writers.back().first != paint)
            path_writers.emplace_back(paint, svg::PathWriter(sheet.tolerance, flatten));
        path_writers.back().second.add(contour);
    }
    for (const auto& [paint, path] : path_writers) {
        if (path.data().empty()) continue;
        file.error_bound = std::max(*file.error_bound, path.error_bound());
        file.bytes += "<path" + paint + " d=\"" + path.data() + "\"/>\n";
    }
}

}  // namespace

DrawingFile format_svg(const Document& document, const SaveOptions& options) {
    const Sheet sheet(document, options);
    DrawingFile file{opening(document, sheet, options.font_size && options.in_pixels), 0.0};
    for (std::size_t i = 0; i < document.glyphs.size(); ++i) {
        const Glyph& glyph = document.glyphs[i];
        file.bytes += group_opening(glyph, sheet.origins[i]);
        within_glyph(glyph, [&] { append_paths(glyph, sheet, options.flatten, file); });
        file.bytes += "</g>\n";
    }
    file.bytes += "</svg>\n";
    return file;
}

}  // namespace glyphspline
