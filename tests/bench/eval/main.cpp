// Batch evaluation against Eigen, GSL and Open CASCADE: 100,000 parameters on 50 control points with uneven knots.

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <stdexcept>

#include "glyphspline/batch.hpp"
#include "harness/harness.hpp"
#include "peers.hpp"

using namespace glyphspline;

namespace {

constexpr std::size_t point_count = 50;
constexpr std::size_t parameter_count = 100'000;
constexpr int calls_a_round = 5;

struct Case {
    std::string prefix;
    int degree;
    bool sorted;
    bool rational = false;
    int nth = 0;
};

Spline random_spline(const Case& test, std::mt19937& random) {
    const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    std::vector<Point> points(point_count);
    for (Point& point : points) point = {uniform(0, 1000), uniform(0, 1000)};
    std::vector<double> weights(test.rational ? point_count : 0);
    for (double& weight : weights) weight = uniform(0.5, 2);
    std::vector<double> knots(point_count - test.degree - 1);
    for (double& knot : knots) knot = uniform(0, 1);
    std::ranges::sort(knots);
    knots.insert(knots.begin(), test.degree + 1, 0);
    knots.insert(knots.end(), test.degree + 1, 1);
    return Spline::open(test.degree, points, knots, weights);
}

/// The largest difference, relative to the largest value.
double disagreement(const std::vector<Point>& ours, const std::vector<Point>& theirs) {
    double difference = 0;
    double size = 0;
    for (std::size_t i = 0; i < ours.size(); ++i) {
        if (!is_finite(ours[i] - theirs[i])) return INFINITY;
        difference = std::max(difference, distance(ours[i], theirs[i]));
        size = std::max(size, norm(theirs[i]));
    }
    return difference / size;
}

std::vector<std::string> measure(const Case& test, bench::Session& session) {
    std::mt19937 random(test.degree);
    const Spline spline = random_spline(test, random);
    std::vector<double> parameters(parameter_count);
    for (double& u : parameters) u = std::uniform_real_distribution(0.0, 1.0)(random);
    if (test.sorted) std::ranges::sort(parameters);

    // All write to the same place, so all find the caches as the one before left them.
    std::vector<Point> values(parameter_count);
    std::vector<std::function<void()>> tasks{[&] { evaluate(spline, parameters, values, test.nth); },
                                             [&] { bench::evaluate_with_occt(spline, parameters, values, test.nth); }};
    if (!test.rational && test.nth == 0) {
        tasks.emplace_back([&] { bench::evaluate_with_eigen(spline, parameters, values); });
        tasks.emplace_back([&] { bench::evaluate_with_gsl(spline, parameters, values); });
    }
    const std::string name = fmt::format("{}{}-{}", test.prefix, test.sorted ? "sorted" : "random", test.degree);

    tasks[0]();
    const std::vector<Point> ours = values;
    double worst = 0;
    for (const auto& peer : std::span(tasks).subspan(1)) {
        std::ranges::fill(values, Point{});
        peer();
        worst = std::max(worst, disagreement(ours, values));
    }
    if (worst > 1e-9) throw std::runtime_error(fmt::format("{}: a peer disagrees by {}", name, worst));

    // Each is timed over a few calls in a row, so that none is judged by a single start from cold caches.
    for (auto& task : tasks) {
        task = [once = task] {
            for (int call = 0; call < calls_a_round; ++call) once();
        };
    }
    const std::vector<double> seconds = bench::median_seconds(tasks);
    const double ratio = *std::min_element(seconds.begin() + 1, seconds.end()) / seconds[0];
    session.ratios.emplace_back(name, ratio);
    std::vector<std::string> row{name};
    for (const double time : seconds)
        row.push_back(fmt::format("{:.2f}", 1e9 * time / (calls_a_round * parameter_count)));
    row.resize(5, "-");
    row.insert(row.end(), {fmt::format("{:.1f}", ratio), fmt::format("{:.0e}", worst)});
    return row;
}

}  // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, [](bench::Session& session) {
        std::vector<std::vector<std::string>> rows{
            {"ns a point", "glyphspline", "Open CASCADE", "Eigen", "GSL", "ratio", "difference"}};
        for (const bool sorted : {true, false}) {
            for (const int degree : {2, 3, 5, 7}) rows.push_back(measure({"", degree, sorted}, session));
            rows.push_back(measure({"derivative-", 3, sorted, false, 1}, session));
            rows.push_back(measure({"rational-", 3, sorted, true, 0}, session));
            rows.push_back(measure({"rational-derivative-", 3, sorted, true, 1}, session));
        }
        bench::print_table(rows);
    });
}
