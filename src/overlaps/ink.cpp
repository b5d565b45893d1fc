#include "overlaps/ink.hpp"

#include "glyphspline/components.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/stroker.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/overlaps.hpp"
#include "paths/cubics.hpp"
#include "paths/style.hpp"
#include "spline/assembly.hpp"

namespace glyphspline {
namespace {

constexpr double unseen_share = 0x1p-19;  // Of the size: 1/256 px in 2048.

/// Anticlockwise.
std::vector<Contour> stroke_contours(const Contour& line, std::optional<double> wanted) {
    const StrokeStyle& style = line.stroke.value();
    paths::check_style(style);
    if (style.width == 0) return {};
    const double unseen = unseen_share * (bounds(line).longer_side() + style.width);
    const double tolerance = std::max(wanted.value_or(unseen), unseen / 16);
    std::vector<Contour> contours;
    std::vector<Bezier> loop;
    const auto add = [&](Path::Verb verb, std::span<const Point> points) {
        if (verb == Path::Verb::close) contours.push_back(to_contour(std::exchange(loop, {}), true));
        if (points.size() > 1) loop.emplace_back(points);
    };
    stroke_outline(paths::to_cubics(line, tolerance / 4), style, 3 * tolerance / 4).for_each(add);
    return contours;
}

}  // namespace

std::vector<Contour> wound_once(const Glyph& glyph, FillRule rule) {
    std::vector<Contour> contours;
    for (const Loop& loop : resolve_overlaps(glyph, rule)) {
        std::vector<Bezier> segments;
        for (const Piece& piece : loop) segments.push_back(piece.curve);
        contours.push_back(whole_contour(loop, glyph).value_or(to_contour(segments, true)));
    }
    return contours;
}

Glyph with_stroke_outlines(Glyph glyph, std::optional<double> tolerance, FillRule rule) {
    if (!paths::has_strokes(glyph)) return glyph;
    // A fill that wound the other way would cancel the strokes.
    Glyph ink{.contours = wound_once(glyph, rule)};
    if (signed_area(ink) < 0) ink = reverse(std::move(ink));
    for (const Contour& contour : glyph.contours) {
        if (paths::is_stroked(contour)) {
            std::ranges::move(stroke_contours(contour, tolerance), std::back_inserter(ink.contours));
        } else if (contour.is_center_line()) {
            ink.contours.push_back(contour);
        }
    }
    return decompose(with_contours(std::move(glyph), std::move(ink.contours)));
}

Box ink_bounds(const Contour& contour) {
    Box box = bounds(contour);
    if (!paths::is_stroked(contour)) return box;
    Contour solid = contour;
    StrokeStyle& style = solid.stroke.value();
    if (!std::exchange(style.dashes, {}).empty())
        box = inflated(box, paths::reach_of({style.width, style.cap, LineJoin::round}));
    box.include(bounds(Glyph{.contours = stroke_contours(solid, std::nullopt)}));
    return box;
}

Box ink_bounds(const Glyph& glyph) {
    Box box;
    for (const Contour& contour : glyph.contours) {
        if (!contour.is_center_line() || contour.stroke) box.include(ink_bounds(contour));
    }
    return box;
}

Box drawn_bounds(const Glyph& glyph) {
    Box box;
    for (const Contour& contour : glyph.contours) box.include(ink_bounds(contour));
    return box;
}

}  // namespace glyphspline
