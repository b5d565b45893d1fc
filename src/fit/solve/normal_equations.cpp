// B-splines have local support, so the normal equations are banded. They are stored and factored by their envelope,
// which also holds the few full rows of a periodic spline.

#include "fit/solve/normal_equations.hpp"

#include <algorithm>

#include "fit/solve/samples.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fit/solve/normal_equations.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace glyphspline::fitting::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, block> tag;

/// Factors the matrix as L D L^T, a column at a time. `factor` gets L D.
/// Columns are worked on in whole blocks, which are zero below the band.
bool factor_on_target(const Unknowns& unknowns, const int* origins, const double* matrix, const double* damping,
                      double* factor, double* inverse_pivots, double* multipliers) {
    const int lanes = int(hn::Lanes(tag));
    for (int j = 0; j < unknowns.count; ++j) {
        const int first = unknowns.first_coupled[j];
        for (int k = first; k < j; ++k) multipliers[k] = factor[origins[k] + j] * inverse_pivots[k];
        for (int row = j / block * block; row <= unknowns.last_coupled[j]; row += block) {
            int reaching = first;
            while (unknowns.last_coupled[reaching] < row) ++reaching;
            for (int at = row; at < row + block; at += lanes) {
                auto sum = hn::LoadU(tag, matrix + (origins[j] + at));
                for (int k = reaching; k < j; ++k) {
                    sum = hn::NegMulAdd(hn::Set(tag, multipliers[k]), hn::LoadU(tag, factor + (origins[k] + at)), sum);
                }
                hn::StoreU(sum, tag, factor + (origins[j] + at));
            }
        }
        const double pivot = factor[origins[j] + j] + damping[j];
        if (!(pivot > 0)) return false;
        inverse_pivots[j] = 1 / pivot;
    }
    return true;
}

}  // namespace glyphspline::fitting::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace glyphspline::fitting {

HWY_EXPORT(factor_on_target);

void NormalEquations::reset(const Unknowns& unknowns) {
    unknowns_ = &unknowns;
    origins_.resize(unknowns.count);
    int size = 0;
    for (int column = 0; column < unknowns.count; ++column) {
        origins_[column] = size - column / block * block;
        size = origins_[column] + (unknowns.last_coupled[column] / block + 1) * block;
    }
    entries_.assign(size, 0);
    gradient.assign(unknowns.count, 0);
}

bool NormalEquations::factor(std::span<const double> damping) {
    const int count = unknowns_->count;
    factor_.resize(std::max(factor_.size(), entries_.size()));
    scratch_.resize(std::size_t{2} * count);
    return HWY_DYNAMIC_DISPATCH(factor_on_target)(*unknowns_, origins_.data(), entries_.data(), damping.data(),
                                                  factor_.data(), scratch_.data(), scratch_.data() + count);
}

void NormalEquations::solve(std::span<double> x) const {
    const int count = unknowns_->count;
    const double* const inverse_pivots = scratch_.data();
    // Each sum takes the unknown that was found last at its end, so that the sums overlap in the processor.
    for (int row = 0; row < count; ++row) {
        double sum = x[row];
        for (int k = unknowns_->first_coupled[row]; k < row; ++k) sum -= factor_[origins_[k] + row] * x[k];
        x[row] = sum * inverse_pivots[row];
    }
    for (int row = count - 1; row >= 0; --row) {
        double sum = 0;
        for (int k = unknowns_->last_coupled[row]; k > row; --k) sum += factor_[origins_[row] + k] * x[k];
        x[row] -= sum * inverse_pivots[row];
    }
}

}  // namespace glyphspline::fitting
#endif
