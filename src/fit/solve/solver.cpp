// The Levenberg-Marquardt method, on distances that are measured along the normal at each sample's foot point. That
// leaves a curve free to slide along its source, and this freedom of parameter is what lets few control points follow a
// shape. Wang, Pottmann and Liu call it tangent distance minimisation ("Fitting B-spline curves to point clouds by
// curvature-based squared distance minimization", 2006), and show that it is a Gauss-Newton iteration, which is
// unstable without the damping.

#include "fit/solve/solver.hpp"

namespace glyphspline::fitting {
namespace {

constexpr double first_damping = 0.03;

double cost_of(const FitState& state, Objective objective, Model* model = nullptr) {
    double cost = 0;
    for (const Term* term : objective) {
        cost += term->evaluate(state, model);
        if (std::isinf(cost)) break;
    }
    return cost;
}

/// What a step changes, kept so that it can be taken back.
class Checkpoint {
public:
    void save(FitState& state) {
        curves_.resize(state.curves.size());
        error_ = state.error;
        for (auto saved = curves_.begin(); CurveState & curve : state.curves) {
            saved->spline = curve.spline;
            saved->error = curve.error;
            // Measuring reads only the feet's parameters, so the other columns need no copy.
            std::swap(saved->feet, curve.feet);
            curve.feet.resize(curve.samples.count);
            std::copy_n(saved->feet.u.begin(), curve.samples.count, curve.feet.u.begin());
            ++saved;
        }
    }

    void restore(FitState& state) {
        state.error = error_;
        for (auto saved = curves_.begin(); CurveState & curve : state.curves) {
            std::swap(curve.spline, saved->spline);
            std::swap(curve.feet, saved->feet);
            curve.error = saved->error;
            ++saved;
        }
    }

private:
    std::vector<CurveState> curves_;
    double error_ = 0;
};

}  // namespace

struct Solver::Buffers {
    Model model;
    Checkpoint checkpoint;
    std::vector<double> diagonal;
    std::vector<double> step;
};

/// Buffers pass from one solver of a thread to the next, so that steps allocate nothing.
std::unique_ptr<Solver::Buffers>& Solver::spare_buffers() {
    thread_local std::unique_ptr<Buffers> spare;
    return spare;
}

Solver::Solver(Problem problem) : problem_(std::move(problem)), buffers_(std::move(spare_buffers())) {
    if (!buffers_) buffers_ = std::make_unique<Buffers>();
}

Solver::~Solver() {
    spare_buffers() = std::move(buffers_);
}

void Solver::begin(const FitState& state, Knots knots) {
    buffers_->model.prepare(state, knots);
    knots_ = knots;
    damping_ = first_damping;
}

void Solver::relax_damping() {
    damping_ = std::min(damping_, first_damping);
}

double Solver::linearize(const FitState& state, Objective objective) {
    Model& model = buffers_->model;
    model.reset(state);
    const double cost = cost_of(state, objective, &model);
    if (problem_.constraints) {
        for (const LinearConstraint& constraint : problem_.constraints(state)) model.constrain(constraint);
    }
    for (int i = 0; i < std::ssize(problem_.ends); ++i) problem_.ends[i].hold_active(state.curves[i].spline, i, model);
    return cost;
}

bool Solver::solve_damped(const std::vector<double>& breaks) {
    auto& [model, checkpoint, diagonal, step] = *buffers_;
    // Sliding by d strays by about d^2 / length, so the linear model holds for steps of sqrt(tolerance * length).
    diagonal.assign(model.unknowns().count, damping_ * problem_.tolerance / problem_.length);
    const int segments = int(breaks.size()) - 1;
    for (int i = 1; knots_ == Knots::free && i < segments; ++i) {
        // A knot slides the curve by part of its own move, and must go gently beside a short span.
        const double room = std::min(breaks[i] - breaks[i - 1], breaks[i + 1] - breaks[i]);
        diagonal[model.unknowns().of_break(i)] *= problem_.length * problem_.length * (0.3 + 0.03 / (room * segments));
    }
    return model.solve(diagonal, step);
}

bool Solver::project_ends(FitState& state) const {
    for (std::size_t i = 0; i < problem_.ends.size(); ++i) {
        if (!problem_.ends[i].project(state.curves[i].spline)) return false;
    }
    return true;
}

/// A step misses them if they contradict each other, or if it has taken a handle out of its cone.
bool Solver::meets_constraints(const FitState& state) const {
    constexpr double rounding = 1e-9;
    return std::ranges::all_of(problem_.constraints(state), [&](const LinearConstraint& constraint) {
        double magnitude = 0;
        for (const auto& [curve, point, coefficient] : constraint.entries) {
            magnitude += norm(coefficient) * (norm(state.curves[curve].spline.points[point]) + problem_.length);
        }
        return std::abs(constraint.residual(state)) <= rounding * magnitude;
    });
}

bool Solver::apply_step(FitState& state) const {
    const Unknowns& unknowns = buffers_->model.unknowns();
    const std::vector<double>& step = buffers_->step;
    for (int curve = 0; curve < std::ssize(state.curves); ++curve) {
        MutableSpline& spline = state.curves[curve].spline;
        for (int i = 0; i < std::ssize(spline.points); ++i) {
            const int x = unknowns.of_point(curve, i);
            if (x != Unknowns::fixed) spline.points[i] += {step[x], step[x + 1]};
        }
        if (knots_ == Knots::fixed) continue;
        for (int i = 1; i < spline.segment_count(); ++i) spline.breaks[i] += step[unknowns.of_break(i)];
        spline.keep_breaks_apart();
    }
    for (std::size_t i = 0; i < problem_.symmetries.size(); ++i) problem_.symmetries[i].project(state.curves[i].spline);
    return project_ends(state) && (!problem_.constraints || meets_constraints(state)) &&
           (!problem_.is_admissible || problem_.is_admissible(state));
}

bool Solver::solve_linear(FitState& state, Objective objective) {
    if (!project_ends(state)) return false;
    begin(state, Knots::fixed);
    linearize(state, objective);
    auto& [model, checkpoint, diagonal, step] = *buffers_;
    constexpr double against_singularity = 1e-9;
    diagonal.assign(model.unknowns().count, against_singularity);
    return model.solve(diagonal, step) && apply_step(state);
}

double Solver::step(FitState& state, Objective objective) {
    constexpr int most_tries = 4;
    constexpr double least_damping = 1e-3;
    const double before = linearize(state, objective);
    if (std::isinf(before)) return 0;
    for (int tries = 0; tries < most_tries; ++tries, damping_ *= 8) {
        if (!solve_damped(state.breaks())) continue;
        buffers_->checkpoint.save(state);
        if (apply_step(state)) {
            measure(state);
            if (const double after = cost_of(state, objective); after < before) {
                if (tries == 0) damping_ = std::max(damping_ / 3, least_damping);
                return 1 - after / before;
            }
        }
        buffers_->checkpoint.restore(state);
    }
    return 0;
}

void Solver::minimize(FitState& state, Objective objective, int most_steps, double least_gain) {
    begin(state, Knots::fixed);
    for (int i = 0; i < most_steps; ++i) {
        if (step(state, objective) <= least_gain) return;
    }
}

}  // namespace glyphspline::fitting
