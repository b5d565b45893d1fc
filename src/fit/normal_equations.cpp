#include "fit/normal_equations.hpp"

#include <algorithm>
#include <numeric>

namespace glyphspline::fitting {

void Unknowns::assign(const Draft& draft, bool free_knots) {
    const int points = draft.point_count();
    const int segments = draft.segment_count();
    count = 0;
    of_point.assign(points, fixed);
    of_break.assign(segments + 1, fixed);
    int next_break = free_knots ? 1 : segments;
    for (int i = 0; i < points; ++i) {
        if (draft.periodic || (0 < i && i < points - 1)) of_point[i] = std::exchange(count, count + 2);
        while (next_break < segments && (draft.span_of(next_break) + draft.degree / 2 <= i + 1 || i == points - 1)) {
            of_break[next_break++] = count++;
        }
    }

    first_coupled.resize(count);
    std::iota(first_coupled.begin(), first_coupled.end(), 0);
    for (int segment = 0; segment < segments; ++segment) {
        const int span = draft.span_of(segment);
        const auto for_each_unknown = [&](auto&& visit) {
            for (int i = 0; i <= draft.degree; ++i) {
                const int x = of_point[draft.point_index(span + i)];
                if (x != fixed) visit(x), visit(x + 1);
            }
            for (int i = 1 - draft.degree; free_knots && i <= draft.degree; ++i) {
                const int knot = of_break[draft.knot_source(span + i).break_index];
                if (knot != fixed) visit(knot);
            }
        };
        int first = count;
        for_each_unknown([&](int unknown) { first = std::min(first, unknown); });
        for_each_unknown([&](int unknown) { first_coupled[unknown] = std::min(first_coupled[unknown], first); });
    }
}

void NormalEquations::reset(const Unknowns& unknowns) {
    firsts_ = unknowns.first_coupled;
    origins_.resize(unknowns.count);
    int size = 0;
    for (int row = 0; row < unknowns.count; ++row) {
        origins_[row] = size - firsts_[row];
        size += row + 1 - firsts_[row];
    }
    entries_.assign(size, 0);
    gradient.assign(unknowns.count, 0);
}

bool NormalEquations::solve(std::span<const double> damping, std::vector<double>& step) {
    const int count = int(gradient.size());
    factor_.resize(entries_.size());
    inverse_pivots_.resize(count);
    step.resize(count);
    double* const factor = factor_.data();
    for (int row = 0; row < count; ++row) {
        const int mine = origins_[row];
        double pivot = entries_[mine + row] + damping[row];
        double value = -gradient[row];
        for (int column = firsts_[row]; column < row; ++column) {
            const int theirs = origins_[column];
            double sum = entries_[mine + column];
            for (int k = std::max(firsts_[row], firsts_[column]); k < column; ++k) {
                sum -= factor[mine + k] * factor[theirs + k];
            }
            sum *= inverse_pivots_[column];
            factor[mine + column] = sum;
            pivot -= sum * sum;
            value -= sum * step[column];
        }
        if (!(pivot > 0)) return false;
        inverse_pivots_[row] = 1 / std::sqrt(pivot);
        step[row] = value * inverse_pivots_[row];
    }
    for (int row = count - 1; row >= 0; --row) {
        const double value = step[row] *= inverse_pivots_[row];
        for (int column = firsts_[row]; column < row; ++column) step[column] -= factor[origins_[row] + column] * value;
    }
    return true;
}

}  // namespace glyphspline::fitting
