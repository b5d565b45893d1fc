#include "draw/basis_family.hpp"

#include <numeric>

#include "error/refuse.hpp"
#include "glyphspline/basis.hpp"
#include "glyphspline/knots.hpp"
#include "spline/span.hpp"

namespace glyphspline {

BasisFamily::BasisFamily(int degree, std::vector<double> knots, std::vector<double> weights)
    : degree_(degree),
      knots_(std::move(knots)),
      weights_(std::move(weights)),
      size_(basis_functions(degree, knots_, 0).size()) {
    if (weights_.empty()) return;
    if (weights_.size() != size_ || !(std::ranges::min(weights_) > 0) || !domain()) {
        refuse("at degree {} these knots need {} positive weights, and a domain that is not empty", degree, size_);
    }
}

BasisFamily::BasisFamily(const Spline& spline)
    : degree_(spline.degree()), weights_(spline.weights()), size_(spline.points().size()) {
    for (std::ptrdiff_t i = -degree_; i <= span_count(spline) + degree_; ++i) knots_.push_back(knot_at(spline, i));
}

std::optional<Interval> BasisFamily::domain() const {
    const Interval domain{knots_[degree_], knots_[knots_.size() - 1 - degree_]};
    return domain.length() > 0 ? std::optional(domain) : std::nullopt;
}

Interval BasisFamily::range() const {
    return is_rational() || is_periodic() ? *domain() : Interval{knots_.front(), knots_.back()};
}

std::vector<double> BasisFamily::greville() const {
    std::vector<double> abscissae = greville_abscissae(degree_, knots_);
    abscissae.resize(size_);
    for (double& abscissa : abscissae) abscissa += is_periodic() && abscissa < range().start ? range().length() : 0;
    return abscissae;
}

std::vector<double> BasisFamily::polynomial_at(double u, int nth, Side side) const {
    std::vector<double> values = basis_functions(degree_, knots_, u, nth, side);
    for (std::size_t i = size_; i < values.size(); ++i) values[i % size_] += values[i];
    values.resize(size_);
    return values;
}

std::vector<double> BasisFamily::at(double u, int nth, Side side) const {
    if (!range().contains(u)) {
        refuse("the parameter {} lies outside the knots, {} to {}", u, range().start, range().end);
    }
    if (!is_rational()) return polynomial_at(u, nth, side);

    // Leibniz's rule on w N = W R, where W is the sum of the weighted functions, solved for each derivative of R.
    std::vector<double> total;
    std::vector<std::vector<double>> rational;
    for (int k = 0; k <= nth; ++k) {
        std::vector<double> values = polynomial_at(u, k, side);
        for (std::size_t i = 0; i < size_; ++i) values[i] *= weights_[i];
        total.push_back(std::accumulate(values.begin(), values.end(), 0.0));
        double binomial = 1;
        for (int j = 1; j <= k; ++j) {
            binomial *= double(k - j + 1) / j;
            for (std::size_t i = 0; i < size_; ++i) values[i] -= binomial * total[j] * rational[k - j][i];
        }
        for (double& value : values) value /= total.front();
        rational.push_back(std::move(values));
    }
    return rational.back();
}

}  // namespace glyphspline
