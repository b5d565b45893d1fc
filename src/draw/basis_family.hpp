#pragma once

#include <optional>
#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// The basis functions of one degree on one knot vector, perhaps weighted or periodic.
class BasisFamily {
public:
    /// Throws Error unless the knots suit the degree, and there is no weight or a positive one for each function.
    BasisFamily(int degree, std::vector<double> knots, std::vector<double> weights = {});

    /// One function for each control point.
    explicit BasisFamily(const Spline& spline);

    [[nodiscard]] int degree() const { return degree_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool is_rational() const { return !weights_.empty(); }
    [[nodiscard]] bool is_periodic() const { return size_ + degree_ + 1 < knots_.size(); }
    [[nodiscard]] const std::vector<double>& knots() const { return knots_; }

    /// Where the functions sum to 1, if they do anywhere.
    [[nodiscard]] std::optional<Interval> domain() const;

    /// Where they mean something: from the first knot to the last, or with weights or a period just the domain.
    [[nodiscard]] Interval range() const;

    /// One for each function; within the domain if it is periodic.
    [[nodiscard]] std::vector<double> greville() const;

    /// The `nth` derivative of each function. Throws Error if `u` lies outside the range.
    [[nodiscard]] std::vector<double> at(double u, int nth = 0, Side side = Side::right) const;

private:
    [[nodiscard]] std::vector<double> polynomial_at(double u, int nth, Side side) const;

    int degree_;
    std::vector<double> knots_;  ///< A periodic family's are wrapped, and its last functions continue its first.
    std::vector<double> weights_;
    std::size_t size_;
};

}  // namespace glyphspline
