// Sliding a handle along the curve hardly moves the curve, so several grid points will do for each. The handles take
// turns to move to the best of them, judged by the first-order change of the distances and by the turn at the joint.

#include <algorithm>

#include "geometry/regions.hpp"
#include "grid/arcs.hpp"
#include "grid/draft.hpp"

namespace glyphspline::grid {
namespace {

// Costs are in units of the squared aim, averaged over the probes.
constexpr double forbidden = 1e9;
constexpr double past_aim = 200;   // For each aim by which a probe passes the aim.
constexpr double new_extreme = 2;  // For a handle outside the box of the ends.

double turn_cost(const End& end, Point handle) {
    const Point leg = handle - end.at;
    const double along = dot(end.inward, leg);
    if (along <= 0 || handle != end.pin.value_or(handle)) return forbidden;
    const double slope = cross(end.inward, leg) / along;
    if (end.hold == Hold::level) return slope == 0 ? 0 : forbidden;
    // The turn in radians that is worth about as much as the whole aim. The logarithm keeps a short handle, which
    // cannot help turning, from overriding the aim.
    const double scale = end.hold == Hold::firm ? 0.002 : end.hold == Hold::near ? 0.02 : 0.3;
    return std::log1p(slope * slope / (scale * scale));
}

class Search {
public:
    Search(Draft& draft, double aim) : draft_(draft), aim_(aim) {
        box_.include(draft.start.at);
        box_.include(draft.end.at);
    }

    /// True if the handle has moved.
    bool improve(int handle) {
        int reach = 1;
        draft_.for_each_end([&](const End& end, int own) {
            if (own == handle) reach = std::max(reach, end.hold == Hold::firm ? 5 : 2);
        });
        const Point from = draft_.points[handle];
        Point best = from;
        double least = place_cost(handle, from) + distance_cost(handle, {});
        for (int x = -reach; x <= reach; ++x) {
            for (int y = -reach; y <= reach; ++y) {
                const Point move{double(x), double(y)};
                double cost = place_cost(handle, from + move);
                if (cost < least) cost += distance_cost(handle, move);
                if (cost < least) least = cost, best = from + move;
            }
        }
        if (best == from) return false;
        draft_.points[handle] = best;
        draft_.measure();
        return true;
    }

    /// Whether a handle makes an extreme that the guide lacks, with no settled joint to excuse it.
    [[nodiscard]] bool strays(int handle) const {
        bool is_excused = false;
        draft_.for_each_end([&](const End& end, int own) { is_excused |= own == handle && end.hold == Hold::firm; });
        // Each leg of a run of quadratics is one of its tangents, so none may turn back.
        Box allowed = box_;
        if (draft_.degree == 2 && handle > 1)
            (allowed = {draft_.end.at, draft_.end.at}).include(draft_.points[handle - 1]);
        return !is_excused && !contains(inflated(allowed, 1), draft_.points[handle]);
    }

private:
    [[nodiscard]] double place_cost(int handle, Point at) const {
        const Point chord = draft_.end.at - draft_.start.at;
        if (dot(at - draft_.points[handle - 1], chord) < 0 || dot(draft_.points[handle + 1] - at, chord) < 0) {
            return forbidden;
        }
        double cost = contains(box_, at) ? 0 : new_extreme;
        draft_.for_each_end([&](const End& end, int own) { cost += own == handle ? turn_cost(end, at) : 0; });
        return cost;
    }

    [[nodiscard]] double distance_cost(int handle, Point move) const {
        double squares = 0;
        double excess = 0;
        int count = 0;
        for (const Probe& probe : draft_.probes) {
            const int share = handle - probe.first;
            if (share < 0 || share > draft_.degree) continue;
            const double miss = (probe.offset.distance + probe.basis[share] * dot(probe.offset.normal, move)) / aim_;
            squares += miss * miss;
            excess += std::max(std::abs(miss) - 0.98, 0.0);
            ++count;
        }
        return squares / count + past_aim * excess;
    }

    Draft& draft_;
    double aim_;
    Box box_;
};

}  // namespace

bool snap(Draft& draft, double aim) {
    for (Point& point : draft.points) point = nearest_on_grid(point);
    draft.measure();
    Search search(draft, aim);
    const int count = draft.handle_count();
    for (int turn = 0, unmoved = 0; unmoved < count && turn < 4 * count; ++turn) {
        unmoved = search.improve(turn % count + 1) ? 1 : unmoved + 1;
    }
    bool is_sound = draft.advances();
    draft.for_each_end([&](const End& end, int own) { is_sound &= turn_cost(end, draft.points[own]) < forbidden; });
    for (int handle = 1; handle <= count; ++handle) is_sound &= !search.strays(handle);
    return is_sound;
}

}  // namespace glyphspline::grid
