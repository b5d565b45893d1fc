// A viewer fills each shape by itself, but a glyph has one winding number. So a shape is made to wind just once around
// its ink, and the same way as the rest, if it has the even-odd rule or may overlap another.

#include "formats/ink.hpp"

#include <algorithm>

#include "formats/drawing.hpp"
#include "formats/limits.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/ink.hpp"
#include "paths/style.hpp"

namespace glyphspline {
namespace {

bool is_fill(const Figure& figure) {
    return !std::ranges::all_of(figure.contours, &Contour::is_center_line);
}

}  // namespace

Figure stroked(std::vector<Contour> lines, const StrokeStyle& style, const Affine& map) {
    constexpr double most_distortion = 1e-3;  // Drawing programs round their matrices.
    const double scale = std::sqrt(std::abs(map.determinant()));
    if (!(within_limit(scale * style.width) > 0)) return {};
    Figure figure{std::move(lines)};
    for (Contour& line : figure.contours) {
        line.filled = !line.closed;
        line.stroke = style;
    }
    if (map.largest_stretch() > (1 + most_distortion) * scale) figure.contours = ink_of(figure).contours;
    for (Contour& contour : figure.contours) contour = placed(std::move(contour), map);
    return figure;
}

Box ink_box(const Figure& figure) {
    Box box;
    for (const Contour& contour : figure.contours) {
        if (!contour.is_center_line()) {
            box.include(bounds(contour));
        } else if (contour.stroke) {
            box.include(inflated(bounds(contour), paths::reach_of(*contour.stroke)));
        }
    }
    return box;
}

Glyph ink_of(const Figure& figure) {
    const Glyph shape{.contours = figure.contours};
    if (is_fill(figure)) return {.contours = wound_once(shape, figure.rule)};
    if (ink_box(figure).empty()) return {};
    // Fine beside both the line and its width, as far as offsets reach.
    const double width = shape.contours.front().stroke->width;
    const double size = bounds(shape).longer_side() + width;
    return expand_strokes(shape, size, {std::clamp(width / 100, 1e-5 * size, 5e-4 * size)}).glyph;
}

std::vector<bool> may_overlap(std::span<const Box> boxes) {
    constexpr std::size_t most_compared = 2000;  // With more in one column, all count as meeting.
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        if (!boxes[i].empty()) order.push_back(i);
    }
    std::ranges::sort(order, {}, [&](std::size_t i) { return boxes[i].min.x; });
    std::vector<bool> meets(boxes.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
        const Box& box = boxes[order[i]];
        for (std::size_t j = i + 1; j < order.size() && boxes[order[j]].min.x < box.max.x; ++j) {
            if (j - i > most_compared) return std::vector<bool>(boxes.size(), true);
            const Box& other = boxes[order[j]];
            if (other.min.y < box.max.y && box.min.y < other.max.y) meets[order[i]] = meets[order[j]] = true;
        }
    }
    return meets;
}

std::vector<Contour> overlay(std::vector<Figure> figures) {
    std::vector<Box> boxes;
    for (const Figure& figure : figures) boxes.push_back(is_fill(figure) ? ink_box(figure) : Box());
    const std::vector<bool> overlaps = may_overlap(boxes);
    std::vector<Contour> all;
    double first_area = 0;
    for (std::size_t i = 0; i < figures.size(); ++i) {
        const bool is_wound = is_fill(figures[i]) && (figures[i].rule == FillRule::even_odd || overlaps[i]);
        Glyph shape = is_wound ? ink_of(figures[i]) : Glyph{.contours = std::move(figures[i].contours)};
        const double area = overlaps[i] ? signed_area(shape) : 0;
        if (first_area == 0) first_area = area;
        if (area * first_area < 0) shape = reverse(std::move(shape));
        std::ranges::move(shape.contours, std::back_inserter(all));
    }
    return all;
}

}  // namespace glyphspline
