// The control points that FITPACK and SISL need for the work that we do. They get every help: contours are cut where we
// cut them, tangents need not match there, and for each curve their own tolerance is searched for the fewest points
// that are within ours.

#include <fmt/format.h>
#include <pybind11/embed.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cmath>

#include "fit/sisl_peer.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "harness/harness.hpp"

using namespace glyphspline;
using namespace glyphspline::bench;
namespace py = pybind11;

namespace {

using Curve = std::vector<Bezier>;
using Count = std::optional<std::size_t>;  ///< Nothing where a peer cannot do the work.

constexpr int highest_of_fitpack = 5;

/// Smoothing splines through dense samples, with heavy ends, for sixteen mean errors up to the tolerance.
std::vector<Spline> by_fitpack(const Curve& curve, int degree, double tolerance) {
    std::array<std::vector<double>, 2> samples{{{curve[0][0].x}, {curve[0][0].y}}};
    for (const Bezier& segment : curve) {
        const int steps = std::max(degree + 1, int(std::ceil(polygon_length(segment) / (4 * tolerance))));
        for (int i = 1; i <= steps; ++i) {
            const Point point = evaluate(segment, double(i) / steps);
            samples[0].push_back(point.x);
            samples[1].push_back(point.y);
        }
    }
    std::vector<double> weights(samples[0].size(), 1);
    weights.front() = weights.back() = 1000;
    const py::object splprep = py::module_::import("scipy.interpolate").attr("splprep");
    std::vector<Spline> splines;
    for (int i = 0; i < 16; ++i) {
        using namespace py::literals;
        const double mean_error = tolerance * std::pow(0.03, i / 15.0);
        const double smoothing = double(weights.size()) * mean_error * mean_error;
        const py::tuple result = splprep(samples, weights, "k"_a = degree, "s"_a = smoothing, "full_output"_a = 1);
        const py::list spline = py::tuple(result[0])[0];
        const auto [xs, ys] = spline[1].cast<std::array<std::vector<double>, 2>>();
        std::vector<Point> points;
        for (std::size_t j = 0; j < xs.size(); ++j) points.push_back({xs[j], ys[j]});
        splines.push_back(Spline::open(degree, std::move(points), spline[0].cast<std::vector<double>>()));
    }
    return splines;
}

std::vector<Spline> by_sisl(const Curve& curve, int degree, double tolerance) {
    const SislCurve exact(curve, degree);
    std::vector<Spline> splines;
    for (const auto spans : {SislCurve::Spans::by_arc, SislCurve::Spans::by_handle}) {
        for (const double factor : SislCurve::factors) {
            try {
                splines.push_back(exact.remove_knots(spans, factor * tolerance));
            } catch (const Error&) {  // Its result is no spline.
            }
        }
    }
    return splines;
}

/// If none is within the tolerance, the peer is let off with the largest.
std::size_t fewest_points(std::vector<Spline> candidates, const Curve& curve, double tolerance) {
    std::ranges::sort(candidates, {}, [](const Spline& spline) { return spline.points().size(); });
    const auto found = std::ranges::find_if(candidates, [&](const Spline& spline) {
        const auto is_near = [&](Point point) { return distance(point, curve[0][0]) < 1e6 * tolerance; };
        return std::ranges::all_of(spline.points(), is_near) &&
               hausdorff_distance(curve, to_beziers(spline), tolerance / 100).lower <= tolerance;
    });
    return (found == candidates.end() ? candidates.back() : *found).points().size() - 1;
}

struct Counts {
    std::size_t ours = 0;
    Count fitpack = 0;
    Count sisl = 0;

    [[nodiscard]] std::size_t best_peer() const {
        return std::min(fitpack.value_or(SIZE_MAX), sisl.value_or(SIZE_MAX));
    }
};

Counts count_ascii(const Font& font, int degree) {
    const double em = font.info().units_per_em;
    const double tolerance = em / 1000;
    Counts counts;
    if (degree > highest_of_fitpack) counts.fitpack.reset();
    if (degree < 3 && font.info().format != "TrueType") counts.sisl.reset();  // It cannot lower a degree.
    for (char32_t character = U'!'; character <= U'~'; ++character) {
        const std::optional<std::uint32_t> id = font.find_character(character);
        if (!id) continue;
        const Glyph glyph = font.glyph(*id);
        counts.ours += control_point_count(fit(glyph, em, {.degree = degree}));
        const CutGlyph cut(glyph, em);
        for (const auto& [count, peer] : {std::pair(&counts.fitpack, &by_fitpack), {&counts.sisl, &by_sisl}}) {
            if (!*count) continue;
            **count += cut.lines;
            for (const Curve& curve : cut.curves)
                **count += fewest_points(peer(curve, degree, tolerance), curve, tolerance);
        }
    }
    return counts;
}

void measure(Session& session) {
    const auto text = [](Count count) { return count ? std::to_string(*count) : "-"; };
    const auto fewer = [](std::size_t ours, std::size_t theirs) {
        return fmt::format("{:.0f}%", 100 - 100.0 * double(ours) / double(theirs));
    };
    for (int degree = 2; degree <= max_degree; ++degree) {
        std::vector<std::vector<std::string>> rows{
            {fmt::format("Degree {}", degree), "glyphspline", "FITPACK", "SISL", "the better", "fewer by"}};
        std::size_t ours = 0;
        std::size_t best = 0;
        for (const std::string& path : session.fonts()) {
            const Counts counts = count_ascii(Font::open(path), degree);
            rows.push_back({path.substr(path.rfind('/') + 1), text(counts.ours), text(counts.fitpack),
                            text(counts.sisl), text(counts.best_peer()), fewer(counts.ours, counts.best_peer())});
            ours += counts.ours;
            best += counts.best_peer();
        }
        rows.push_back({"All", text(ours), "", "", text(best), fewer(ours, best)});
        print_table(rows);
        session.ratios.emplace_back(fmt::format("points-{}", degree), double(best) / double(ours));
    }
}

}  // namespace

int main(int argc, char** argv) {
    PyConfig config;
    PyConfig_InitIsolatedConfig(&config);
    PyConfig_SetBytesString(&config, &config.executable, PYTHON_PROGRAM);  // Its packages are found from there.
    if (const PyStatus status = Py_InitializeFromConfig(&config); PyStatus_Exception(status))
        Py_ExitStatusException(status);
    return run(argc, argv, measure);
}
