// Implied points fix the knots of a run of quadratics, so only its handles are free. They are found by Gauss-Newton
// steps on the distances along the guide's normals (tangent distance minimisation), which lets the curve slide along
// the guide. Lawson's reweighting then trades the least squares for a smaller worst distance.

#include "grid/draft.hpp"

#include <algorithm>
#include "geometry/small_system.hpp"

namespace glyphspline::grid {
namespace {

/// Of the squared distance from a handle to its ray, beside the probes' weights of about 1.
double stiffness(Hold hold) {
    return hold == Hold::loose ? 0.002 : hold == Hold::near ? 5 : 500;
}

Probe cubic_probe(double t) {
    const double s = 1 - t;
    return {0, {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t}};
}

Probe quadratic_probe(int span, int spans, double t) {
    const double before = (1 - t) * (1 - t) * (span == 0 ? 1 : 0.5);
    const double after = t * t * (span + 1 == spans ? 1 : 0.5);
    return {span, {before, 1 - before - after, after}};
}

/// The normal equations for the moves of the handles, x and y by turns.
class Equations {
public:
    Equations(int handles, double damping) : size_(2 * handles) {
        for (int i = 0; i < size_; ++i) {
            std::fill_n(upper_[i].begin(), size_, 0.0);
            upper_[i][i] = damping;
        }
    }

    /// Asks that `offset` vanish. It changes with the control points from `first` on, by their `shares`.
    void add(int first, std::span<const double> shares, Offset offset, double weight) {
        std::array<double, most_unknowns> row;
        const int from = std::max(2 * (first - 1), 0);
        const int to = std::min(2 * (first - 1 + int(shares.size())), size_);
        for (int i = from; i < to; ++i) {
            row[i] = shares[i / 2 + 1 - first] * (i % 2 == 0 ? offset.normal.x : offset.normal.y);
            right_[i] -= weight * row[i] * offset.distance;
            for (int j = from; j <= i; ++j) upper_[j][i] += weight * row[i] * row[j];
        }
    }

    void solve_and_move(std::span<Point> handles) {
        solve_positive_definite(upper_, right_, size_);
        for (std::size_t i = 0; i < handles.size(); ++i) handles[i] += {right_[2 * i], right_[2 * i + 1]};
    }

private:
    static constexpr int most_unknowns = 2 * most_handles;

    int size_;
    std::array<std::array<double, most_unknowns>, most_unknowns> upper_;
    std::array<double, most_unknowns> right_{};
};

/// How far a handle lies from where it should: across its ray and, if it is pinned, along it.
std::array<Offset, 2> misses_of(const End& end, Point handle) {
    const Point away = handle - end.pin.value_or(end.at);
    const Point along = end.pin ? end.inward : Point{};
    return {{{perpendicular(end.inward), cross(end.inward, away)}, {along, dot(along, away)}}};
}

double squared_misses(const Draft& draft) {
    double sum = 0;
    for (const Probe& probe : draft.probes) sum += probe.weight * probe.offset.distance * probe.offset.distance;
    draft.for_each_end([&](const End& end, int handle) {
        for (const Offset miss : misses_of(end, draft.points[handle])) {
            sum += stiffness(end.hold) * miss.distance * miss.distance;
        }
    });
    return sum;
}

/// A handle that shrinks away would meet any direction, and hide a kink in a tight bend.
bool has_handles(const Draft& draft) {
    const double shortest = 0.05 * distance(draft.start.at, draft.end.at) / draft.handle_count();
    bool both = true;
    draft.for_each_end([&](const End& end, int handle) {
        both &= dot(draft.points[handle] - end.at, end.inward) > (end.hold == Hold::loose ? 0 : shortest);
    });
    return both;
}

void step(Draft& draft, double damping) {
    Equations equations(draft.handle_count(), damping);
    for (const Probe& probe : draft.probes) {
        equations.add(probe.first, std::span(probe.basis).first(draft.degree + 1), probe.offset, probe.weight);
    }
    draft.for_each_end([&](const End& end, int handle) {
        for (const Offset miss : misses_of(end, draft.points[handle])) {
            equations.add(handle, std::array{1.0}, miss, stiffness(end.hold));
        }
    });
    equations.solve_and_move(std::span(draft.points).subspan(1, draft.handle_count()));
    draft.measure();
}

/// Levenberg's method: a step that makes things worse is taken back, and the next is shorter.
void descend(Draft& draft, int most_steps) {
    constexpr double least_damping = 1e-4;
    double damping = 10 * least_damping;
    double misses = squared_misses(draft);
    std::vector<Point> before;
    for (int i = 0; i < most_steps; ++i) {
        before = draft.points;
        step(draft, damping);
        if (const double now = squared_misses(draft); now < misses && draft.advances() && has_handles(draft)) {
            if (std::exchange(misses, now) < 1.1 * now) return;
            damping = std::max(damping / 4, least_damping);
        } else {
            draft.points = before;
            draft.measure();
            damping *= 10;
        }
    }
}

void stress_worst_probes(Draft& draft) {
    const double floor = draft.error() / 8;
    double total = 0;
    for (Probe& probe : draft.probes) total += probe.weight *= std::abs(probe.offset.distance) + floor;
    for (Probe& probe : draft.probes) probe.weight *= double(draft.probes.size()) / total;
}

}  // namespace

Draft::Draft(Guide followed, End from, End to, int curve_degree, int handles, int density)
    : guide(followed), start(from), end(to), degree(curve_degree), points{from.at} {
    const int spans = degree == 3 ? 1 : handles;
    if (degree == 3) {
        const double reach = distance(start.at, end.at) / 3;
        points.insert(points.end(), {start.at + reach * start.inward, end.at + reach * end.inward});
    }
    for (int span = 0; degree == 2 && span < spans; ++span) {
        const auto at = [&](double t) { return point_at(guide, (span + t) / spans); };
        points.push_back(2 * at(0.5) - (at(0) + at(1)) / 2);
    }
    points.push_back(end.at);

    const int per_span = density * (spans == 1 ? 6 * degree : 7);
    probes.reserve(per_span * spans);
    for (int i = 1; i < per_span * spans; ++i) {
        const double t = double(i % per_span) / per_span;
        probes.push_back(degree == 3 ? cubic_probe(t) : quadratic_probe(i / per_span, spans, t));
        probes.back().chord = chord_at(guide, double(i) / (per_span * spans));
    }
    measure();
}

void Draft::measure() {
    for (Probe& probe : probes) {
        Point point;
        for (int i = 0; i <= degree; ++i) point += probe.basis[i] * points[probe.first + i];
        probe.offset = offset_from(guide, point, probe.chord);
    }
}

double Draft::error() const {
    double worst = 0;
    for (const Probe& probe : probes) worst = std::max(worst, std::abs(probe.offset.distance));
    return worst;
}

bool Draft::advances() const {
    const Point chord = end.at - start.at;
    const auto goes_back = [&](Point from, Point to) { return !(dot(to - from, chord) >= 0); };
    return std::ranges::adjacent_find(points, goes_back) == points.end();
}

void optimize(Draft& draft, double aim) {
    descend(draft, 8);
    for (int round = 0; round < 3 && draft.error() > 0.7 * aim && draft.error() < 1.7 * aim; ++round) {
        stress_worst_probes(draft);
        descend(draft, 2);
    }
}

}  // namespace glyphspline::grid
