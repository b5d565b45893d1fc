#include "grid/follow.hpp"

#include <algorithm>
#include <optional>

#include "grid/arcs.hpp"

namespace glyphspline::grid {
namespace {

using Points = std::vector<GridPoint>;

constexpr double unseen_kink = 0.0075;  // In radians: 0.43°.

double kink_at(const End& end, Point handle) {
    return end.hold == Hold::firm ? std::abs(angle_between(end.inward, handle - end.at)) : 0;
}

double kink_of(const Draft& draft) {
    return std::max(kink_at(draft.start, draft.points[1]), kink_at(draft.end, draft.points[draft.handle_count()]));
}

/// The few grid points nearest to `handle` at which it would make no kink that shows.
std::vector<Point> smooth_places(const End& end, Point handle) {
    constexpr std::size_t most = 3;
    const double length = distance(end.at, handle);
    std::vector<Point> places;
    for (int step = 1; step < 6 * std::min(length, 50.0) && places.size() < most; ++step) {
        const double reach = length + (step % 2 == 0 ? step : -step) / 4.0;
        const Point place = nearest_on_grid(end.at + reach * end.inward);
        const bool is_new = std::ranges::find(places, place) == places.end();
        if (reach > 1 && is_new && kink_at(end, place) <= unseen_kink) places.push_back(place);
    }
    return places;
}

/// A free handle that points away from the other end would make a new extreme. True if it is now held level instead.
bool confine(End& end, Point handle, Point other_end) {
    if (end.hold == Hold::firm || end.hold == Hold::level) return false;
    const Point leg = handle - end.at;
    const Point chord = other_end - end.at;
    const auto strays = [](double own, double whole) { return own * whole < 0 && std::abs(own) > 0.5; };
    if (strays(leg.x, chord.x) == strays(leg.y, chord.y)) return false;
    end.inward = normalized(strays(leg.x, chord.x) ? Point{0, leg.y} : Point{leg.x, 0});
    end.hold = Hold::level;
    return true;
}

class Follower {
public:
    Follower(Aim aim, Curves curves) : aim_(aim.distance), density_(aim.probe_density), degree_(int(curves)) {}

    /// Appends one piece, or two balanced ones if they reach the end. Else it takes the longest piece, and goes on.
    void follow(Guide guide, End start, const End& end, Points& points) const {
        while (!append(in_one(guide, start, end), points) && !append(in_two(guide, start, end), points)) {
            const auto [joint, piece] = longest_piece(guide, start);
            append(piece, points);
            guide = guide.subspan(joint);
            start = going_on(piece, guide.front());
        }
    }

private:
    static bool append(const Points& piece, Points& points) {
        if (!piece.empty()) points.insert(points.end(), piece.begin() + 1, piece.end());
        return !piece.empty();
    }

    static End stopping_at(const Station& station) {
        return {nearest_on_grid(station.point), -station.tangent, Hold::near};
    }

    static End going_on(const Points& piece, const Station& station) {
        const GridPoint& before = piece[piece.size() - 2];
        if (before.on_curve) return {piece.back().at, station.tangent, Hold::near};
        const Point direction = normalized(piece.back().at - before.at);
        return {piece.back().at, direction, is_level(direction) ? Hold::level : Hold::firm};
    }

    /// Of the inner stations around `index`, the one at which the curve passes closest to a grid point.
    static std::size_t joint_near(Guide guide, std::size_t index) {
        const auto miss = [&](std::size_t i) {
            return std::abs(cross(guide[i].tangent, nearest_on_grid(guide[i].point) - guide[i].point));
        };
        const std::size_t last = guide.size() - 2;
        const std::size_t reach = std::min(guide.size() / 12, std::size_t{3});
        std::size_t best = index = std::clamp(index, std::size_t{1}, last);
        for (std::size_t i = index > reach ? index - reach : 1; i <= std::min(index + reach, last); ++i) {
            if (miss(i) < miss(best)) best = i;
        }
        return best;
    }

