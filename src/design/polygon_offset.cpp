// Tiller and Hanson's offset ("Offsets of two-dimensional profiles", 1984): each leg of the control polygon moves
// outward, and each control point goes where its two legs then meet.

#include <algorithm>

#include "design/elliptical_offset.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/refine.hpp"
#include "overlaps/fill_distance.hpp"
#include "spline/polygon.hpp"

namespace glyphspline::design {
namespace {

/// Where the pen is round, and for a pen of radius 1 on the right of the polygon.
Point mitre_at(const std::vector<Point>& ring, std::size_t index) {
    constexpr double no_leg = 1e-6;
    constexpr double least_cosine = -0.75;  // A sharper corner is drawn back.
    const auto leg_towards = [&](std::size_t stride) {
        for (std::size_t i = (index + stride) % ring.size(); i != index; i = (i + stride) % ring.size()) {
            if (distance(ring[i], ring[index]) > no_leg) return normalized(ring[i] - ring[index]);
        }
        return Point{};
    };
    const Point arriving = -leg_towards(ring.size() - 1);
    const Point leaving = leg_towards(1);
    return -perpendicular(arriving + leaving) / (1 + std::max(dot(arriving, leaving), least_cosine));
}

void offset_polygons(Contour& contour, Point half_axes) {
    std::vector<Point> ring;
    for (const Spline& spline : contour.splines) {
        for (const auto [x, y] : spline.points()) ring.push_back({x / half_axes.x, y / half_axes.y});
    }
    for (std::size_t index = 0; Spline & spline : contour.splines) {
        std::vector<Point> points = spline.points();
        for (Point& point : points) {
            const Point move = mitre_at(ring, index++);
            point += {move.x * half_axes.x, move.y * half_axes.y};
        }
        spline = with_points(spline, std::move(points));
    }
}

/// Cuts off each corner that passes the heights, along its two legs.
void cut_corners(Contour& contour, Interval heights, double slight) {
    std::vector<Bezier> segments = to_beziers(contour);
    const auto drawn_back = [&](Point corner, Point inner) {
        const double excess = corner.y - std::clamp(corner.y, heights.start, heights.end);
        const double share = excess / (corner.y - inner.y);
        return std::abs(excess) > slight && share > 0 && share < 1 ? lerp(corner, inner, share) : corner;
    };
    for (Bezier& one : segments)
        one = with_ends(one, drawn_back(one.start(), one[1]), drawn_back(one.end(), one[one.degree() - 1]));
    contour.splines.clear();
    contour.unknown_spline_keys.clear();
    for (std::size_t i = 0; i < segments.size(); ++i) {
        contour.splines.push_back(to_spline(segments[i]));
        const Point next = segments[(i + 1) % segments.size()].start();
        if (segments[i].end() != next) contour.splines.push_back(Spline::open(1, {segments[i].end(), next}));
    }
}

Glyph with_polygons_offset(const Glyph& glyph, Point half_axes) {
    // Mirroring the pen turns the polygon round, and so puts the pen on its other side.
    const bool is_on_the_right = (signed_area(glyph) > 0) == (half_axes.x > 0);
    const Point pen{(is_on_the_right ? 1 : -1) * std::abs(half_axes.x), std::abs(half_axes.y)};
    std::vector<Contour> contours = glyph.contours;
    for (Contour& contour : contours) {
        if (!contour.is_center_line()) offset_polygons(contour, pen);
    }
    return with_contours(glyph, std::move(contours));
}

BoundedGlyph measured_against_exact(Glyph moved, const Glyph& glyph, Point half_axes, double em, double tolerance) {
    const auto [exact, bound] = elliptical_offset(glyph, half_axes, em, tolerance / 8);
    const double apart = fill_distance(moved, exact, tolerance / 8).upper;
    return {std::move(moved), bound + apart};
}

}  // namespace

Glyph with_finer_curves(Glyph glyph, int times) {
    return replace_splines(std::move(glyph), [&](const Spline& spline) {
        return spline.degree() > 1 ? subdivide(spline, times) : spline;
    });
}

BoundedGlyph polygon_offset(const Glyph& glyph, Point half_axes, double em, double tolerance) {
    return measured_against_exact(with_polygons_offset(glyph, half_axes), glyph, half_axes, em, tolerance);
}

BoundedGlyph fine_polygon_offset(const Glyph& glyph, Point half_axes, double em, double tolerance) {
    Glyph moved = with_polygons_offset(with_finer_curves(glyph, 2), half_axes);
    for (std::size_t i = 0; half_axes.y > 0 && i < moved.contours.size(); ++i) {
        const Box box = inflated(bounds(glyph.contours[i]), half_axes.y);
        if (!moved.contours[i].is_center_line()) cut_corners(moved.contours[i], {box.min.y, box.max.y}, tolerance / 4);
    }
    return measured_against_exact(std::move(moved), glyph, half_axes, em, tolerance);
}

}  // namespace glyphspline::design
