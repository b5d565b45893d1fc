// Marching squares, and what the edges tell of the picture: its blur from their steepness, its noise from their wander.

#include "trace/edges.hpp"

#include <algorithm>
#include <numbers>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "geometry/segments.hpp"

namespace glyphspline::tracing {
namespace {

constexpr float half = 0.5;
constexpr std::size_t max_edge_pixels = 4'000'000;
constexpr std::size_t max_contours = 5000;
constexpr double root_two_pi = 2.5066282746310002;

struct Pixel {
    int x;
    int y;

    friend bool operator==(Pixel, Pixel) = default;
    friend Pixel operator+(Pixel a, Pixel b) { return {a.x + b.x, a.y + b.y}; }
    [[nodiscard]] Point center() const { return {x + 0.5, y + 0.5}; }
};

struct Shape {
    std::vector<Point> points;
    std::vector<double> slopes;  ///< Of the coverage, across the edge.
    double area = 0;
    Box box;
};

class Walker {
public:
    explicit Walker(const Field& field) : field_(field), visited_(field.values.size()) {}

    std::vector<Shape> shapes() {
        std::vector<Shape> found;
        for (int y = field_.height - 1; y >= 0; --y) {
            for (int x = 0; x < field_.width; ++x) {
                if (is_ink({x, y}) && !is_ink({x, y + 1}) && !visited_[field_.index(x, y)])
                    found.push_back(walk({x, y}));
            }
        }
        return found;
    }

private:
    static constexpr Pixel up{0, 1};

    [[nodiscard]] bool holds(Pixel p) const {
        return p.x >= 0 && p.y >= 0 && p.x < field_.width && p.y < field_.height;
    }
    [[nodiscard]] float at(Pixel p) const { return holds(p) ? field_.at(p.x, p.y) : 0; }
    [[nodiscard]] bool is_ink(Pixel p) const { return at(p) > half; }

    void add_crossing(Shape& shape, Pixel ink, Pixel outward, Pixel ahead) const {
        const Pixel paper = ink + outward;
        const double drop = at(ink) - at(paper);
        shape.points.push_back(lerp(ink.center(), paper.center(), holds(paper) ? (at(ink) - half) / drop : 0.5));
        const Pixel behind{-ahead.x, -ahead.y};
        if (!holds(paper + ahead) || !holds(paper + behind)) return;
        const double along = (at(ink + ahead) + at(paper + ahead) - at(ink + behind) - at(paper + behind)) / 4;
        shape.slopes.push_back(norm({drop, along}));
    }

    /// Once round the edge that passes above `start`.
    Shape walk(Pixel start) {
        Shape shape;
        Pixel ink = start;
        Pixel outward = up;
        do {
            if (++length_ > max_edge_pixels) {
                refuse_too_large("the picture has more than {} pixels of edge: crop it to the letter", max_edge_pixels);
            }
            if (outward == up) visited_[field_.index(ink.x, ink.y)] = true;
            const Pixel ahead{-outward.y, outward.x};
            add_crossing(shape, ink, outward, ahead);
            const Pixel diagonal = ink + outward + ahead;
            const float middle = (at(ink) + at(ink + outward) + at(ink + ahead) + at(diagonal)) / 4;
            if (is_ink(diagonal) && (is_ink(ink + ahead) || middle > half)) {
                ink = diagonal, outward = {-ahead.x, -ahead.y};
            } else if (is_ink(ink + ahead)) {
                ink = ink + ahead;
            } else {
                outward = ahead;
            }
        } while (ink != start || outward != up);

        shape.area = area_of(shape.points);
        shape.box = box_of(shape.points);
        return shape;
    }