    [[nodiscard]] std::optional<Draft> with_handles(Guide guide, const End& start, const End& end, int count) const {
        Draft draft(guide, start, end, degree_, count, density_);
        optimize(draft, aim_);
        if (draft.error() > 1.1 * aim_) return std::nullopt;
        const bool start_is_held = confine(draft.start, draft.points[1], end.at);
        if (confine(draft.end, draft.points[count], start.at) || start_is_held) optimize(draft, aim_);
        if (!snap(draft, aim_) || draft.error() > aim_) return std::nullopt;
        if (count > 1) {
            smooth_out(draft, &Draft::start, 1);
            smooth_out(draft, &Draft::end, count);
        }
        return draft;
    }

    /// A short handle may have to go far to find its direction on the grid, and the others must then make up for it.
    void smooth_out(Draft& draft, End Draft::* side, int handle) const {
        if (kink_at(draft.*side, draft.points[handle]) <= unseen_kink) return;
        for (const Point place : smooth_places(draft.*side, draft.points[handle])) {
            Draft trial = draft;
            (trial.*side).pin = trial.points[handle] = place;
            trial.measure();
            optimize(trial, aim_);
            if (trial.error() > 1.1 * aim_ || !snap(trial, aim_) || trial.error() > aim_) continue;
            if (kink_of(trial) > kink_of(draft)) continue;
            draft = std::move(trial);
            return;
        }
    }

    [[nodiscard]] std::optional<Draft> fewest_handles(Guide guide, const End& start, const End& end) const {
        if (degree_ == 3) return with_handles(guide, start, end, 2);
        const int most = std::min(most_handles, int(distance(start.at, end.at) / 2) + 1);
        for (int count = 1; count <= most; ++count) {
            std::optional<Draft> draft = with_handles(guide, start, end, count);
            if (!draft) continue;
            if (kink_of(*draft) <= unseen_kink || count == most) return draft;
            const std::optional<Draft> freer = with_handles(guide, start, end, count + 1);
            return freer && kink_of(*freer) < kink_of(*draft) / 2 ? freer : draft;
        }
        return std::nullopt;
    }

    /// Empty if one cubic, one run of quadratics or one line will not do.
    [[nodiscard]] Points in_one(Guide guide, const End& start, const End& end) const {
        Points points{{start.at}, {end.at}};
        if (start.at == end.at && guide.size() == 2) return points;
        if (const auto draft = start.at == end.at ? std::nullopt : fewest_handles(guide, start, end)) {
            for (int i = 1; i <= draft->handle_count(); ++i) points.insert(points.end() - 1, {draft->points[i], false});
            return points;
        }
        // A line would kink at smooth joints, so it stands only for what is too short to show that.
        constexpr double longest_line = 6;
        const auto is_near = [&](const Station& station) {
            return distance_to_segment(station.point, start.at, end.at) <= std::max(aim_, 0.75);
        };
        const bool is_short = distance(start.at, end.at) <= longest_line && std::ranges::all_of(guide, is_near);
        return is_short || guide.size() == 2 ? points : Points();
    }

    [[nodiscard]] Points in_two(Guide guide, const End& start, const End& end) const {
        for (const double share : {0.5, 0.35, 0.65}) {
            const std::size_t joint = joint_near(guide, chord_at(guide, share));
            Points points = in_one(guide.first(joint + 1), start, stopping_at(guide[joint]));
            if (points.empty()) continue;
            if (append(in_one(guide.subspan(joint), going_on(points, guide[joint]), end), points)) return points;
        }
        return {};
    }

    /// By bisection. A single chord always gives a piece.
    [[nodiscard]] std::pair<std::size_t, Points> longest_piece(Guide guide, const End& start) const {
        const auto up_to = [&](std::size_t joint) {
            return in_one(guide.first(joint + 1), start, stopping_at(guide[joint]));
        };
        std::size_t reached = 1;
        Points best;
        for (std::size_t failed = guide.size() - 1; failed - reached > 1 + reached / 8;) {
            const std::size_t joint = (reached + failed) / 2;
            if (Points piece = up_to(joint); piece.empty()) {
                failed = joint;
            } else {
                reached = joint;
                best = std::move(piece);
            }
        }
        return {reached, best.empty() ? up_to(reached) : best};
    }

    double aim_;
    int density_;
    int degree_;
};

}  // namespace

std::vector<GridPoint> follow(Guide guide, End start, End end, Aim aim, Curves curves) {
    Points points{{start.at}};
    Follower(aim, curves).follow(guide, start, end, points);
    return points;
}

}  // namespace glyphspline::grid
