// The convolution of a boundary with a square (Guibas, Ramshaw and Stolfi). Along a monotone segment one corner of the
// square leads, so the segment is only moved. Between segments the path goes round the square, and always the way that
// adds ink: then no winding number is negative, and a counter narrower than the square closes.

#include "raster/dilate.hpp"

#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "raster/monotone.hpp"

namespace glyphspline {
namespace {

/// Curves that a path cannot hold become chords.
std::vector<Segment> monotone_segments(std::span<const Bezier> chain, const Affine& to_pixels) {
    constexpr double chord_tolerance = 0.002;  // In pixels: half a step of 255.
    std::vector<Segment> segments;
    segments.reserve(2 * chain.size());
    const auto add = [&](const Segment& part) {
        if (part.start != part.end) segments.push_back(part);
    };
    for (const Bezier& source : chain) {
        const Bezier curve = with_points(source, [&](int i) { return to_pixels(source[i]); });
        if (curve.degree() <= 3 && !curve.is_rational()) {
            for_each_monotone(Segment::of(curve.points()), add);
            continue;
        }
        for (const Polyline& line : flatten({&curve, 1}, chord_tolerance)) {
            for (std::size_t i = 1; i < line.size(); ++i) add(Segment::line(line[i - 1], line[i]));
        }
    }
    return segments;
}

/// The corner of the square that lies farthest to the segment's right, counted counter-clockwise from the lower right.
int leading_corner(const Segment& segment) {
    const Point heading = segment.end - segment.start;
    if (heading.y >= 0 && heading.x > 0) return 0;
    return heading.y > 0 ? 1 : heading.x < 0 ? 2 : 3;
}

}  // namespace

Path dilated(const PreparedGlyph::Outline& outline, const Affine& to_pixels, double side) {
    const BezierLoops chains = outline.to_chains();
    double area = 0;
    for (const std::vector<Bezier>& chain : chains) area += signed_area(chain);
    const bool has_ink_on_the_right = area * to_pixels.determinant() < 0;
    const double half = side / 2;
    const std::array<Point, 4> corners{{{half, -half}, {half, half}, {-half, half}, {-half, -half}}};

    Path path;
    for (const std::vector<Bezier>& chain : chains) {
        std::vector<Segment> segments = monotone_segments(chain, to_pixels);
        if (segments.empty()) continue;
        if (has_ink_on_the_right) {
            std::ranges::reverse(segments);
            for (Segment& segment : segments) segment = segment.reversed();
        }
        int corner = leading_corner(segments.back());
        path.move_to(segments.front().start + corners[corner]);
        for (const Segment& segment : segments) {
            while (corner != leading_corner(segment)) {
                corner = (corner + 1) % 4;
                path.line_to(segment.start + corners[corner]);
            }
            const Point by = corners[corner];
            append({segment.start + by, segment.first + by, segment.second + by, segment.end + by, segment.degree},
                   path);
        }
    }
    return path;
}

}  // namespace glyphspline
