// An offset is the curve plus a multiple of its unit normal. So one cubic that follows the normal gives both sides, its
// error grows only with the width, and the offsets' cusps need no care.

#include "glyphspline/stroker.hpp"

#include <optional>

#include "paths/bend.hpp"
#include "paths/cubics.hpp"
#include "paths/outliner.hpp"
#include "paths/style.hpp"

namespace glyphspline {
namespace paths {
namespace {

/// The cubic that has the unit normal's ends, its directions there, and its middle.
Segment normals_of(const Segment& cubic, Point from, Point to, double turn) {
    const Point start = perpendicular(from);
    const Point end = perpendicular(to);
    const Point bulge = 8.0 / 3 * (perpendicular(normalized(velocity(cubic, 0.5))) - (start + end) / 2);
    const double sine = cross(from, to);
    const double first = cross(bulge, to);
    const double second = cross(bulge, from);
    // Near an inflection the handles would be wild.
    if (std::max(std::abs(first), std::abs(second)) >= turn * std::abs(sine)) return {start, start, end, end, 3};
    return {start, start + first / sine * from, end - second / sine * to, end, 3};
}

Edge offset_of(const Segment& cubic, const Segment& normals, double reach) {
    return {{cubic.start + reach * normals.start, cubic.first + reach * normals.first,
             cubic.second + reach * normals.second, cubic.end + reach * normals.end, 3}};
}

class Stroker {
public:
    Stroker(const StrokeStyle& style, double tolerance, Path& outline)
        : radius_(style.width / 2),
          tolerance_(tolerance),
          outliner_(style, tolerance / 4, [&outline, tolerance](std::span<const Edge> loop) {
              outline.move_to(loop.back().end);
              for (const Edge& edge : loop) append_cubics(edge, tolerance / 2, outline);
              outline.close();
          }) {}

    void draw(const Subpath& subpath) {
        halvings_left_ += halvings_a_segment * subpath.segments.size();
        outliner_.draw(subpath, [this](const Segment& cubic) { follow(cubic); });
    }

private:
    static constexpr std::size_t free_halvings = 500'000;
    static constexpr std::size_t halvings_a_segment = 16;

    void follow(const Segment& cubic) {
        const double magnitude = std::max(std::abs(cubic.start.x), std::abs(cubic.start.y));
        const double speck = std::max(tolerance_ / 4, rounding * magnitude / no_length_share);
        const Bend bend(cubic, no_length_share * speck);
        if (bend.length <= speck) return outliner_.line_to(cubic.end);
        if (const auto stretch = offsets_of(cubic, bend, no_length_share * speck)) return outliner_.curve_to(*stretch);
        if (halvings_left_-- == 0) {
            refuse_too_large("the stroke needs over a million curves at a tolerance of {:g}; raise that", tolerance_);
        }
        follow(part(cubic, 0, 0.5));
        follow(part(cubic, 0.5, 1));
    }

    [[nodiscard]] std::optional<Outliner::Stretch> offsets_of(const Segment& cubic, const Bend& bend,
                                                              double no_length) const {
        constexpr double widest_turn = 1.7;  // A quarter turn and a little. In more, a loop could pass unseen.
        if (bend.turn > widest_turn) return std::nullopt;
        if (outliner_.shows_evolutes() && bend.evolute_error(radius_) > tolerance_) return std::nullopt;
        const Point from = leaving(cubic, no_length);
        const Point to = arriving(cubic, no_length);
        const Segment normals = normals_of(cubic, from, to, bend.turn);
        if (!fits(normals, cubic, bend)) return std::nullopt;
        return {{cubic.end, from, to, {offset_of(cubic, normals, -radius_), offset_of(cubic, normals, radius_)}}};
    }

    [[nodiscard]] bool fits(const Segment& normals, const Segment& cubic, const Bend& bend) const {
        constexpr double share = 0.6;  // Of the tolerance. The rest is for what lies between the samples.
        const double inner_radius = bend.least_radius - radius_;
        return std::ranges::all_of(std::array{1.0 / 6, 1.0 / 3, 2.0 / 3, 5.0 / 6}, [&](double t) {
            const Point direction = normalized(velocity(cubic, t));
            const Point offset = radius_ * position(normals, t);
            const double across = std::abs(cross(direction, offset) - radius_);
            // A point that has only slid along the offset is off it by as much as that bends away.
            const double along = std::abs(dot(direction, offset));
            return across + (2 * inner_radius > along ? along * along / (2 * inner_radius) : along) <=
                   share * tolerance_;
        });
    }

    double radius_;
    double tolerance_;
    std::size_t halvings_left_ = free_halvings;
    Outliner outliner_;
};

}  // namespace
}  // namespace paths

Path stroke_outline(const Path& path, const StrokeStyle& style, double tolerance) {
    constexpr double finest_share = 1e-8;  // Of the width. A tight curve then takes thousands of segments.
    paths::check_style(style);
    paths::check_path_tolerance(tolerance);
    if (tolerance < finest_share * style.width) {
        refuse_too_large("a tolerance of {:g} is too fine for a stroke {:g} wide; the finest is {:g}", tolerance,
                         style.width, finest_share * style.width);
    }
    Path outline;
    if (style.width == 0) return outline;
    paths::Stroker stroker(style, tolerance, outline);
    paths::DashBudget budget{max_dashes};
    paths::for_each_dash(path, style, tolerance, budget, [&](const paths::Subpath& dash) { stroker.draw(dash); });
    return outline;
}

}  // namespace glyphspline
