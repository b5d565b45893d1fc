// The fitter beside SISL's knot removal, then how its time grows with the work and falls with the threads.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <numbers>
#include <numeric>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "harness/harness.hpp"
#include "sisl_peer.hpp"

using namespace glyphspline;
using namespace glyphspline::bench;

namespace {

Document printable_ascii(const Font& font) {
    std::vector<std::uint32_t> ids;
    for (char32_t character = U'!'; character <= U'~'; ++character) {
        if (const auto id = font.find_character(character)) ids.push_back(*id);
    }
    return to_document(font, ids);
}

std::size_t fit_all(const std::vector<Document>& fonts, const FitOptions& options) {
    std::size_t points = 0;
    for (const Document& font : fonts) {
        for (const Glyph& glyph : font.glyphs) points += control_point_count(fit(glyph, *font.units_per_em, options));
    }
    return points;
}

/// Cubics for SISL. None of the preparation is timed.
struct SislPeer {
    void add(const Glyph& glyph, double em) {
        const CutGlyph cut(glyph, em);
        lines += cut.lines;
        for (const std::vector<Bezier>& segments : cut.curves) curves.emplace_back(SislCurve(segments, 3), em / 1000);
    }

    /// One call for each curve. Returns the control points, taking SISL's word that they are within the tolerance.
    [[nodiscard]] std::size_t run_once() const {
        std::size_t points = lines;
        for (const auto& [curve, tolerance] : curves) {
            points += curve.count_points(SislCurve::Spans::by_handle, tolerance / std::numbers::sqrt2);
        }
        return points;
    }

    /// Fourteen calls for each: two parametrisations at seven tolerances, from which a caller would pick.
    void run_search() const {
        for (const auto& [curve, tolerance] : curves) {
            for (const double factor : SislCurve::factors) {
                curve.count_points(SislCurve::Spans::by_arc, factor * tolerance);
                curve.count_points(SislCurve::Spans::by_handle, factor * tolerance);
            }
        }
    }

    std::vector<std::pair<SislCurve, double>> curves;
    std::size_t lines = 0;
};

void against_sisl(Session& session, const std::vector<Document>& fonts) {
    SislPeer sisl;
    double glyphs = 0;
    for (const Document& font : fonts) {
        for (const Glyph& glyph : font.glyphs) sisl.add(glyph, *font.units_per_em);
        glyphs += double(font.glyphs.size());
    }
    std::size_t points = 0;
    std::size_t fast_points = 0;
    std::size_t sisl_points = 0;
    const std::vector<double> seconds =
        median_seconds({[&] { points = fit_all(fonts, {}); }, [&] { sisl.run_search(); },
                        [&] { fast_points = fit_all(fonts, {.fast = true}); }, [&] { sisl_points = sisl.run_once(); }},
                       7);
    const auto each = [&](double total) { return fmt::format("{:.3f}", 1000 * total / glyphs); };
    print_table({{"Degree 3, 0.001 em", "ms a glyph", "points"},
                 {"glyphspline", each(seconds[0]), std::to_string(points)},
                 {"SISL, 14 calls a piece", each(seconds[1]), ""},
                 {"glyphspline --fast", each(seconds[2]), std::to_string(fast_points)},
                 {"SISL, 1 call a piece", each(seconds[3]), std::to_string(sisl_points)}});
    session.ratios = {{"fit", seconds[1] / seconds[0]}, {"fit-fast", seconds[3] / seconds[2]}};
}

void at_each_degree(const std::vector<Document>& fonts) {
    std::vector<std::vector<std::string>> rows{{"Degree", "points", "seconds", "--fast points", "seconds"}};
    for (const int degree : {1, 2, 3, 4, 5, 6, 7, automatic_degree}) {
        auto& row = rows.emplace_back(1, degree == automatic_degree ? "auto" : std::to_string(degree));
        for (const bool fast : {false, true}) {
            const double start = thread_seconds();
            row.push_back(std::to_string(fit_all(fonts, {.degree = degree, .fast = fast})));
            row.push_back(fmt::format("{:.3f}", thread_seconds() - start));
        }
    }
    print_table(rows);
}

/// One smooth contour whose waves each take eight segments, and are always the same size.
Glyph wavy_ring(int segments) {
    std::vector<Point> points;
    for (int i = 0; i < segments; ++i) {
        const double angle = 2 * std::numbers::pi * i / segments;
        const double radius = 5.0 * segments + 40 * std::sin(i * std::numbers::pi / 4) + 15 * std::sin(i * 0.37);
        points.push_back({radius * std::cos(angle), radius * std::sin(angle)});
    }
    return {.contours = {{.splines = {Spline::periodic(3, points)}}}};
}

void with_longer_contours() {
    std::vector<std::vector<std::string>> rows{{"Segments in one contour", "us a segment", "with --fast"}};
    for (const int segments : {1'000, 10'000, 100'000}) {
        const Glyph ring = wavy_ring(segments);
        const auto seconds =
            median_seconds({[&] { keep(fit(ring, 1000)); }, [&] { keep(fit(ring, 1000, {.fast = true})); }}, 1);
        rows.push_back({std::to_string(segments), fmt::format("{:.1f}", 1e6 * seconds[0] / segments),
                        fmt::format("{:.1f}", 1e6 * seconds[1] / segments)});
    }
    print_table(rows);
}

void with_two_threads(const Font& font) {
    std::vector<std::uint32_t> ids(std::min(font.info().glyph_count, 8000U));
    std::iota(ids.begin(), ids.end(), 0);
    const Document document = to_document(font, ids);
    constexpr int rounds = 5;
    std::vector<double> seconds[2];
    for (int round = 0; round < 2 * rounds; ++round) {
        Document copy = document;
        const auto start = std::chrono::steady_clock::now();
        copy = fit(std::move(copy), {}, {.threads = 1 + round % 2});
        seconds[round % 2].push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    for (std::vector<double>& times : seconds) std::ranges::sort(times);
    const double one = seconds[0][rounds / 2];
    const double two = seconds[1][rounds / 2];
    print_table({{"By the clock", "1 thread, s", "2 threads, s", "speed-up"},
                 {fmt::format("{}, {} glyphs", font.info().family, ids.size()), fmt::format("{:.2f}", one),
                  fmt::format("{:.2f}", two), fmt::format("{:.2f}", one / two)}});
}

}  // namespace

int main(int argc, char** argv) {
    return run(argc, argv, [](Session& session) {
        std::vector<Document> fonts;
        for (const std::string& path : session.fonts()) fonts.push_back(printable_ascii(Font::open(path)));
        against_sisl(session, fonts);
        at_each_degree(fonts);
        with_longer_contours();
        with_two_threads(Font::open(session.fonts().front()));
    });
}
