// Constraints are met by the range-space method (Nocedal and Wright, Numerical Optimization, chapter 16): the free step
// is corrected along H⁻¹a for each constraint's row a. So H stays banded even where a constraint ties distant points,
// as symmetry does, and a constraint costs one more substitution.

#include "fit/solve/model.hpp"

#include <algorithm>

namespace glyphspline::fitting {

void Model::prepare(const FitState& state, Knots knots) {
    unknowns_.assign(state.curves.front().spline, int(state.curves.size()), knots);
}

void Model::reset(const FitState& state) {
    state_ = &state;
    equations_.reset(unknowns_);
    rows_.clear();
}

void Model::add_square(int curve, const Residual& residual, double weight) {
    const MutableSpline& spline = state_->curves[curve].spline;
    std::array<int, std::size_t{2} * max_order> columns;
    std::array<double, std::size_t{2} * max_order> slopes;
    int count = 0;
    for (int i = 0; i < residual.point_count; ++i) {
        const int x = unknowns_.of_point(curve, spline.point_index(residual.first_point + i));
        if (x == Unknowns::fixed) continue;
        columns[count] = x, slopes[count++] = residual.gradient[i].x;
        columns[count] = x + 1, slopes[count++] = residual.gradient[i].y;
    }
    for (int i = 0; i < count; ++i) {
        const double weighted = weight * slopes[i];
        equations_.gradient[columns[i]] += weighted * residual.value;
        for (int j = 0; j <= i; ++j) {
            equations_.at(std::max(columns[i], columns[j]), std::min(columns[i], columns[j])) += weighted * slopes[j];
        }
    }
}

void Model::add_square(const std::array<int, 3>& breaks, const std::array<double, 3>& slopes, double residual,
                       double weight) {
    for (int i = 0; i < 3; ++i) {
        const int row = unknowns_.of_break(breaks[i]);
        if (row == Unknowns::fixed) continue;
        equations_.gradient[row] += weight * slopes[i] * residual;
        for (int j = 0; j < 3; ++j) {
            const int column = unknowns_.of_break(breaks[j]);
            if (column != Unknowns::fixed && column <= row)
                equations_.at(row, column) += weight * slopes[i] * slopes[j];
        }
    }
}

void Model::add_square(std::span<const Slope> slopes, double residual, double weight) {
    for (const auto& [column, slope] : slopes) {
        equations_.gradient[column] += weight * slope * residual;
        for (const auto& [row, other] : slopes) {
            if (row >= column) equations_.at(row, column) += weight * slope * other;
        }
    }
}

void Model::add_distances(int curve, const Samples& samples, const FootPoints& feet, const Weighting& weighting) {
    accumulate(state_->curves[curve].spline, unknowns_.of_segments(curve), samples, feet, weighting, equations_);
}

void Model::add_second_differences(int curve, double weight) {
    constexpr std::array stencil{1.0, -2.0, 1.0};
    state_->curves[curve].spline.for_each_second_difference([&](const std::array<int, 3>& points, Point difference) {
        std::array<int, 3> rows{};
        for (int i = 0; i < 3; ++i) rows[i] = unknowns_.of_point(curve, points[i]);
        for (int i = 0; i < 3; ++i) {
            if (rows[i] == Unknowns::fixed) continue;
            equations_.gradient[rows[i]] += weight * stencil[i] * difference.x;
            equations_.gradient[rows[i] + 1] += weight * stencil[i] * difference.y;
            for (int j = 0; j < 3; ++j) {
                if (rows[j] == Unknowns::fixed || rows[j] > rows[i]) continue;
                equations_.at(rows[i], rows[j]) += weight * stencil[i] * stencil[j];
                equations_.at(rows[i] + 1, rows[j] + 1) += weight * stencil[i] * stencil[j];
            }
        }
    });
}

Point Model::descent_direction(int curve, int point) const {
    const int x = unknowns_.of_point(curve, point);
    return -Point{equations_.gradient[x], equations_.gradient[x + 1]};
}

void Model::constrain(const LinearConstraint& constraint) {
    Row& row = rows_.emplace_back(Row{.value = -constraint.residual(*state_)});
    for (const auto& [curve, point, coefficient] : constraint.entries) {
        if (const int x = unknowns_.of_point(curve, point); x != Unknowns::fixed)
            row.entries.push_back({x, coefficient});
    }
}

void Model::hold(int curve, int point, Point direction) {
    const int x = unknowns_.of_point(curve, point);
    if (!rows_.empty()) return rows_.push_back({{{x, direction}}});
    // A stiff spring costs no substitution. It gives a little, which is harmless unless that could upset a constraint.
    constexpr double stiffness = 1e5;  // Beside weights that sum to 1.
    equations_.at(x, x) += stiffness * direction.x * direction.x;
    equations_.at(x + 1, x) += stiffness * direction.x * direction.y;
    equations_.at(x + 1, x + 1) += stiffness * direction.y * direction.y;
}

bool Model::solve(std::span<const double> damping, std::vector<double>& step) {
    if (!equations_.factor(damping)) return false;
    step.resize(unknowns_.count);
    std::ranges::transform(equations_.gradient, step.begin(), std::negate());
    equations_.solve(step);
    if (!rows_.empty()) satisfy_rows(step);
    return true;
}

double Model::Row::times(std::span<const double> step) const {
    double sum = 0;
    for (const auto& [x, coefficient] : entries) sum += dot(coefficient, Point{step[x], step[x + 1]});
    return sum;
}

/// Gram-Schmidt: each row's correction changes that row by 1, and leaves the rows before it satisfied.
void Model::satisfy_rows(std::vector<double>& step) const {
    constexpr double rounding = 1e-12;
    const auto add_multiple = [](std::vector<double>& sum, double factor, const std::vector<double>& term) {
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
    };
    std::vector<std::pair<const Row*, std::vector<double>>> corrections;
    for (const Row& row : rows_) {
        std::vector<double> correction(step.size());
        for (const auto& [x, coefficient] : row.entries)
            correction[x] += coefficient.x, correction[x + 1] += coefficient.y;
        equations_.solve(correction);
        const double alone = row.times(correction);
        for (const auto& [earlier, its_own] : corrections)
            add_multiple(correction, -earlier->times(correction), its_own);
        const double pivot = row.times(correction);
        if (!(pivot > rounding * alone)) continue;  // The earlier rows decide this one.
        for (double& entry : correction) entry /= pivot;
        add_multiple(step, row.value - row.times(step), correction);
        corrections.emplace_back(&row, std::move(correction));
    }
}

}  // namespace glyphspline::fitting
