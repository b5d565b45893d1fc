// A piece gets the fewest handles that hold it once they are rounded. If no single curve will do it is split in two,
// and failing that the longest curve that fits is taken from its start, greedily.

#include "grid/piece_fit.hpp"

#include <algorithm>
#include <optional>

#include "grid/pieces.hpp"

namespace glyphspline::grid {
namespace {

using fitting::Sample;
using Points = std::vector<GridPoint>;

class PieceFitter {
public:
    PieceFitter(const fitting::SourceCurve& source, Aim aim, Curves curves)
        : source_(source), aim_(aim.distance), density_(aim.sample_density), degree_(int(curves)) {}

    /// Appends one part, or two balanced ones if they reach the end. Else it takes the longest part, and goes on.
    void fit(Stretch stretch, End start, const End& end, Points& points) const {
        while (!append(in_one(stretch, start, end), points) && !append(in_two(stretch, start, end), points)) {
            const auto [joint, part] = longest_part(stretch, start);
            append(part, points);
            stretch = stretch.subspan(joint);
            start = going_on(part, stretch.front());
        }
    }

private:
    static bool append(const Points& part, Points& points) {
        if (!part.empty()) points.insert(points.end(), part.begin() + 1, part.end());
        return !part.empty();
    }

    [[nodiscard]] End stopping_at(const Sample& sample) const {
        return {nearest_on_grid(sample.position), -direction_at(source_, sample.t), Tangent::preferred};
    }

    [[nodiscard]] End going_on(const Points& part, const Sample& sample) const {
        const GridPoint& before = part[part.size() - 2];
        if (before.on_curve) return {part.back().at, direction_at(source_, sample.t), Tangent::preferred};
        const Point direction = normalized(part.back().at - before.at);
        return {part.back().at, direction, is_axis_aligned(direction) ? Tangent::axis_aligned : Tangent::required};
    }

    /// Of the inner samples around this share of the stretch, the one at which the curve passes closest to a grid
    /// point.
    [[nodiscard]] std::size_t joint_near(Stretch stretch, double share) const {
        const auto miss = [&](std::size_t i) {
            return std::abs(
                cross(direction_at(source_, stretch[i].t), nearest_on_grid(stretch[i].position) - stretch[i].position));
        };
        const std::size_t last = stretch.size() - 2;
        const std::size_t reach = std::min(stretch.size() / 12, std::size_t{3});
        const double u = std::lerp(stretch.front().u, stretch.back().u, share);
        const Stretch inner = stretch.subspan(1, last);
        const std::size_t index =
            std::max<std::size_t>(std::ranges::upper_bound(inner, u, {}, &Sample::u) - inner.begin(), 1);
        std::size_t best = index;
        for (std::size_t i = index > reach ? index - reach : 1; i <= std::min(index + reach, last); ++i) {
            if (miss(i) < miss(best)) best = i;
        }
        return best;
    }

    [[nodiscard]] std::optional<GridCurve> with_handles(Stretch stretch, const End& start, const End& end,
                                                        int count) const {
        GridCurve curve(degree_, aim_);
        curve.guess(source_, stretch, start, end, count, density_);
        if (!fit_on_grid(curve)) return std::nullopt;
        return curve;
    }

    [[nodiscard]] std::optional<GridCurve> fewest_handles(Stretch stretch, const End& start, const End& end) const {
        if (degree_ == 3) return with_handles(stretch, start, end, 2);
        const int most = std::min(most_handles, int(distance(start.at, end.at) / 2) + 1);
        for (int count = 1; count <= most; ++count) {
            std::optional<GridCurve> curve = with_handles(stretch, start, end, count);
            if (!curve) continue;
            if (kink_of(*curve) <= unseen_kink || count == most) return curve;
            const std::optional<GridCurve> freer = with_handles(stretch, start, end, count + 1);
            return freer && kink_of(*freer) < kink_of(*curve) / 2 ? freer : curve;
        }
        return std::nullopt;
    }

    /// Empty if one cubic, one run of quadratics or one line will not do.
    [[nodiscard]] Points in_one(Stretch stretch, const End& start, const End& end) const {
        Points points{{start.at}, {end.at}};
        if (start.at == end.at && stretch.size() == 2) return points;
        if (const auto curve = start.at == end.at ? std::nullopt : fewest_handles(stretch, start, end)) {
            for (int i = 1; i <= curve->handle_count(); ++i)
                points.insert(points.end() - 1, {curve->points()[i], false});
            return points;
        }
        // A line would kink at smooth joints, so it stands only for what is too short to show that.
        constexpr double longest_line = 6;
        const auto is_near = [&](const Sample& sample) {
            return distance_to_segment(sample.position, start.at, end.at) <= std::max(aim_, 0.75);
        };
        const bool is_short = distance(start.at, end.at) <= longest_line && std::ranges::all_of(stretch, is_near);
        return is_short || stretch.size() == 2 ? points : Points();
    }

    [[nodiscard]] Points in_two(Stretch stretch, const End& start, const End& end) const {
        for (const double share : {0.5, 0.35, 0.65}) {
            const std::size_t joint = joint_near(stretch, share);
            Points points = in_one(stretch.first(joint + 1), start, stopping_at(stretch[joint]));
            if (points.empty()) continue;
            if (append(in_one(stretch.subspan(joint), going_on(points, stretch[joint]), end), points)) return points;
        }
        return {};
    }

    /// By bisection. A single chord always gives a part.
    [[nodiscard]] std::pair<std::size_t, Points> longest_part(Stretch stretch, const End& start) const {
        const auto up_to = [&](std::size_t joint) {
            return in_one(stretch.first(joint + 1), start, stopping_at(stretch[joint]));
        };
        std::size_t reached = 1;
        Points best;
        for (std::size_t failed = stretch.size() - 1; failed - reached > 1 + reached / 8;) {
            const std::size_t joint = (reached + failed) / 2;
            if (Points part = up_to(joint); part.empty()) {
                failed = joint;
            } else {
                reached = joint;
                best = std::move(part);
            }
        }
        return {reached, best.empty() ? up_to(reached) : best};
    }

    const fitting::SourceCurve& source_;
    double aim_;
    int density_;
    int degree_;
};

}  // namespace

std::vector<GridPoint> fit_between(std::span<const Bezier> segments, End start, End end, Aim aim, Curves curves) {
    const fitting::SourceCurve source = parametrize(segments, aim.distance / 50);
    Points points{{start.at}};
    PieceFitter(source, aim, curves).fit(source.samples, start, end, points);
    return points;
}

}  // namespace glyphspline::grid
