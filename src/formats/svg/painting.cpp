// A glyph has one ink. So each mark is taken for ink, for an eraser that takes away from the ink beneath it, or for
// nothing; and clips and erasers are Boolean operations.

#include "formats/svg/painting.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "formats/drawing.hpp"
#include "glyphspline/boolean.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline::svg {
namespace {

// Contrasts, against white. Light grey, #ccc, is still ink, and #f0f0f0 passes for white.
constexpr double least_ink = 0.2;
constexpr double least_tint = 0.06;

/// In control points, counted for each operation that they enter. It takes some seconds to reach.
constexpr std::size_t max_cutting = 1'000'000;

/// Of the colour alone, in the channel that has most.
double contrast(const Color& color) {
    return 1 - std::min({color.red, color.green, color.blue});
}

double luminance(const Color& color) {
    return 0.2126 * color.red + 0.7152 * color.green + 0.0722 * color.blue;
}

double ink_area(const Glyph& wound_once) {
    return std::abs(signed_area(wound_once));
}

bool is_rectangle(const Glyph& region, const Box& box) {
    return region.contours.size() == 1 && ink_area(region) > (1 - 1e-12) * box.width() * box.height();
}

std::vector<Box> ink_boxes(std::span<const Mark> marks) {
    std::vector<Box> boxes;
    for (const Mark& mark : marks) boxes.push_back(ink_box(mark.figure));
    return boxes;
}

/// What only paint sets apart is lost in one silhouette.
void warn_of_paint(std::span<const Paint> inks, std::span<const Box> boxes, Remarks& remarks) {
    const std::vector<bool> overlaps = may_overlap(boxes);
    std::optional<Color> first;
    for (std::size_t i = 0; i < inks.size(); ++i) {
        const auto& [color, varies] = inks[i];
        if (varies) remarks.warn("colours are not kept, so gradients and patterns become solid ink");
        if (std::abs(color.alpha - inks[0].color.alpha) > least_ink)
            remarks.warn("colours are not kept, so translucent shapes become solid ink");
        if (!overlaps[i]) continue;
        if (!first) first = color;
        if (color != first)
            remarks.warn("colours are not kept, so shapes of different colours merge where they overlap");
    }
}

}  // namespace

Paint mean_paint(std::span<const Color> stops) {
    if (!stops.empty() && std::ranges::count(stops, stops[0]) == std::ssize(stops)) return {stops[0]};
    Color sum{.alpha = 0};
    for (const auto& [red, green, blue, alpha] : stops)
        sum = {sum.red + alpha * red, sum.green + alpha * green, sum.blue + alpha * blue, sum.alpha + alpha};
    if (sum.alpha == 0) return {sum};
    return {{sum.red / sum.alpha, sum.green / sum.alpha, sum.blue / sum.alpha, sum.alpha / double(stops.size())}, true};
}

Glyph Painter::counted_ink(const Figure& figure) {
    constexpr std::size_t offset_cost = 10;
    for (const Contour& contour : figure.contours)
        work_ += control_point_count(contour) * (contour.stroke ? offset_cost : 1);
    if (work_ > max_cutting)
        refuse_too_large("clips, masks and white shapes cut past the limit of {} points", max_cutting);
    return ink_of(figure);
}

/// A figure that would lose nothing stays as it was drawn.
bool Painter::cut(Figure& figure, const Glyph& region, bool keeps_inside) {
    const Glyph ink = counted_ink(figure);
    const Box box = bounds(ink);
    if (box.longer_side() == 0) return false;
    Glyph nearby;
    for (const Contour& contour : region.contours) {
        const bool is_near = overlap(box, bounds(contour));
        if (is_near) nearby.contours.push_back(contour);
        work_ += is_near ? control_point_count(contour) : 1;
    }
    const double size = box.longer_side();
    Glyph rest = (keeps_inside ? intersect : subtract)(ink, nearby, size, {default_drawing_tolerance * size}).glyph;
    const double unseen = 0.1 * default_drawing_tolerance;
    if (ink_area(rest) >= (1 - unseen) * ink_area(ink)) return false;
    figure = {std::move(rest.contours)};
    return true;
}

bool Painter::clip(std::span<Mark> marks, const Glyph& region) {
    const Box window = bounds(region);
    const bool is_window = is_rectangle(region, window);
    bool has_cut = false;
    for (Mark& mark : marks) {
        const Box box = ink_box(mark.figure);
        if (box.empty() || (is_window && contains(window, box))) continue;
        if (overlap(window, box)) {
            has_cut |= cut(mark.figure, region, true);
        } else {
            mark.figure = {};
            has_cut = true;
        }
    }
    return has_cut;
}

