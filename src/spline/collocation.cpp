// Interpolation is a banded system. A periodic spline's band wraps round the matrix's corners, but numbering the
// unknowns from both ends in turn folds it into a plain band of twice the width, so one solver serves both.

#include "spline/collocation.hpp"

#include <algorithm>
#include <cmath>

namespace glyphspline {
namespace {

/// Gaussian elimination with partial pivoting, on a matrix with no entry more than `width` from its diagonal.
class BandedSystem {
public:
    BandedSystem(std::ptrdiff_t size, std::ptrdiff_t width)
        : size_(size), width_(width), entries_(size * (3 * width + 1)), values_(size) {}

    /// Exchanging rows can spread a row another `width` to the right, so there is room for that.
    double& at(std::ptrdiff_t row, std::ptrdiff_t column) { return entries_[3 * width_ * row + width_ + column]; }
    Homogeneous& value(std::ptrdiff_t row) { return values_[row]; }

    std::vector<Homogeneous> solve() && {
        for (std::ptrdiff_t column = 0; column < size_; ++column) eliminate(column);
        for (std::ptrdiff_t row = size_ - 1; row >= 0; --row) {
            Homogeneous rest = values_[row];
            for (std::ptrdiff_t k = row + 1; k < reach(row, 2); ++k) rest = rest - at(row, k) * values_[k];
            values_[row] = {rest.scaled / at(row, row), rest.weight / at(row, row)};
        }
        return std::move(values_);
    }

private:
    [[nodiscard]] std::ptrdiff_t reach(std::ptrdiff_t from, int widths) const {
        return std::min(from + widths * width_ + 1, size_);
    }

    void eliminate(std::ptrdiff_t column) {
        // The two halves of a folded band are coupled by terms that fade away, and would end as slow denormals.
        constexpr double negligible = 1e-100;
        std::ptrdiff_t pivot = column;
        for (std::ptrdiff_t row = column + 1; row < reach(column, 1); ++row) {
            if (std::abs(at(row, column)) > std::abs(at(pivot, column))) pivot = row;
        }
        for (std::ptrdiff_t k = column; k < reach(column, 2); ++k) std::swap(at(column, k), at(pivot, k));
        std::swap(values_[column], values_[pivot]);
        for (std::ptrdiff_t row = column + 1; row < reach(column, 1); ++row) {
            const double factor = at(row, column) / at(column, column);
            if (std::abs(factor) < negligible) continue;
            for (std::ptrdiff_t k = column + 1; k < reach(column, 2); ++k) at(row, k) -= factor * at(column, k);
            values_[row] = values_[row] - factor * values_[column];
        }
    }

    std::ptrdiff_t size_;
    std::ptrdiff_t width_;
    std::vector<double> entries_;
    std::vector<Homogeneous> values_;
};

}  // namespace

ControlPolygon collocate(const Spline& blank, std::span<const Site> sites, bool rational) {
    const std::ptrdiff_t size = std::ssize(sites);
    const auto folded_index = [&](std::ptrdiff_t index) {
        if (!blank.is_periodic()) return index;
        index = wrap(index, size);
        return 2 * index < size ? 2 * index : 2 * (size - index) - 1;
    };
    const std::ptrdiff_t first_row = blank.is_periodic() ? sites[0].location.span + blank.degree() / 2 : 0;

    std::ptrdiff_t width = 0;
    for (std::ptrdiff_t i = 0; i < size; ++i) {
        for (int k = 0; k <= blank.degree(); ++k) {
            width = std::max(width, std::abs(folded_index(first_row + i) - folded_index(sites[i].location.span + k)));
        }
    }
    BandedSystem system(size, width);
    for (std::ptrdiff_t i = 0; i < size; ++i) {
        const std::ptrdiff_t row = folded_index(first_row + i);
        const auto basis = local_basis(blank, sites[i].location);
        for (int k = 0; k <= blank.degree(); ++k) system.at(row, folded_index(sites[i].location.span + k)) = basis[k];
        system.value(row) = sites[i].value;
    }

    const std::vector<Homogeneous> solution = std::move(system).solve();
    ControlPolygon polygon(size, rational);
    for (std::ptrdiff_t i = 0; i < size; ++i) polygon.set(i, solution[folded_index(i)]);
    return polygon;
}

}  // namespace glyphspline
