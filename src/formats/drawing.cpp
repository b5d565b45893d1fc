#include "formats/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/ink.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t shortest_row = 12;

}  // namespace

std::optional<double> millimetres_in(std::string_view unit) {
    constexpr std::pair<std::string_view, double> units[] = {{"mm", 1},         {"cm", 10},       {"in", 25.4},
                                                             {"pt", 25.4 / 72}, {"pc", 25.4 / 6}, {"q", 0.25}};
    for (const auto& [name, millimetres] : units) {
        if (name == lower_case(unit)) return millimetres;
    }
    return std::nullopt;
}

Contour placed(Contour contour, const Affine& map) {
    contour = transform(std::move(contour), map);
    for (const Spline& spline : contour.splines) {
        for (const Point point : spline.points()) std::ignore = Point{within_limit(point.x), within_limit(point.y)};
    }
    return contour;
}

Sheet::Sheet(const Document& document, const SaveOptions& options)
    : em(em_size(document)),
      tolerance(options.curve_tolerance.value_or(default_drawing_tolerance * em)),
      scale(options.font_size ? *options.font_size / em : millimetres_per_unit(document)) {
    const std::size_t count = document.glyphs.size();
    // Glyphs are about half as wide as a line is high, so this many make a square.
    const std::size_t row_length = std::max(shortest_row, std::size_t(std::sqrt(2.0 * double(count))));
    const double gap = em / 16;
    const auto whole = [&](double length) { return gap >= 1 ? std::ceil(length) : length; };

    double floor = 0;
    for (std::size_t first = 0; first < count; first += row_length) {
        const auto row = std::span(document.glyphs).subspan(first, std::min(row_length, count - first));
        std::vector<Box> boxes;
        Box extent{{0, 0}, {0, 0}};
        for (const Glyph& glyph : row) extent.include(boxes.emplace_back(drawn_bounds(glyph)));
        Point pen{0, first == 0 ? 0 : floor - whole(extent.max.y + gap)};
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (i > 0) pen.x += whole(gap - std::min(0.0, boxes[i].min.x));
            origins.push_back(pen);
            ink.include(Box{boxes[i].min + pen, boxes[i].max + pen});
            pen.x += whole(std::max({0.0, row[i].advance.value_or(0), boxes[i].max.x}));
        }
        floor = pen.y - whole(-extent.min.y);
    }
    if (ink.empty()) ink.include(Point{});
}

}  // namespace glyphspline