    const Field& field_;
    std::vector<bool> visited_;
    std::size_t length_ = 0;
};

Loop resampled(const std::vector<Point>& points, double spacing) {
    constexpr int least_samples = 8;
    const std::size_t corners = points.size();
    const double perimeter = perimeter_of(points);
    const int count = std::max(least_samples, int(std::lround(perimeter / spacing)));
    Loop loop;
    double walked = 0;
    for (std::size_t i = 0; i < corners; ++i) {
        const Point next = points[(i + 1) % corners];
        const double length = distance(points[i], next);
        while (loop.size() < count && perimeter * loop.size() / count < walked + length) {
            loop.points.push_back(lerp(points[i], next, (perimeter * loop.size() / count - walked) / length));
        }
        walked += length;
    }
    return loop;
}

/// An open stretch goes on as its own image in each end, which therefore stays.
std::vector<Point> smoothed(const std::vector<Point>& samples, bool closed, double deviation) {
    const std::vector<double> weights = gaussian(deviation);
    const int radius = int(weights.size()) / 2;
    const int count = int(samples.size());
    std::vector<Point> result = samples;
    for (int i = closed ? 0 : 1; i < (closed ? count : count - 1); ++i) {
        result[i] = {};
        for (int j = i - radius; j <= i + radius; ++j) {
            const int end = std::clamp(j, 0, count - 1);
            const Point sample = closed || j == end ? samples[(j % count + count) % count]
                                                    : 2 * samples[end] - samples[std::clamp(2 * end - j, 0, count - 1)];
            result[i] += weights[j - i + radius] * sample;
        }
    }
    return result;
}

/// Smoothing draws a curve in by its curvature times half the variance. Smoothing twice shows how far that is, and the
/// curve is moved back by as much, and by what a blur of `undone` samples did to it before.
std::vector<Point> unbiased(const std::vector<Point>& samples, bool closed, double deviation, double undone) {
    std::vector<Point> once = smoothed(samples, closed, deviation);
    const std::vector<Point> twice = smoothed(once, closed, deviation);
    const double gain = 1 + undone * undone / (deviation * deviation);
    for (std::size_t i = 0; i < once.size(); ++i) once[i] += gain * (once[i] - twice[i]);
    return once;
}

/// The noise that the edges show, which includes the grain of the paper.
double roughness(const std::vector<Loop>& loops, const Optics& optics) {
    constexpr double grain = 0.012;  // Of the size: wobbles this small are no part of a design.
    const double deviation = samples_per_blur * std::clamp(grain * optics.size / optics.blur, 2.0, 20.0);
    constexpr double share_seen = 0.7;  // The slower part of the noise passes for shape.
    std::vector<double> residuals;
    for (const Loop& loop : loops) {
        const Loop smooth{unbiased(loop.points, true, deviation, 0)};
        for (int i = 0; i < loop.size(); ++i) {
            residuals.push_back(cross(normalized(smooth[i + 1] - smooth[i - 1]), loop[i] - smooth[i]));
        }
    }
    return robust_deviation(std::move(residuals)) / share_seen;
}

double edge_noise(const Coverage& coverage, const Edges& edges) {
    constexpr double interpolation = 0.025;  // In pixels, as is the next.
    constexpr double staircase = 0.2;
    constexpr double most_roughness = 0.002;  // Of the size. In a very small letter, shape passes for roughness.
    return std::max({coverage.two_tone ? staircase : interpolation, coverage.noise * root_two_pi * edges.optics.blur,
                     std::min(roughness(edges.loops, edges.optics), most_roughness * edges.optics.size)});
}

/// A step under a Gaussian blur has the slope 1 / (blur sqrt(2 pi)). A difference of neighbours adds a box of one
/// pixel to what is measured, and lies off the steepest place by as much again.
double blur_of(const Shape& shape, double least) {
    const double slope = median(shape.slopes);
    const double variance = slope > 0 ? 1 / std::pow(root_two_pi * slope, 2) - 1.0 / 6 : 0;
    return std::sqrt(std::max(variance, least * least));
}

/// The largest shape or, among several letters, one that neither a frame nor dust is taken for.
const Shape& usual_shape(const std::vector<Shape>& shapes, std::size_t letters) {
    std::vector<const Shape*> outer;
    for (const Shape& shape : shapes) {
        if (shape.area >= 0) outer.push_back(&shape);
    }
    std::ranges::stable_sort(outer, std::greater(), &Shape::area);
    return *outer[std::min(letters, outer.size()) / 2];
}

/// Small beside the letter, and narrower than its strokes: a dot is as wide as the pen, however long the line beside
/// it.
double default_speck(const std::vector<Shape>& shapes, const Optics& optics) {
    const double small = 0.03 * optics.size;
    double area = 0;
    double perimeter = 0;
    for (const Shape& shape : shapes) {
        if (shape.box.longer_side() > small) area += shape.area, perimeter += perimeter_of(shape.points);
    }
    const double half_stroke = area / perimeter;
    return std::max(std::min(small, half_stroke), 2.5 * optics.blur);
}

}  // namespace

double area_of(std::span<const Point> polygon) {
    double area = 0;
    for (Point previous = polygon.back(); const Point point : polygon)
        area += cross(std::exchange(previous, point), point) / 2;
    return area;
}

double perimeter_of(const std::vector<Point>& polygon) {
    return polygon_length(polygon) + distance(polygon.back(), polygon.front());
}

std::vector<Point> Loop::stretch(int first, int last) const {
    std::vector<Point> result(std::abs(last - first) + 1);
    for (int i = 0; i < std::ssize(result); ++i) result[i] = (*this)[last < first ? first - i : first + i];
    return result;
}

std::vector<Point> restored(const std::vector<Point>& samples, bool closed) {
    return unbiased(samples, closed, samples_per_blur, samples_per_blur);
}

Edges find_edges(const Coverage& coverage, std::optional<double> speck, std::size_t letters) {
    std::vector<Shape> shapes = Walker(coverage.field).shapes();
    if (shapes.empty()) refuse_input(no_ink);
    const Shape& usual = usual_shape(shapes, letters);
    Edges edges{.optics = {.blur = blur_of(usual, coverage.smoothing), .size = usual.box.longer_side()}};

    const double diameter = speck ? *speck : default_speck(shapes, edges.optics);
    const double least_area = std::max(std::numbers::pi * diameter * diameter / 4, 0.01);
    edges.specks = std::erase_if(shapes, [&](const Shape& shape) { return std::abs(shape.area) < least_area; });
    if (shapes.empty()) {
        refuse_input("the picture holds only specks, under {:.3g} pixels wide", diameter);
    }
    if (shapes.size() > max_contours) {
        refuse_too_large(
            "the picture has {} shapes, and the limit is {}: crop it to the "
            "letter, or drop larger specks",
            shapes.size(), max_contours);
    }
    for (const Shape& shape : shapes)
        edges.loops.push_back(resampled(shape.points, edges.optics.blur / samples_per_blur));
    edges.optics.noise = edge_noise(coverage, edges);
    return edges;
}

}  // namespace glyphspline::tracing
