#include <fmt/format.h>

#include "draw/construction.hpp"
#include "draw/construction_geometry.hpp"
#include "glyphspline/derivatives.hpp"

namespace glyphspline {
namespace {

/// Beyond this many control points, labels would only hide the figure.
constexpr std::size_t max_labelled_points = 300;

/// Beyond this many knots, only those that repeat are labelled.
constexpr std::size_t max_labelled_knots = 24;

constexpr double label_size = 12;

Point direction_in(const View& view, Point direction) {
    return view.to_pixels(direction) - view.to_pixels({});
}

/// Labels the first `count` control points. A run of equal points shares a label, and the first has `prefix`.
void label_points(LabelPlacer& placer, const View& view, const Spline& spline, std::size_t count,
                  const std::string& prefix) {
    const Polyline points = view.pixels(spline.points());
    const std::size_t n = points.size();
    for (std::size_t first = 0, last = 0; first < count; first = ++last) {
        const auto weight = [&](std::size_t i) { return spline.is_rational() ? spline.weights()[i] : 1; };
        while (last + 1 < count && points[last + 1] == points[first] && weight(last + 1) == weight(first)) ++last;
        std::string text = (first == 0 ? prefix : "") + std::to_string(first);
        if (last > first) text += fmt::format("–{}", last);
        if (weight(first) != 1) text += fmt::format(" (w = {})", number_label(weight(first)));
        const Point outward = normalized(points[first] - points[(first + n - 1) % n]) +
                              normalized(points[first] - points[(last + 1) % n]);
        placer.write(points[first], outward, text,
                     {.size = label_size, .color = palette::blue, .bold = first == 0 && !prefix.empty()});
    }
}

void label_polygons(LabelPlacer& placer, const View& view, const Glyph& glyph, bool is_alone) {
    for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
        const std::vector<Spline>& splines = glyph.contours[c].splines;
        for (std::size_t s = 0; s < splines.size(); ++s) {
            // An end that two splines share is labelled as the start of the second.
            const Spline& next = splines[(s + 1) % splines.size()];
            const bool shares_end = splines.size() > 1 && splines[s].points().back() == next.points().front();
            label_points(placer, view, splines[s], splines[s].points().size() - (shares_end ? 1 : 0),
                         is_alone ? "" : fmt::format("{}.{}:", c, s));
        }
    }
}

void label_knots(LabelPlacer& placer, const View& view, const Spline& spline, bool is_alone, const Theme& theme) {
    const std::vector<KnotPoint> knots = knot_points(spline);
    const bool shows_values = is_alone && knots.size() <= max_labelled_knots;
    for (const auto& [knot, point] : knots) {
        const bool is_end = !spline.is_periodic() && (knot == knots.front().knot || knot == knots.back().knot);
        const bool shows_count = knot.multiplicity > 1 && (is_alone || !is_end);
        if (!shows_values && !shows_count) continue;
        std::string text = shows_values ? "u = " + number_label(knot.value) : "";
        if (shows_count) text += fmt::format("{}×{}", shows_values ? " " : "", knot.multiplicity);
        // The polygon lies outside each bend, so the room is inside.
        const Point inward = curvature(spline, knot.value) * perpendicular(tangent(spline, knot.value));
        placer.write(view.to_pixels(point), direction_in(view, inward), text, {label_size, theme.ink}, 7);
    }
}

}  // namespace

void avoid_construction(LabelPlacer& placer, const View& view, const Glyph& glyph, const Layers& show) {
    const auto avoid_polygon = [&](std::span<const Point> corners) {
        placer.avoid_line(view.pixels(corners));
        for (const Point corner : view.pixels(corners)) placer.avoid_marker(corner);
    };
    for_each_spline(glyph, [&](const Spline& spline) {
        for (const Polyline& line : flatten(spline, 0.5 / view.scale())) placer.avoid_line(view.pixels(line));
        if (show.polygon) avoid_polygon(control_polygon(spline));
        if (show.knots) {
            for (const KnotPoint& knot : knot_points(spline)) placer.avoid_marker(view.to_pixels(knot.point));
        }
        if (show.beziers) {
            for (const Bezier& segment : to_beziers(spline)) avoid_polygon(segment.points());
        }
    });
    if (show.de_boor) {
        for (const Polyline& stage : de_boor_stages(glyph, *show.de_boor)) avoid_polygon(stage);
    }
}

void label_construction(LabelPlacer& placer, const View& view, const Glyph& glyph, const Layers& show,
                        const Theme& theme) {
    if (control_point_count(glyph) > max_labelled_points) return;
    avoid_construction(placer, view, glyph, show);
    const bool is_alone = glyph.contours.size() == 1 && glyph.contours.front().splines.size() == 1;
    if (show.de_boor) {
        const Point point = de_boor_stages(glyph, *show.de_boor).back().front();
        placer.write(view.to_pixels(point), {0, 1}, fmt::format("C({})", number_label(show.de_boor->u)),
                     {.size = label_size + 1, .color = palette::vermilion, .bold = true}, 9);
    }
    if (show.polygon) label_polygons(placer, view, glyph, is_alone);
    if (show.knots) {
        for_each_spline(glyph, [&](const Spline& spline) { label_knots(placer, view, spline, is_alone, theme); });
    }
}

}  // namespace glyphspline
