#include "field/judge.hpp"

#include <algorithm>
#include <array>

#include "geometry/regions.hpp"

namespace glyphspline::test {
namespace {

double shaded(const Image& field, Point point) {
    const double x = std::clamp(point.x - 0.5, 0.0, field.width() - 1.001);
    const double y = std::clamp(point.y - 0.5, 0.0, field.height() - 1.001);
    const int channels = field.channels();
    const std::uint8_t* const upper = &field.row(int(y))[std::size_t(x) * channels];
    const std::uint8_t* const lower = upper + field.stride();
    const auto value = [&, u = x - int(x), v = y - int(y)](int i) {
        return (1 - v) * ((1 - u) * upper[i] + u * upper[i + channels]) +
               v * ((1 - u) * lower[i] + u * lower[i + channels]);
    };
    if (channels == 1) return value(0);
    const std::array rgb{value(0), value(1), value(2)};
    return std::clamp(rgb[0], std::min(rgb[1], rgb[2]), std::max(rgb[1], rgb[2]));
}

}  // namespace

FieldJudge::FieldJudge(const Glyph& glyph, const Affine& to_pixels) {
    for (const Contour& contour : glyph.contours) {
        std::vector<Point> points;
        const auto follow = [&](const auto& self, const Spline& spline, double from, double to, int depth) -> void {
            constexpr double tolerance = 2e-4;  // In pixels.
            const auto at = [&](double share) { return to_pixels(evaluate(spline, std::lerp(from, to, share))); };
            const auto strays = [&](double share) { return distance_to_segment(at(share), at(0), at(1)) > tolerance; };
            if (depth == 30 || !(strays(0.2) || strays(0.5) || strays(0.8))) return points.push_back(at(0));
            self(self, spline, from, (from + to) / 2, depth + 1);
            self(self, spline, (from + to) / 2, to, depth + 1);
        };
        for (const Spline& spline : contour.splines) {
            std::vector<double> breaks = spline.knots();
            std::erase_if(breaks, [&](double knot) { return !spline.domain().contains(knot); });
            breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
            for (std::size_t i = 1; i < breaks.size(); ++i) follow(follow, spline, breaks[i - 1], breaks[i], 0);
        }
        for (std::size_t i = 0; i < points.size(); ++i) sides_.push_back({points[i], points[(i + 1) % points.size()]});
    }
}

bool FieldJudge::is_ink(Point point) const {
    int winding = 0;
    for (const auto& [start, end] : sides_) winding += crossing(start, end, point);
    return winding != 0;
}

/// The parts of the sides, between their crossings, that have ink on one side only.
std::vector<FieldJudge::Side> FieldJudge::boundary() const {
    std::vector<Side> kept;
    for (const auto& [start, end] : sides_) {
        std::vector<double> cuts{0, 1};
        for (const Side& other : sides_) {
            const double turn = cross(end - start, other.end - other.start);
            const double here = cross(other.start - start, other.end - other.start) / turn;
            const double there = cross(other.start - start, end - start) / turn;
            if (here > 1e-9 && here < 1 - 1e-9 && there >= -1e-9 && there <= 1 + 1e-9) cuts.push_back(here);
        }
        std::ranges::sort(cuts);
        const Point aside = 1e-7 * perpendicular(normalized(end - start));
        for (std::size_t i = 1; i < cuts.size(); ++i) {
            const Side part{lerp(start, end, cuts[i - 1]), lerp(start, end, cuts[i])};
            const Point middle = (part.start + part.end) / 2;
            if (is_ink(middle + aside) != is_ink(middle - aside)) kept.push_back(part);
        }
    }
    return kept;
}

double FieldJudge::largest_error(const Image& field, double range) const {
    const std::vector<Side> edges = boundary();
    double largest = 0;
    for (int y = 0; y < field.height(); ++y) {
        for (int x = 0; x < field.width(); ++x) {
            const Point center{x + 0.5, y + 0.5};
            double nearest = range / 2;
            for (const auto& [start, end] : edges) nearest = std::min(nearest, distance_to_segment(center, start, end));
            const double exact = 255 * (0.5 + (is_ink(center) ? nearest : -nearest) / range);
            largest = std::max(largest, std::abs(field.row(y)[x] - exact));
        }
    }
    return largest;
}

std::size_t FieldJudge::wrong_pixels(const Image& field) const {
    constexpr int zoom = 16;
    std::size_t wrong = 0;
    for (int row = 0; row < zoom * field.height(); ++row) {
        const double y = (row + 0.5) / zoom;
        std::vector<std::pair<double, int>> crossings;
        for (const auto& [start, end] : sides_) {
            const int upward = int(end.y > y) - int(start.y > y);
            if (upward != 0) crossings.emplace_back(lerp(start, end, (y - start.y) / (end.y - start.y)).x, upward);
        }
        std::ranges::sort(crossings);
        auto next = crossings.begin();
        for (int column = 0, winding = 0; column < zoom * field.width(); ++column) {
            const double x = (column + 0.5) / zoom;
            for (; next != crossings.end() && next->first < x; ++next) winding += next->second;
            wrong += (shaded(field, {x, y}) > 127.5) != (winding != 0);
        }
    }
    return wrong;
}

}  // namespace glyphspline::test
