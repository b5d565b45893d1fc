// Roots by halving (Lane and Riesenfeld, "Bounds on a polynomial", 1981): a polynomial changes sign no more often than
// its Bernstein coefficients do.

#include "measure/bernstein.hpp"

#include <utility>

#include "geometry/binomials.hpp"

namespace glyphspline {
namespace {

/// Parameters closer than this are not told apart.
constexpr double resolution = 1e-14;

Bernstein derivative(const Bernstein& polynomial) {
    Bernstein result{polynomial.degree - 1};
    for (int i = 0; i < polynomial.degree; ++i) {
        result.coefficients[i] = polynomial.degree * (polynomial.coefficients[i + 1] - polynomial.coefficients[i]);
    }
    return result;
}

std::pair<Bernstein, Bernstein> halves(Bernstein after) {
    Bernstein before{after.degree};
    for (int i = 0; i <= after.degree; ++i) {
        before.coefficients[i] = after.coefficients[0];
        for (int j = 0; j < after.degree - i; ++j) {
            after.coefficients[j] = (after.coefficients[j] + after.coefficients[j + 1]) / 2;
        }
    }
    return {before, after};
}

std::pair<double, double> value_and_slope(Bernstein polynomial, double t) {
    auto& c = polynomial.coefficients;
    for (int degree = polynomial.degree; degree > 1; --degree) {
        for (int i = 0; i < degree; ++i) c[i] += t * (c[i + 1] - c[i]);
    }
    return {c[0] + t * (c[1] - c[0]), polynomial.degree * (c[1] - c[0])};
}

/// Zero counts as positive, so that a root on the border of two halves belongs to one of them.
int sign_variations(const Bernstein& polynomial) {
    int count = 0;
    for (int i = 0; i < polynomial.degree; ++i) {
        count += (polynomial.coefficients[i] < 0) != (polynomial.coefficients[i + 1] < 0) ? 1 : 0;
    }
    return count;
}

/// Newton's method, which bisects whenever it would leave the bracket.
double only_root(const Bernstein& polynomial) {
    constexpr int max_steps = 100;
    const double first = polynomial.coefficients[0];
    double low = 0;
    double high = 1;
    // Not at an end: a handle of no length puts a root there that is not the change of sign.
    double t = std::clamp(first / (first - polynomial.coefficients[polynomial.degree]), 0.1, 0.9);
    for (int step = 0; step < max_steps && high - low > resolution; ++step) {
        const auto [value, rate] = value_and_slope(polynomial, t);
        const double next = t - value / rate;
        if (value == 0 || std::abs(next - t) < resolution) break;
        ((value < 0) == (first < 0) ? low : high) = t;
        t = low < next && next < high ? next : (low + high) / 2;
    }
    return t;
}

void isolate(const Bernstein& polynomial, double start, double width, Roots& roots) {
    const int variations = sign_variations(polynomial);
    if (variations == 0 || roots.count == Bernstein::capacity) return;
    if (variations == 1 || width < resolution) {
        roots.values[roots.count++] = start + width * (variations == 1 ? only_root(polynomial) : 0.5);
        return;
    }
    const auto [before, after] = halves(polynomial);
    isolate(before, start, width / 2, roots);
    isolate(after, start + width / 2, width / 2, roots);
}

}  // namespace

Bernstein operator*(const Bernstein& a, const Bernstein& b) {
    Bernstein product{a.degree + b.degree};
    for (int i = 0; i <= a.degree; ++i) {
        const double scaled = binomials[a.degree][i] * a.coefficients[i];
        for (int j = 0; j <= b.degree; ++j) {
            product.coefficients[i + j] += scaled * binomials[b.degree][j] * b.coefficients[j];
        }
    }
    for (int i = 0; i <= product.degree; ++i) product.coefficients[i] /= binomials[product.degree][i];
    return product;
}

Bernstein operator+(Bernstein a, const Bernstein& b) {
    for (int i = 0; i <= a.degree; ++i) a.coefficients[i] += b.coefficients[i];
    return a;
}

Bernstein coordinate(const Bezier& bezier, double Point::* axis, Point origin) {
    Bernstein result{bezier.degree()};
    for (int i = 0; i <= bezier.degree(); ++i) result.coefficients[i] = bezier.weight(i) * (bezier[i] - origin).*axis;
    return result;
}

Bernstein slope(const Bezier& bezier, double Point::* axis) {
    const Bernstein scaled = coordinate(bezier, axis, bezier.start());
    if (!bezier.is_rational()) return derivative(scaled);
    Bernstein weight{bezier.degree()};
    for (int i = 0; i <= bezier.degree(); ++i) weight.coefficients[i] = bezier.weight(i);
    return derivative(scaled) * weight + Bernstein{0, {-1}} * scaled * derivative(weight);
}

Roots sign_changes(const Bernstein& polynomial) {
    Roots roots;
    isolate(polynomial, 0, 1, roots);
    return roots;
}

}  // namespace glyphspline
