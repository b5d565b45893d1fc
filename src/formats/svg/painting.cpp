// A viewer fills each shape by itself, but a glyph has one winding number. So a shape is made to wind just once around
// its ink, and the same way as the rest, if it has the even-odd rule or may overlap another.

#include "formats/svg/painting.hpp"

#include <algorithm>
#include <span>

#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/overlaps.hpp"
#include "spline/assembly.hpp"

namespace glyphspline::svg {
namespace {

Box ink_box(const Painted& shape) {
    Box box;
    for (const Contour& contour : shape.contours) {
        if (!contour.is_center_line()) box.include(bounds(contour));
    }
    return box;
}

/// Icon sets fix their size by a rectangle round the drawing that has neither fill nor stroke.
void drop_frame(std::vector<Painted>& shapes, Remarks& remarks) {
    const auto is_seen = [](const Painted& shape) { return shape.stroke.shows() || !ink_box(shape).empty(); };
    Box seen;
    for (const Painted& shape : shapes) {
        if (!is_seen(shape)) continue;
        for (const Contour& contour : shape.contours) seen.include(bounds(contour));
    }
    if (seen.empty()) return;
    const auto is_frame = [&](const Painted& shape) {
        if (is_seen(shape) || shape.contours.size() != 1 || !shape.contours[0].closed) return false;
        Box box = seen;
        box.include(bounds(shape.contours[0]));
        return std::abs(signed_area(shape.contours[0])) > (1 - 1e-9) * box.width() * box.height();
    };
    if (std::erase_if(shapes, is_frame) > 0) remarks.ignore("an invisible frame");
}

bool has_fill(const Painted& shape) {
    return !std::ranges::all_of(shape.contours, &Contour::is_center_line);
}

bool has_pale_fill(const Painted& shape) {
    return has_fill(shape) && shape.fill.is_pale();
}

bool has_pale_stroke(const Painted& shape) {
    return shape.stroke.shows() && shape.stroke.is_pale();
}

bool has_ink(const Painted& shape) {
    return (has_fill(shape) && !shape.fill.is_pale()) || !shape.stroke.is_pale();
}

/// Pale fills that lie under all the ink are the paper, on which only a stroke shows.
void drop_paper(std::vector<Painted>& shapes, Remarks& remarks) {
    const auto first_ink = std::ranges::find_if_not(shapes, has_pale_fill);
    if (first_ink == shapes.end()) return;
    if (std::any_of(first_ink, shapes.end(), has_pale_fill)) {
        remarks.warn("white shapes are read as ink, not as holes: subtract them in the drawing program");
    }
    if (std::any_of(first_ink, shapes.end(), has_pale_stroke) && std::ranges::any_of(shapes, has_ink)) {
        remarks.warn("white strokes take nothing away from the ink: outline and subtract them in the drawing program");
    }
    for (Painted& shape : std::span(shapes.begin(), first_ink)) {
        for (Contour& contour : shape.contours) contour.filled = !contour.closed;
        if (!shape.stroke.is_pale()) continue;
        shape.contours.clear();
        remarks.ignore(shape.fill.color == Color::rgb(0xffffff) ? "white background" : "nearly white background");
    }
}

/// A film that no one sees, as some programs lay over a drawing to catch clicks, is not ink.
void drop_films(std::vector<Painted>& shapes, Remarks& remarks) {
    constexpr double least_seen = 0.05;
    const auto is_film = [](const Painted& shape) {
        return has_fill(shape) && std::max(shape.fill.alpha(), shape.stroke.alpha()) <= least_seen;
    };
    if (std::ranges::all_of(shapes, is_film)) return;
    for (std::size_t count = std::erase_if(shapes, is_film); count > 0; --count) {
        remarks.ignore("nearly transparent shapes");
    }
}

/// What only paint sets apart is lost in one silhouette.
void warn_of_paint(const std::vector<Painted>& shapes, const std::vector<bool>& overlaps, Remarks& remarks) {
    std::optional<Paint> first;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        const auto& [contours, even_odd, fill, stroke] = shapes[i];
        if (!has_fill(shapes[i])) continue;
        if (!stroke.is_pale()) remarks.ignore("the strokes round filled shapes");
        if (!overlaps[i]) continue;
        if (!first) first = fill;
        if (fill.name == first->name && fill.color == first->color && fill.opacity == first->opacity) continue;
        if (fill.is_pale() != first->is_pale()) continue;  // The paper's warning has told of that.
        remarks.warn("colours are not kept, so shapes of different colours merge where they overlap");
    }
}

/// For each shape, whether its box may meet another's.
std::vector<bool> may_overlap(const std::vector<Painted>& shapes) {
    constexpr std::size_t most_compared = 2000;  // With more in one column, all count as meeting.
    std::vector<std::pair<Box, std::size_t>> boxes;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        if (const Box box = ink_box(shapes[i]); !box.empty()) boxes.emplace_back(box, i);
    }
    std::ranges::sort(boxes, {}, [](const auto& entry) { return entry.first.min.x; });
    std::vector<bool> meets(shapes.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const auto& [box, index] = boxes[i];
        for (std::size_t j = i + 1; j < boxes.size() && boxes[j].first.min.x < box.max.x; ++j) {
            if (j - i > most_compared) return std::vector<bool>(shapes.size(), true);
            const auto& [other, other_index] = boxes[j];
            if (other.min.y < box.max.y && box.min.y < other.max.y) meets[index] = meets[other_index] = true;
        }
    }
    return meets;
}

/// The same fill, with one winding number in all of it, and then the centre lines.
std::vector<Contour> wound_once(const Glyph& shape, FillRule rule) {
    std::vector<Contour> contours;
    for (const Loop& loop : resolve_overlaps(shape, rule)) {
        std::vector<Bezier> segments;
        for (const Piece& piece : loop) segments.push_back(piece.curve);
        contours.push_back(whole_contour(loop, shape).value_or(to_contour(segments, true)));
    }
    std::ranges::copy_if(shape.contours, std::back_inserter(contours), &Contour::is_center_line);
    return contours;
}

}  // namespace

bool Paint::is_pale() const {
    constexpr double most_contrast = 0.2;  // Against white, in any channel. Light grey, #ccc, has this much.
    return alpha() * (1 - std::min({color.red, color.green, color.blue})) < most_contrast;
}

std::vector<Contour> combine(std::vector<Painted> shapes, Remarks& remarks) {
    drop_frame(shapes, remarks);
    drop_films(shapes, remarks);
    drop_paper(shapes, remarks);
    const std::vector<bool> overlaps = may_overlap(shapes);
    warn_of_paint(shapes, overlaps, remarks);
    std::vector<Contour> all;
    double first_area = 0;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        Glyph shape{.contours = std::move(shapes[i].contours)};
        if (shapes[i].even_odd || overlaps[i]) {
            shape.contours = wound_once(shape, shapes[i].even_odd ? FillRule::even_odd : FillRule::non_zero);
        }
        const double area = overlaps[i] ? signed_area(shape) : 0;
        if (first_area == 0) first_area = area;
        for (Contour& contour : shape.contours) {
            const bool turns = area * first_area < 0 && !contour.is_center_line();
            all.push_back(turns ? reverse(std::move(contour)) : std::move(contour));
        }
    }
    return all;
}

}  // namespace glyphspline::svg
