// The splines become very fine polygons. Level lines through every corner, crossing and pixel border cut the plane into
// slabs, in each of which the ink is a row of trapezoids.

#include "raster/exact_coverage.hpp"

#include <algorithm>

namespace glyphspline::test {
namespace {

constexpr double tolerance = 1e-4;  // Pixels.

struct Edge {
    Point top;
    Point bottom;
    int direction;

    [[nodiscard]] double x_at(double y) const { return top.x + (bottom.x - top.x) * (y - top.y) / (bottom.y - top.y); }
};

/// Appends points after `from`, up to `to`.
void sample(const Spline& spline, const Affine& map, double from, double to, std::vector<Point>& points) {
    const Point end = map(evaluate(spline, to, Side::left));
    const auto strays = [&](double share) {
        return distance_to_segment(map(evaluate(spline, from + share * (to - from))), points.back(), end) > tolerance;
    };
    if (!std::ranges::any_of(std::array{0.5, 0.15, 0.85, 0.35}, strays)) return points.push_back(end);
    sample(spline, map, from, (from + to) / 2, points);
    sample(spline, map, (from + to) / 2, to, points);
}

std::vector<Edge> edges_of(const Glyph& glyph, const Affine& map) {
    std::vector<Edge> edges;
    for (const Contour& contour : glyph.contours) {
        if (contour.is_center_line() || contour.splines.empty()) continue;
        std::vector<Point> points{map(start_point(contour.splines[0]))};
        for (const Spline& spline : contour.splines) {
            const std::vector<double>& knots = spline.knots();
            for (std::size_t i = 1; i < knots.size(); ++i) {
                if (knots[i - 1] < knots[i] && spline.domain().contains((knots[i - 1] + knots[i]) / 2)) {
                    sample(spline, map, knots[i - 1], knots[i], points);
                }
            }
        }
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Point a = points[i];
            const Point b = points[(i + 1) % points.size()];
            if (a.y != b.y) edges.push_back(a.y < b.y ? Edge{a, b, 1} : Edge{b, a, -1});
        }
    }
    std::ranges::sort(edges, {}, [](const Edge& edge) { return edge.top.y; });
    return edges;
}

/// One row of pixels. Whole pixels of a trapezoid are noted as a change that holds from some pixel on.
struct Row {
    std::span<double> partial;
    std::vector<double> changes = std::vector<double>(partial.size() + 1);

    /// Adds `height` times the share of each pixel that lies to the right of the line from x = a to x = b.
    void add_right_of(double a, double b, double height) {
        if (a > b) std::swap(a, b);
        const auto integral = [](double t) { return t <= 0 ? 0 : t < 1 ? t * t / 2 : t - 0.5; };  // Of clamp(t, 0, 1).
        const auto width = double(partial.size());
        const int whole = int(std::clamp(std::ceil(b), 0.0, width));
        for (int x = int(std::clamp(a, 0.0, width)); x < whole; ++x) {
            partial[x] += height * (b - a < 1e-7 ? std::clamp(x + 1 - a, 0.0, 1.0)
                                                 : (integral(x + 1 - a) - integral(x + 1 - b)) / (b - a));
        }
        changes[whole] += height;
    }
};

void fill_slab(std::vector<Edge>& edges, double top, double bottom, Row& row) {
    const double middle = (top + bottom) / 2;
    std::ranges::sort(edges, {}, [&](const Edge& edge) { return edge.x_at(middle); });
    for (std::size_t i = 1; i < edges.size(); ++i) {
        const double gap_at_top = edges[i].x_at(top) - edges[i - 1].x_at(top);
        const double gap_at_bottom = edges[i].x_at(bottom) - edges[i - 1].x_at(bottom);
        if (std::min(gap_at_top, gap_at_bottom) * (bottom - top) > -1e-10) continue;
        const double crossing = top + (bottom - top) * gap_at_top / (gap_at_top - gap_at_bottom);
        if (!(top < crossing && crossing < bottom)) continue;
        fill_slab(edges, top, crossing, row);
        return fill_slab(edges, crossing, bottom, row);
    }
    int winding = 0;
    for (const Edge& edge : edges) {
        const int entering = int(winding + edge.direction != 0) - int(winding != 0);
        winding += edge.direction;
        if (entering != 0) row.add_right_of(edge.x_at(top), edge.x_at(bottom), entering * (bottom - top));
    }
}

}  // namespace

std::vector<double> exact_coverage(const Glyph& glyph, const Affine& to_pixels, int width, int height) {
    const std::vector<Edge> edges = edges_of(glyph, to_pixels);
    std::vector<double> coverage(std::size_t(width) * height);
    std::vector<Edge> active;
    auto next = edges.begin();
    for (int y = 0; y < height; ++y) {
        Row row{std::span(coverage).subspan(std::size_t(y) * width, width)};
        for (double top = y; top < y + 1;) {
            for (; next != edges.end() && next->top.y <= top; ++next) active.push_back(*next);
            std::erase_if(active, [&](const Edge& edge) { return edge.bottom.y <= top; });
            double bottom = next == edges.end() ? y + 1 : std::min(y + 1.0, next->top.y);
            for (const Edge& edge : active) bottom = std::min(bottom, edge.bottom.y);
            fill_slab(active, top, bottom, row);
            top = bottom;
        }
        double whole = 0;
        for (int x = 0; x < width; ++x) row.partial[x] += (whole += row.changes[x]);
    }
    return coverage;
}

void CoverageError::add(std::span<const std::uint8_t> mask, std::span<const double> exact) {
    for (std::size_t i = 0; i < exact.size(); ++i) {
        const double error = std::abs(mask[i] - 255 * exact[i]);
        largest = std::max(largest, error);
        if (exact[i] < tolerance || exact[i] > 1 - tolerance) continue;
        edge_sum += error;
        ++edge_pixels;
    }
}

}  // namespace glyphspline::test
