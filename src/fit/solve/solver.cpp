// Distances are measured along the normal, so a curve is free to slide along the
// source. That freedom of parameter is what lets few control points follow a shape.

#include "fit/solve/solver.hpp"

#include "fit/source/interpolate.hpp"

namespace glyphspline::fitting {
namespace {

/// A polygon that bends by its own legs' length at every point costs this share of the squared tolerance.
constexpr double light_penalty = 0.02;

/// Calls `visit` with the indices of each three neighbouring points, and their second difference.
template <class Visitor>
void for_each_bend(const MutableSpline& spline, Visitor&& visit) {
    const int count = int(spline.points.size());
    for (int i = 0; i < count - (spline.periodic ? 0 : 2); ++i) {
        const std::array at{i, spline.point_index(i + 1), spline.point_index(i + 2)};
        visit(at, spline.points[at[0]] - 2 * spline.points[at[1]] + spline.points[at[2]]);
    }
}

/// Puts each point on the source, where it pulls hardest.
void guess_points(MutableSpline& spline, const Target& target, const std::vector<Pairing>& pairings) {
    spline.points.resize(spline.point_count());
    for (int i = 0; i < spline.point_count(); ++i) {
        double u = spline.greville(i);
        if (spline.periodic) u -= std::floor(u - pairings.front().u);
        spline.points[i] = target.at(interpolate(pairings, &Pairing::u, u, &Pairing::t)).position;
    }
    if (spline.periodic) return;
    spline.points.front() = target.samples.front().position;
    spline.points.back() = target.samples.back().position;
    // A lone parabola passes halfway between its chord and its middle point.
    if (spline.points.size() == 3) spline.points[1] = 2 * spline.points[1] - (spline.points[0] + spline.points[2]) / 2;
}

void keep_breaks_apart(std::vector<double>& breaks) {
    const int segments = int(breaks.size()) - 1;
    const double closest = 0.01 / segments;  // Any closer, and they would be a multiple knot in all but name.
    for (int i = 1; i < segments; ++i) breaks[i] = std::max(breaks[i], breaks[i - 1] + closest);
    for (int i = segments - 1; i > 0; --i) breaks[i] = std::min(breaks[i], breaks[i + 1] - closest);
}

double largest_error(const FitState& state) {
    double largest = 0;
    for (int i = 0; i < state.samples.count; ++i) largest = std::max(largest, state.feet.error[i]);
    return largest;
}

}  // namespace

Solver::Solver(const Target& target, const Goal& goal)
    : target_(target),
      tolerance_(goal.tolerance),
      foot_tolerance_(goal.tolerance * (goal.fast ? 3 : 1)),
      handles_(target, goal) {}

Solver::Buffers& Solver::buffers_of_this_thread() {
    thread_local Buffers buffers;
    return buffers;
}

void Solver::prepare(const MutableSpline& spline, bool free_knots) {
    buffers_.unknowns.assign(spline, free_knots);
    // Beyond a tenth of the length, a tolerance says no more about how closely to follow.
    const double share = std::min(tolerance_ / target_.length, 0.1);
    stiffness_ = light_penalty * spline.point_count() * share * share;
}

void Solver::begin(const MutableSpline& spline) {
    prepare(spline, true);
    damping_ = 0.03;
}

void Solver::stiffen() {
    stiffness_ *= 3;
    damping_ = std::min(damping_, 0.03);
}

void Solver::measure(FitState& state) {
    project(state.spline, state.samples, foot_tolerance_, state.feet, buffers_.scratch);
    state.error = largest_error(state);
}

void Solver::add_penalty(const MutableSpline& spline) {
    constexpr std::array stencil{1.0, -2.0, 1.0};
    for_each_bend(spline, [&](const std::array<int, 3>& at, Point bend) {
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

double Solver::cost(const MutableSpline& spline, const Samples& samples, const FootPoints& feet) const {
    double bending = 0;
    for_each_bend(spline, [&](const std::array<int, 3>& /*at*/, Point bend) { bending += dot(bend, bend); });
    return mean_square(samples, feet) + stiffness_ * bending;
}

bool Solver::apply_step(MutableSpline& spline) const {
    for (std::size_t i = 0; i < spline.points.size(); ++i) {
        if (const int x = buffers_.unknowns.of_point[i]; x != Unknowns::fixed)
            spline.points[i] += {buffers_.step[x], buffers_.step[x + 1]};
    }
    for (std::size_t i = 0; i < spline.breaks.size(); ++i) {
        if (const int knot = buffers_.unknowns.of_break[i]; knot != Unknowns::fixed)
            spline.breaks[i] += buffers_.step[knot];
    }
    keep_breaks_apart(spline.breaks);
    return handles_.confine(spline);
}

bool Solver::fit_points(FitState& state) {
    auto& [spline, samples, feet, error] = state;
    guess_points(spline, target_, pairings_of(state, target_));
    if (!handles_.confine(spline)) return false;
    prepare(spline, false);
    buffers_.equations.reset(buffers_.unknowns);

    // The source's own directions keep the problem linear. A little weight along them keeps the feet near their guess.
    constexpr double weight_along = 0.01;
    std::ranges::fill(samples.weight, 1.0 / samples.count);
    for (int i = 0; i < samples.count; ++i) {
        const Point tangent = normalized(target_.at(samples.t[i]).velocity);
        feet.normal_x[i] = -tangent.y;
        feet.normal_y[i] = tangent.x;
    }
    accumulate(spline, buffers_.unknowns, samples, feet, weight_along, buffers_.equations);
    add_penalty(spline);
    handles_.brace(spline, buffers_.unknowns, buffers_.equations);

    constexpr double against_singularity = 1e-9;
    buffers_.diagonal.assign(buffers_.unknowns.count, against_singularity);
    return buffers_.equations.solve(buffers_.diagonal, buffers_.step) && apply_step(spline);
}

bool Solver::solve_damped(const MutableSpline& spline) {
    // Sliding by d strays by about d^2 / length, so the linear model holds for steps of sqrt(tolerance * length).
    buffers_.diagonal.assign(buffers_.unknowns.count, damping_ * tolerance_ / target_.length);
    const int segments = spline.segment_count();
    for (int i = 1; i < segments; ++i) {
        // A knot slides the curve by part of its own move, and must go gently beside a short span.
        const double room = std::min(spline.breaks[i] - spline.breaks[i - 1], spline.breaks[i + 1] - spline.breaks[i]);
        buffers_.diagonal[buffers_.unknowns.of_break[i]] *=
            target_.length * target_.length * (0.3 + 0.03 / (room * segments));
    }
    return buffers_.equations.solve(buffers_.diagonal, buffers_.step);
}

double Solver::step(FitState& state) {
    auto& [spline, samples, feet, error] = state;
    buffers_.equations.reset(buffers_.unknowns);
    accumulate(spline, buffers_.unknowns, samples, feet, 0, buffers_.equations);
    add_penalty(spline);
    handles_.brace(spline, buffers_.unknowns, buffers_.equations);
    const double before = cost(spline, samples, feet);

    constexpr int most_tries = 4;
    constexpr double least_damping = 1e-3;
    for (int tries = 0; tries < most_tries; ++tries, damping_ *= 8) {
        buffers_.trial = spline;
        if (!solve_damped(spline) || !apply_step(buffers_.trial)) continue;
        buffers_.trial_feet.resize(samples.count);
        std::copy_n(feet.u.begin(), samples.count, buffers_.trial_feet.u.begin());
        project(buffers_.trial, samples, foot_tolerance_, buffers_.trial_feet, buffers_.scratch);
        if (const double after = cost(buffers_.trial, samples, buffers_.trial_feet); after < before) {
            std::swap(spline, buffers_.trial);
            std::swap(feet, buffers_.trial_feet);
            error = largest_error(state);
            if (tries == 0) damping_ = std::max(damping_ / 3, least_damping);
            return 1 - after / before;
        }
    }
    return 0;
}

}  // namespace glyphspline::fitting
