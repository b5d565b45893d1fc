#include "choices.hpp"

namespace glyphspline::fuzz {

int Choices::below(int count) {
    if (bytes_.empty()) return 0;
    const int byte = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    return byte % count;
}

Point Choices::point_after(Point last, Point before_last) {
    const int kind = below(8);
    const Point bytes{double(below(256)), double(below(256))};
    const Point small = bytes / 128 - Point{1, 1};
    switch (kind) {
        case 0:
            return 4 * bytes;
        case 1:
            return 250 * Point{std::fmod(bytes.x, 5), std::fmod(bytes.y, 5)};
        case 2:
            return last + 64 * small;
        case 3:
            return last + among({0.0, 1e-12, 1e-6, 1e-3, 0.03, 2.0}) * small;
        case 4:
            return last + 100 * small.x * normalized(last - before_last);
        case 5:
            return last + bytes.x * normalized(last - before_last + 0.1 * small.y * perpendicular(last - before_last));
        case 6:
            return {last.x, 4 * bytes.y};
        default:
            return {4 * bytes.x, last.y};
    }
}

Spline Choices::spline(Point start, bool periodic, const Point* end) {
    const int degree = 1 + below(max_degree);
    const std::size_t count = degree + 1 + among({0, 0, 1, 2, 4, 9});
    std::vector<Point> points{start};
    while (points.size() < count)
        points.push_back(point_after(points.back(), points[std::max(points.size(), 2UL) - 2]));
    if (end) points.back() = *end;

    std::vector<double> weights(one_in(4) ? count : 0);
    for (double& weight : weights) weight = among({1.0, 0.5, 2.0, 0.1, 30.0, 1e-3});

    const bool is_even = !one_in(2);
    std::vector<double> knots(periodic ? 1 : degree + 1);
    for (int copies = degree + 1; knots.size() <= count; ++copies) {
        const bool may_repeat = copies < degree && knots.size() < count;
        const double step = is_even ? 1 : among({1.0, may_repeat ? 0 : 1.0, 0.3, 7.0, 1e-3, 1e-9});
        if (step > 0) copies = 0;
        knots.push_back(knots.back() + step);
    }
    if (periodic) return Spline::periodic(degree, points, knots, weights);
    knots.insert(knots.end(), degree, knots.back());
    return Spline::open(degree, points, knots, weights);
}

Contour Choices::contour() {
    const Point start = point_after({500, 500}, {});
    if (one_in(4)) return {{spline(start, true, nullptr)}};
    Contour result{.closed = !one_in(6)};
    for (int left = below(6); left >= 0; --left) {
        const Point from = result.splines.empty() ? start : end_point(result.splines.back());
        result.splines.push_back(spline(from, false, left == 0 && result.closed ? &start : nullptr));
    }
    return result;
}

Glyph Choices::glyph() {
    constexpr std::size_t most_contours = 4;  // More would only slow the search.
    Glyph result{.name = "arbitrary"};
    while (!bytes_.empty() && result.contours.size() < most_contours) result.contours.push_back(contour());
    return result;
}

}  // namespace glyphspline::fuzz