std::vector<Contour> Painter::compose(std::vector<Mark> marks, std::span<const Role> roles) {
    const std::vector<Box> boxes = ink_boxes(marks);
    std::vector<std::size_t> erasers;
    std::vector<Box> eraser_boxes;
    for (std::size_t i = std::ranges::find(roles, Role::ink) - roles.begin(); i < marks.size(); ++i) {
        if (roles[i] != Role::eraser || boxes[i].empty()) continue;
        erasers.push_back(i);
        eraser_boxes.push_back(boxes[i]);
        marks[i].figure = {counted_ink(marks[i].figure).contours};
    }
    const std::optional<BoxTree> tree = erasers.empty() ? std::nullopt : std::optional(BoxTree(eraser_boxes));
    std::vector<Figure> inks;
    for (std::size_t i = 0; i < marks.size(); ++i) {
        if (roles[i] != Role::ink) continue;
        std::vector<Figure> above;
        const auto gather = [&](std::size_t found) {
            if (erasers[found] > i) above.push_back(marks[erasers[found]].figure);
        };
        if (tree && !boxes[i].empty()) tree->for_each_meeting(boxes[i], gather);
        if (!above.empty()) cut(marks[i].figure, {.contours = overlay(std::move(above))}, false);
        inks.push_back(std::move(marks[i].figure));
    }
    return overlay(std::move(inks));
}

Glyph Painter::opaque_region(std::vector<Mark> marks, bool by_alpha) {
    std::vector<Role> roles;
    for (Mark& mark : marks) {
        const auto& [color, varies] = mark.paint;
        const double passed = color.alpha * (by_alpha ? 1 : luminance(color));
        roles.push_back(passed >= 0.5 ? Role::ink : color.alpha > 0.5 ? Role::eraser : Role::none);
        if (varies || std::min(passed, 1 - passed) > least_ink)
            remarks_.warn("a mask is partly transparent: what it lets half through is kept, and the rest dropped");
        if (roles.back() == Role::ink) mark.figure = {counted_ink(mark.figure).contours};
    }
    return {.contours = compose(std::move(marks), roles)};
}

/// Whether a mark of the first kind overlaps one of the second.
bool Painter::share_ink(std::span<const Mark> marks, const auto& is_first, const auto& is_second) {
    if (std::ranges::none_of(marks, is_first) || std::ranges::none_of(marks, is_second)) return false;
    const std::vector<Box> boxes = ink_boxes(marks);
    for (std::size_t i = 0; i < marks.size(); ++i) {
        if (!is_first(marks[i])) continue;
        const Glyph region = counted_ink(marks[i].figure);
        work_ += marks.size() / 100;
        for (std::size_t j = 0; j < marks.size(); ++j) {
            if (!is_second(marks[j]) || !overlap(boxes[i], boxes[j])) continue;
            if (Figure copy = marks[j].figure; cut(copy, region, false)) return true;
        }
    }
    return false;
}

/// The darkest kind of paint that the drawing has is its ink, so that a white icon is not blank. Tints are ink beside
/// darker paint too, unless they lie under or over it.
std::vector<Painter::Role> Painter::roles_on_paper(std::span<const Mark> marks) {
    double most_alpha = 0;
    for (const Mark& mark : marks) most_alpha = std::max(most_alpha, mark.paint.color.alpha);
    const auto is_film = [&](const Mark& mark) { return mark.paint.color.alpha < least_ink * most_alpha; };
    const auto is_dark = [&](const Mark& mark) {
        return !is_film(mark) && mark.paint.color.alpha * contrast(mark.paint.color) >= least_ink - 1e-9;
    };
    const auto is_tint = [&](const Mark& mark) {
        return !is_film(mark) && !is_dark(mark) && contrast(mark.paint.color) >= least_tint;
    };
    const bool tints_are_ink = !share_ink(marks, is_tint, is_dark);
    const bool white_is_ink = std::ranges::none_of(marks, is_dark) && std::ranges::none_of(marks, is_tint);

    std::vector<Role> roles;
    bool has_ink = false;
    for (const Mark& mark : marks) {
        const Color& color = mark.paint.color;
        if (!is_film(mark) && (is_dark(mark) || white_is_ink || (tints_are_ink && is_tint(mark)))) {
            roles.push_back(Role::ink);
            has_ink = true;
        } else if (color.alpha <= 0.5) {
            roles.push_back(Role::none);
            remarks_.ignore("nearly transparent shapes");
        } else {
            roles.push_back(Role::eraser);
            const bool is_white = color == Color::rgb(0xffffff);
            if (!has_ink) remarks_.ignore(is_white ? "white background" : "nearly white background");
            if (has_ink && !is_white) remarks_.warn("colours are not kept, so pale shapes are read as white");
        }
    }
    return roles;
}

std::vector<Contour> Painter::on_paper(std::vector<Mark> marks) {
    std::erase_if(marks, [](const Mark& mark) { return mark.figure.contours.empty(); });
    const std::vector<Role> roles = roles_on_paper(marks);
    std::vector<Paint> inks;
    std::vector<Box> boxes;
    for (std::size_t i = 0; i < marks.size(); ++i) {
        if (roles[i] != Role::ink) continue;
        inks.push_back(marks[i].paint);
        boxes.push_back(ink_box(marks[i].figure));
    }
    warn_of_paint(inks, boxes, remarks_);
    return compose(std::move(marks), roles);
}

}  // namespace glyphspline::svg
