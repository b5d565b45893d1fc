// Tiller and Hanson's offset ("Offsets of two-dimensional profiles", 1984): each leg of the control polygon moves
// outward, and each control point goes where its two legs then meet.

#include <algorithm>

#include "design/elliptical_offset.hpp"
#include "glyphspline/measure.hpp"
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

}  // namespace

BoundedGlyph polygon_offset(const Glyph& glyph, Point half_axes, double em, double tolerance) {
    // Mirroring the pen turns the polygon round, and so puts the pen on its other side.
    const bool is_on_the_right = (signed_area(glyph) > 0) == (half_axes.x > 0);
    const Point pen{(is_on_the_right ? 1 : -1) * std::abs(half_axes.x), std::abs(half_axes.y)};
    std::vector<Contour> contours = glyph.contours;
    for (Contour& contour : contours) {
        if (!contour.is_center_line()) offset_polygons(contour, pen);
    }
    Glyph moved = with_contours(glyph, std::move(contours));
    const auto [exact, bound] = elliptical_offset(glyph, half_axes, em, tolerance / 8);
    const double apart = fill_distance(moved, exact, tolerance / 8).upper;
    return {std::move(moved), bound + apart};
}

}  // namespace glyphspline::design
