// Skew and slant are found by projection profiles (Postl, 1986): edges pile up in the fewest bins when they are seen
// along the rows, or along the stems.

#include "trace/sheet/blobs.hpp"

#include <algorithm>
#include <numeric>

#include "error/refuse.hpp"
#include "geometry/angles.hpp"
#include "geometry/regions.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline::tracing {
namespace {

bool encloses(const Loop& loop, Point point) {
    int winding = 0;
    for (int i = 0; i < loop.size(); ++i) winding += crossing(loop[i], loop[i + 1], point);
    return winding != 0;
}

/// Each hole goes to the smallest outer loop around it.
std::vector<Blob> with_their_holes(std::vector<Loop> loops) {
    std::vector<Blob> blobs;
    std::vector<Box> boxes;
    std::vector<Loop> holes;
    for (Loop& loop : loops) {
        if (area_of(loop.points) < 0) {
            holes.push_back(std::move(loop));
        } else {
            boxes.push_back(box_of(loop.points));
            blobs.push_back({{std::move(loop)}, boxes.back()});
        }
    }
    if (blobs.empty()) refuse_input(no_ink);
    const BoxTree tree(boxes);
    for (Loop& hole : holes) {
        Blob* owner = nullptr;
        tree.for_each_meeting({hole[0], hole[0]}, [&](std::size_t i) {
            if ((!owner || boxes[i].width() < owner->box.width()) && encloses(blobs[i].loops[0], hole[0]))
                owner = &blobs[i];
        });
        if (owner) owner->loops.push_back(std::move(hole));
    }
    return blobs;
}

double inked_area(const Blob& blob) {
    double area = 0;
    for (const Loop& loop : blob.loops) area += area_of(loop.points);
    return area;
}

double stroke_width(const Blob& blob) {
    double perimeter = 0;
    for (const Loop& loop : blob.loops) perimeter += perimeter_of(loop.points);
    return 2 * inked_area(blob) / perimeter;
}

/// Drops the boxes of a form, if most letters stand in one, and returns how many.
std::size_t drop_cells(std::vector<Blob>& blobs, std::size_t letters) {
    const auto is_frame = [](const Blob& blob) {
        const double area = area_of(blob.loops[0].points);
        const double side = perimeter_of(blob.loops[0].points) / 4;
        return area > 0.85 * side * side && inked_area(blob) < area / 3;
    };
    std::vector<double> sizes;
    for (const Blob& blob : blobs) {
        const auto is_within = [&](const Blob& other) { return &other != &blob && contains(blob.box, other.box); };
        if (is_frame(blob) && std::ranges::any_of(blobs, is_within)) sizes.push_back(blob.box.longer_side());
    }
    if (sizes.size() < 2 || 2 * sizes.size() <= letters) return 0;
    const double least = 0.9 * median(sizes);
    return std::erase_if(blobs, [&](const Blob& blob) { return blob.box.longer_side() > least && is_frame(blob); });
}

/// The sum of the squares of the counts, when points are binned by their distance along `axis`.
double sharpness(std::span<const Point> points, Point axis) {
    const Box box = box_of(points);
    const double reach = (std::abs(axis.x) * box.width() + std::abs(axis.y) * box.height()) / 2;
    std::vector<double> bins(std::size_t(2 * reach) + 4);
    for (const Point point : points) {
        const double at = dot(point - box.center(), axis) + reach + 1;
        const auto bin = std::size_t(at);
        bins[bin] += 1 - (at - double(bin));
        bins[bin + 1] += at - double(bin);
    }
    return std::inner_product(bins.begin(), bins.end(), bins.begin(), 0.0);
}

/// The angle, in radians, that has the highest score among those from `least` to `most` degrees.
double best_angle(double least, double most, double step, const auto& score) {
    std::pair best{score(0.0), 0.0};
    for (int i = 0; least + i * step <= most; ++i) {
        const double angle = radians(least + i * step);
        if (const double value = score(angle); value > best.first) best = {value, angle};
    }
    return best.second;
}

/// A few hundred points of the edge, for a letter of the usual size.
void add_sparse_edge(std::vector<Point>& points, const Blob& blob, double size) {
    for (const Loop& loop : blob.loops) {
        const int step = std::max(1, int(size / 40 * loop.size() / perimeter_of(loop.points)));
        for (int i = 0; i < loop.size(); i += step) points.push_back(loop[i]);
    }
}

}  // namespace

void Blob::transform(const Affine& map) {
    for (Loop& loop : loops) std::ranges::transform(loop.points, loop.points.begin(), map);
    box = box_of(loops[0].points);
}

Blobs find_blobs(std::vector<Loop> loops, std::size_t letters, bool drops_dust) {
    constexpr double longest_letter = 5;  // In usual heights.
    constexpr double least_dot = 0.6;     // In stroke widths.
    Blobs blobs{with_their_holes(std::move(loops))};
    blobs.borders = drop_cells(blobs.all, letters);
    std::ranges::stable_sort(blobs.all, std::greater(), [](const Blob& blob) { return blob.box.longer_side(); });
    std::vector<double> heights;
    std::vector<double> strokes;
    for (const Blob& blob : std::span(blobs.all).first(std::min(letters, blobs.all.size()))) {
        heights.push_back(blob.box.height());
        strokes.push_back(stroke_width(blob));
    }
    blobs.size = median(heights);
    const double dust = drops_dust ? least_dot * median(strokes) : 0;
    blobs.borders += std::erase_if(
        blobs.all, [&](const Blob& blob) { return blob.box.longer_side() > longest_letter * blobs.size; });
    blobs.specks = std::erase_if(blobs.all, [&](const Blob& blob) { return blob.box.longer_side() < dust; });
    if (blobs.all.empty()) refuse_input("the picture has lines, but no letters that stand apart");
    return blobs;
}

double find_skew(const Blobs& blobs) {
    constexpr double shortest_row = 6;  // In usual heights.
    constexpr double most_degrees = 10;
    std::vector<Point> points;
    for (const Blob& blob : blobs.all) add_sparse_edge(points, blob, blobs.size);
    if (box_of(points).width() < shortest_row * blobs.size) return 0;
    const double bin = blobs.size / 8;
    return best_angle(-most_degrees, most_degrees, 0.2,
                      [&](double angle) { return sharpness(points, Point{-std::sin(angle), std::cos(angle)} / bin); });
}

double find_slant(const Blobs& blobs) {
    std::vector<std::vector<Point>> edges;
    for (const Blob& blob : blobs.all) add_sparse_edge(edges.emplace_back(), blob, blobs.size);
    const double bin = blobs.size / 16;
    return std::tan(best_angle(-16, 40, 2, [&](double angle) {
        double sum = 0;
        for (const std::vector<Point>& edge : edges) sum += sharpness(edge, Point{1, -std::tan(angle)} / bin);
        return sum;
    }));
}

}  // namespace glyphspline::tracing
