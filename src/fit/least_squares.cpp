// Distances are measured along the normal, so a curve is free to slide along the
// source. That freedom of parameter is what lets few control points follow a shape.

#include "fit/least_squares.hpp"

#include "fit/interpolate.hpp"

namespace glyphspline::fitting {
namespace {

/// A polygon that bends by its own legs' length at every point costs this share of the squared tolerance.
constexpr double light_penalty = 0.02;

/// Calls `visit` with the indices of each three neighbouring points, and their second difference.
template <class Visitor>
void for_each_bend(const Draft& draft, Visitor&& visit) {
    const int count = int(draft.points.size());
    for (int i = 0; i < count - (draft.periodic ? 0 : 2); ++i) {
        const std::array at{i, draft.point_index(i + 1), draft.point_index(i + 2)};
        visit(at, draft.points[at[0]] - 2 * draft.points[at[1]] + draft.points[at[2]]);
    }
}

/// Puts each point on the source, where it pulls hardest.
void guess_points(Draft& draft, const Track& track, const std::vector<Pairing>& pairings) {
    draft.points.resize(draft.point_count());
    for (int i = 0; i < draft.point_count(); ++i) {
        double u = draft.greville(i);
        if (draft.periodic) u -= std::floor(u - pairings.front().parameter);
        draft.points[i] = track.at(interpolate(pairings, &Pairing::parameter, u, &Pairing::place)).position;
    }
    if (draft.periodic) return;
    draft.points.front() = track.stations.front().position;
    draft.points.back() = track.stations.back().position;
    // A lone parabola passes halfway between its chord and its middle point.
    if (draft.points.size() == 3) draft.points[1] = 2 * draft.points[1] - (draft.points[0] + draft.points[2]) / 2;
}

void keep_breaks_apart(std::vector<double>& breaks) {
    const int segments = int(breaks.size()) - 1;
    const double closest = 0.01 / segments;  // Any closer, and they would be a multiple knot in all but name.
    for (int i = 1; i < segments; ++i) breaks[i] = std::max(breaks[i], breaks[i - 1] + closest);
    for (int i = segments - 1; i > 0; --i) breaks[i] = std::min(breaks[i], breaks[i + 1] - closest);
}

double largest_error(const Attempt& attempt) {
    double largest = 0;
    for (int i = 0; i < attempt.samples.count; ++i) largest = std::max(largest, attempt.feet.error[i]);
    return largest;
}

}  // namespace

LeastSquares::LeastSquares(const Track& track, const Goal& goal)
    : track_(track), tolerance_(goal.tolerance), slip_(goal.tolerance * (goal.fast ? 3 : 1)), handles_(track, goal) {}

LeastSquares::Buffers& LeastSquares::buffers_of_this_thread() {
    thread_local Buffers buffers;
    return buffers;
}

void LeastSquares::prepare(const Draft& draft, bool free_knots) {
    buffers_.unknowns.assign(draft, free_knots);
    // Beyond a tenth of the length, a tolerance says no more about how closely to follow.
    const double share = std::min(tolerance_ / track_.length, 0.1);
    stiffness_ = light_penalty * draft.point_count() * share * share;
}

void LeastSquares::begin(const Draft& draft) {
    prepare(draft, true);
    damping_ = 0.03;
}

void LeastSquares::stiffen() {
    stiffness_ *= 3;
    damping_ = std::min(damping_, 0.03);
}

void LeastSquares::measure(Attempt& attempt) {
    project(attempt.draft, attempt.samples, slip_, attempt.feet, buffers_.scratch);
    attempt.error = largest_error(attempt);
}

void LeastSquares::add_penalty(const Draft& draft) {
    constexpr std::array stencil{1.0, -2.0, 1.0};
    for_each_bend(draft, [&](const std::array<int, 3>& at, Point bend) {
        for (int i = 0; i < 3; ++i) {
            const int row = buffers_.unknowns.of_point[at[i]];
            if (row == Unknowns::fixed) continue;
            buffers_.equations.gradient[row] += stiffness_ * stencil[i] * bend.x;
            buffers_.equations.gradient[row + 1] += stiffness_ * stencil[i] * bend.y;
            for (int j = 0; j < 3; ++j) {
                const int column = buffers_.unknowns.of_point[at[j]];
                if (column == Unknowns::fixed || column > row) continue;
                buffers_.equations.at(row, column) += stiffness_ * stencil[i] * stencil[j];
                buffers_.equations.at(row + 1, column + 1) += stiffness_ * stencil[i] * stencil[j];
            }
        }
    });
}

double LeastSquares::cost(const Draft& draft, const Samples& samples, const Feet& feet) const {
    double bending = 0;
    for_each_bend(draft, [&](const std::array<int, 3>& /*at*/, Point bend) { bending += dot(bend, bend); });
    return mean_square(samples, feet) + stiffness_ * bending;
}

bool LeastSquares::apply_step(Draft& draft) const {
    for (std::size_t i = 0; i < draft.points.size(); ++i) {
        if (const int x = buffers_.unknowns.of_point[i]; x != Unknowns::fixed)
            draft.points[i] += {buffers_.step[x], buffers_.step[x + 1]};
    }
    for (std::size_t i = 0; i < draft.breaks.size(); ++i) {
        if (const int knot = buffers_.unknowns.of_break[i]; knot != Unknowns::fixed)
            draft.breaks[i] += buffers_.step[knot];
    }
    keep_breaks_apart(draft.breaks);
    return handles_.confine(draft);
}

bool LeastSquares::fit_points(Attempt& attempt) {
    auto& [draft, samples, feet, error] = attempt;
    guess_points(draft, track_, pairings_of(attempt, track_));
    if (!handles_.confine(draft)) return false;
    prepare(draft, false);
    buffers_.equations.reset(buffers_.unknowns);

    // The source's own directions keep the problem linear. A little weight along them keeps the feet near their guess.
    constexpr double weight_along = 0.01;
    std::ranges::fill(samples.weight, 1.0 / samples.count);
    for (int i = 0; i < samples.count; ++i) {
        const Point tangent = normalized(track_.at(samples.place[i]).velocity);
        feet.normal_x[i] = -tangent.y;
        feet.normal_y[i] = tangent.x;
    }
    accumulate(draft, buffers_.unknowns, samples, feet, weight_along, buffers_.equations);
    add_penalty(draft);
    handles_.brace(draft, buffers_.unknowns, buffers_.equations);

    constexpr double against_singularity = 1e-9;
    buffers_.diagonal.assign(buffers_.unknowns.count, against_singularity);
    return buffers_.equations.solve(buffers_.diagonal, buffers_.step) && apply_step(draft);
}

bool LeastSquares::solve_damped(const Draft& draft) {
    // Sliding by d strays by about d^2 / length, so the linear model holds for steps of sqrt(tolerance * length).
    buffers_.diagonal.assign(buffers_.unknowns.count, damping_ * tolerance_ / track_.length);
    const int segments = draft.segment_count();
    for (int i = 1; i < segments; ++i) {
        // A knot slides the curve by part of its own move, and must go gently beside a short span.
        const double room = std::min(draft.breaks[i] - draft.breaks[i - 1], draft.breaks[i + 1] - draft.breaks[i]);
        buffers_.diagonal[buffers_.unknowns.of_break[i]] *=
            track_.length * track_.length * (0.3 + 0.03 / (room * segments));
    }
    return buffers_.equations.solve(buffers_.diagonal, buffers_.step);
}

double LeastSquares::step(Attempt& attempt) {
    auto& [draft, samples, feet, error] = attempt;
    buffers_.equations.reset(buffers_.unknowns);
    accumulate(draft, buffers_.unknowns, samples, feet, 0, buffers_.equations);
    add_penalty(draft);
    handles_.brace(draft, buffers_.unknowns, buffers_.equations);
    const double before = cost(draft, samples, feet);

    constexpr int most_tries = 4;
    constexpr double least_damping = 1e-3;
    for (int tries = 0; tries < most_tries; ++tries, damping_ *= 8) {
        buffers_.trial = draft;
        if (!solve_damped(draft) || !apply_step(buffers_.trial)) continue;
        buffers_.trial_feet.resize(samples.count);
        std::copy_n(feet.parameter.begin(), samples.count, buffers_.trial_feet.parameter.begin());
        project(buffers_.trial, samples, slip_, buffers_.trial_feet, buffers_.scratch);
        if (const double after = cost(buffers_.trial, samples, buffers_.trial_feet); after < before) {
            std::swap(draft, buffers_.trial);
            std::swap(feet, buffers_.trial_feet);
            error = largest_error(attempt);
            if (tries == 0) damping_ = std::max(damping_ / 3, least_damping);
            return 1 - after / before;
        }
    }
    return 0;
}

}  // namespace glyphspline::fitting
