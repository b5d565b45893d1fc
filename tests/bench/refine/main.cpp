// Oslo insertion against repeated Boehm, and how time and memory grow with the length of a curve.

#include <fmt/format.h>
#include <malloc.h>

#include <cstdlib>
#include <new>
#include <numeric>
#include <random>

#include "glyphspline/batch.hpp"
#include "glyphspline/interpolate.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "harness/harness.hpp"

using namespace glyphspline;

namespace {

std::size_t heap_in_use = 0;
std::size_t heap_peak = 0;

Spline random_cubic(std::size_t point_count) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> coordinate(0, 1000);
    std::vector<Point> points(point_count);
    for (Point& point : points) point = {coordinate(random), coordinate(random)};
    return Spline::open(3, points, chord_length_knots(3, points));
}

std::vector<double> span_middles(const Spline& spline) {
    const std::vector<Knot> knots = breakpoints(spline);
    std::vector<double> middles;
    for (std::size_t i = 1; i < knots.size(); ++i) middles.push_back(std::midpoint(knots[i - 1].value, knots[i].value));
    return middles;
}

void compare_insertion(bench::Session& session) {
    std::vector<std::vector<std::string>> rows{{"One knot into each span", "Boehm, ms", "Oslo, ms", "ratio"}};
    for (const std::size_t size : {10, 100, 1000, 4000}) {
        const Spline curve = random_cubic(size);
        const std::vector<double> knots = span_middles(curve);
        const auto boehm = [&] {
            Spline finer = curve;
            for (const double knot : knots) finer = insert_knot(finer, knot);
            bench::keep(finer);
        };
        const auto seconds = bench::median_seconds({boehm, [&] { bench::keep(insert_knots(curve, knots)); }}, 5);
        rows.push_back({fmt::format("{} points", size), fmt::format("{:.3f}", 1e3 * seconds[0]),
                        fmt::format("{:.3f}", 1e3 * seconds[1]), fmt::format("{:.1f}", seconds[0] / seconds[1])});
        session.ratios.emplace_back(fmt::format("oslo-{}", size), seconds[0] / seconds[1]);
    }
    bench::print_table(rows);
}

/// The time and the most heap that a task takes, for each control point.
std::string cost_per_point(const std::function<void()>& task, std::size_t size) {
    const std::size_t before = heap_peak = heap_in_use;
    const double seconds = bench::median_seconds({task}, 5)[0];
    return fmt::format("{:.0f} ns, {} B", 1e9 * seconds / double(size), (heap_peak - before) / size);
}

void measure_growth() {
    std::vector<std::vector<std::string>> rows{
        {"Cost of a control point", "evaluate 4 times", "halve", "to Beziers", "interpolate"}};
    for (const std::size_t size : {10'000, 100'000, 1'000'000}) {
        const Spline curve = random_cubic(size);
        const std::vector<double> parameters = span_middles(subdivide(curve, 2));
        std::vector<Point> values(parameters.size());
        rows.push_back({fmt::format("{} points", size),
                        cost_per_point([&] { evaluate(curve, parameters, values); }, size),
                        cost_per_point([&] { bench::keep(subdivide(curve)); }, size),
                        cost_per_point([&] { bench::keep(to_beziers(curve)); }, size),
                        cost_per_point([&] { bench::keep(interpolate(curve.points(), {.periodic = true})); }, size)});
    }
    bench::print_table(rows);
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    void* block = std::malloc(size);
    if (block == nullptr) throw std::bad_alloc();
    heap_peak = std::max(heap_peak, heap_in_use += malloc_usable_size(block));
    return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    heap_in_use -= malloc_usable_size(block);
    std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}

int main(int argc, char** argv) {
    return bench::run(argc, argv, [](bench::Session& session) {
        compare_insertion(session);
        measure_growth();
    });
}
