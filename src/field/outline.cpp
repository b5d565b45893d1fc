// Segments of any degree become chords, in equal steps whose number Wang's formula gives.

#include "field/outline.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "overlaps/overlaps.hpp"

namespace glyphspline::field {
namespace {

constexpr std::size_t max_chords = 2'000'000;
constexpr double max_distances = 4e9;  // From a texel to a chord: a few seconds' worth.

/// A bound on the distance from the curve to its chord, which n equal steps of a polynomial divide by n squared.
double chord_error(const Bezier& curve) {
    if (curve.is_rational()) return flatness(curve);
    const int degree = curve.degree();
    double bend_squared = 0;
    for (int i = 1; i < degree; ++i) {
        const Point bend = curve[i - 1] - 2 * curve[i] + curve[i + 1];
        bend_squared = std::max(bend_squared, dot(bend, bend));
    }
    return degree * (degree - 1) * std::sqrt(bend_squared) / 8;
}

bool is_corner(Point arriving, Point leaving) {
    constexpr double smooth = 0.995;  // The cosine of 6 degrees. Rounding to font units leaves smaller kinks.
    return dot(arriving, leaving) < smooth;
}

class Flattener {
public:
    explicit Flattener(const Flattening& flattening) : settings_(flattening) {}

    void add_loop(std::span<const Bezier> curves) {
        const std::vector<std::size_t> corners = corners_of(curves);
        const std::size_t first = corners.empty() ? 0 : corners.front();
        const std::size_t begin = outline_.chords.size();
        std::vector<std::size_t> cuts{begin};
        pen_ = curves[first].start();
        for (std::size_t step = 0; step < curves.size(); ++step) {
            const std::size_t i = (first + step) % curves.size();
            if (std::ranges::binary_search(corners, i)) cuts.push_back(outline_.chords.size());
            add_curve(curves[i]);
        }
        const std::size_t end = outline_.chords.size();
        if (end == begin) return;
        outline_.chords.back().end = curves[first].start();
        if (corners.size() == 1) cuts.push_back((begin + end) / 2);  // A teardrop's corner needs two colours too.
        cuts.push_back(end);
        cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

        const std::size_t base = outline_.edges.size();
        const std::size_t count = cuts.size() - 1;
        for (std::size_t i = 0; i < count; ++i) {
            outline_.edges.push_back({cuts[i], cuts[i + 1], base + (i + count - 1) % count, base + (i + 1) % count});
        }
    }

    [[nodiscard]] Outline finish(bool ink_on_left) && {
        outline_.ink_on_left = ink_on_left;
        return std::move(outline_);
    }

private:
    /// The indices of the curves that start at a corner.
    [[nodiscard]] std::vector<std::size_t> corners_of(std::span<const Bezier> curves) const {
        const double shortest = settings_.shortest;
        const auto has_length = [=](const Bezier& curve) { return control_box(curve).longer_side() > 2 * shortest; };
        std::vector<std::size_t> corners;
        const auto last = std::find_if(curves.rbegin(), curves.rend(), has_length);
        if (last == curves.rend()) return corners;
        Point arriving = end_direction(*last, shortest);
        for (std::size_t i = 0; i < curves.size(); ++i) {
            if (!has_length(curves[i])) continue;
            if (is_corner(arriving, start_direction(curves[i], shortest))) corners.push_back(i);
            arriving = end_direction(curves[i], shortest);
        }
        return corners;
    }

    void add_curve(const Bezier& curve, int halvings_left = 160) {  // More than any weights and size need.
        constexpr double most_steps = 32;
        const Box box = control_box(curve);
        if (are_apart(box, field_, settings_.reach) || halvings_left == 0) return line_to(curve.end());
        const double steps = std::ceil(
            std::max({1.0, std::sqrt(chord_error(curve) / settings_.tolerance), box.longer_side() / longest_}));
        if (steps > (curve.is_rational() ? 1 : most_steps)) {
            const auto [first, second] = split(curve, 0.5);
            add_curve(first, halvings_left - 1);
            return add_curve(second, halvings_left - 1);
        }
        for (int i = 1; i < int(steps); ++i) line_to(evaluate(curve, i / steps));
        line_to(curve.end());
    }

    void line_to(Point end) {
        const Point step = end - pen_;
        if (dot(step, step) < settings_.shortest * settings_.shortest) return;
        outline_.chords.push_back({pen_, end});
        pen_ = end;
        distances_ += std::min<double>(std::abs(step.x) + 2 * settings_.reach, settings_.width) *
                      std::min<double>(std::abs(step.y) + 2 * settings_.reach, settings_.height);
        if (outline_.chords.size() > max_chords || distances_ > max_distances) {
            refuse_too_large("the outline is too intricate for a field of this size and range: make them smaller");
        }
    }

    Flattening settings_;
    Box field_{{0, 0}, {settings_.width - 1.0, settings_.height - 1.0}};
    double longest_ = std::max(16.0, 2 * settings_.reach);  ///< Most of a longer diagonal's box is out of its reach.
    Outline outline_;
    Point pen_;
    double distances_ = 0;
};

}  // namespace

Outline flatten_boundary(const Glyph& glyph, const Affine& to_texels, const Flattening& flattening) {
    constexpr double farthest = 1e9;  // Doubles place an edge to a millionth of a texel there.
    Flattener flattener(flattening);
    double area = 0;
    std::vector<Bezier> curves;
    for (const Loop& loop : resolve_overlaps(glyph)) {
        curves.clear();
        curves.reserve(loop.size());
        for (const Piece& piece : loop) {
            curves.push_back(with_points(piece.curve, [&](int i) { return to_texels(piece.curve[i]); }));
            const auto is_near = [](Point point) { return dot(point, point) <= farthest * farthest; };
            if (!std::ranges::all_of(curves.back().points(), is_near)) {
                refuse_too_large("the outline reaches over {} pixels from its field", farthest);
            }
        }
        area += signed_area(curves);
        flattener.add_loop(curves);
    }
    return std::move(flattener).finish(area > 0);
}

}  // namespace glyphspline::field
