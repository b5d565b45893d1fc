#include "support/splines.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace glyphspline::test {
namespace {

enum class Ends { clamped, unclamped, periodic };

double uniform(std::mt19937& random, double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
}

Spline random_spline(std::mt19937& random, int degree, Ends ends, bool rational, int most_repeats) {
    const int count = 2 * degree + 2 + int(random() % 6);
    std::vector<Point> points;
    std::vector<double> weights;
    for (int i = 0; i < count; ++i) {
        points.push_back({uniform(random, -100, 100), uniform(random, -100, 100)});
        if (rational) weights.push_back(uniform(random, 0.4, 2.5));
    }
    std::vector<double> knots;
    double knot = uniform(random, -2, 2);
    const auto append = [&](int how_many, int repeats) {
        while (how_many > 0) {
            const int copies = std::min(how_many, 1 + int(random() % repeats));
            knots.insert(knots.end(), copies, knot += uniform(random, 0.2, 2));
            how_many -= copies;
        }
    };
    const auto append_end = [&] {
        if (ends == Ends::unclamped) return append(degree + 1, 1);
        knots.insert(knots.end(), degree + 1, knot += 1);
    };
    if (ends == Ends::periodic) {
        append(count, most_repeats);
        append(1, 1);
        return Spline::periodic(degree, points, knots, weights);
    }
    append_end();
    append(count - degree - 1, most_repeats);
    append_end();
    return Spline::open(degree, points, knots, weights);
}

}  // namespace

std::vector<Spline> assorted_splines() {
    std::mt19937 random(1);
    std::vector<Spline> splines;
    for (int degree = 1; degree <= max_degree; ++degree) {
        for (const Ends ends : {Ends::clamped, Ends::unclamped, Ends::periodic}) {
            for (const bool rational : {false, true}) {
                for (const int repeats : {1, degree}) {
                    splines.push_back(random_spline(random, degree, ends, rational, repeats));
                }
            }
        }
    }
    return splines;
}

std::vector<double> parameters_across(Interval interval, int count) {
    std::vector<double> parameters;
    for (int i = 0; i <= count; ++i) parameters.push_back(std::lerp(interval.start, interval.end, double(i) / count));
    return parameters;
}

}  // namespace glyphspline::test
