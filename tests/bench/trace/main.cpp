// Traces simulated scans of real letters, beside potrace, and holds each result against the letter's true outline.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "glyphspline/distance.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"
#include "harness/harness.hpp"
#include "potrace_peer.hpp"
#include "trace/field.hpp"

using namespace glyphspline;

namespace {

constexpr double em = 1000;
constexpr std::string_view letters = "aegksBMRQ4&";
constexpr std::array<std::string_view, 3> tracers{"glyphspline", "potrace", "potrace, enlarged"};

struct Condition {
    std::string_view name;
    test::Scanner scanner;
};

constexpr std::array conditions{
    Condition{"scan", {.specks = 30}},
    Condition{"poor scan", {.blur = 2.5, .noise = 25, .specks = 30}},
    Condition{"two tones", {.blur = 0.7, .noise = 10, .two_tone = true}},
    Condition{"clean", {.blur = 0, .noise = 0}},
    Condition{"small", {.units_per_pixel = 8, .blur = 0.5, .noise = 4}},
};

/// The joints that turn by more than 10 degrees.
std::vector<Point> corners_of(const Glyph& glyph) {
    std::vector<Point> corners;
    for (const Contour& contour : glyph.contours) {
        const std::vector<Bezier> segments = to_beziers(contour);
        for (std::size_t i = 0; i < segments.size(); ++i) {
            const Bezier& next = segments[(i + 1) % segments.size()];
            const double turn = angle_between(end_direction(segments[i], 1e-3), start_direction(next, 1e-3));
            if (std::abs(turn) > std::numbers::pi / 18) corners.push_back(next.start());
        }
    }
    return corners;
}

struct Score {
    std::size_t points = 0;
    std::size_t true_corners = 0;
    std::size_t found_corners = 0;  ///< Of those, within two and a half pixels.
    std::size_t corners = 0;
    std::vector<double> errors;
    double seconds = 0;

    void add(const Glyph& traced, const test::Scan& scan) {
        const std::vector<Point> own = corners_of(traced);
        const double reach = 2.5 * scan.options.units_per_pixel.value_or(1);
        points += control_point_count(traced);
        corners += own.size();
        for (const Point corner : corners_of(scan.truth)) {
            ++true_corners;
            found_corners += std::ranges::any_of(own, [&](Point point) { return distance(point, corner) < reach; });
        }
        errors.push_back(hausdorff_distance(traced, scan.truth, 0.05).upper);
    }
};

Glyph letter(const Font& font, char character) {
    const double scale = em / font.info().units_per_em;
    const Glyph glyph = font.glyph(font.find_character(char32_t(character)).value_or(0));
    return remove_overlaps(transform(glyph, Affine::scaling(scale, scale)), 1000, {.tolerance = 0.01}).glyph;
}

void compare(bench::Session& session, const std::string& title, const std::vector<Glyph>& glyphs,
             const test::Scanner& scanner) {
    std::array<Score, tracers.size()> scores;
    for (const Glyph& glyph : glyphs) {
        const test::Scan scan = test::scan(glyph, scanner);
        for (int i = 0; i < std::ssize(tracers); ++i) {
            const double start = bench::thread_seconds();
            const Glyph traced =
                i == 0 ? trace(scan.image, scan.options).glyph : bench::potrace_glyph(scan, scanner, i);
            scores[i].seconds += bench::thread_seconds() - start;
            scores[i].add(traced, scan);
        }
    }
    std::vector<std::vector<std::string>> rows{
        {title, "points", "corners", "true ones found", "median error", "worst error", "ms a letter"}};
    for (std::size_t i = 0; i < tracers.size(); ++i) {
        const Score& score = scores[i];
        rows.push_back({std::string(tracers[i]), std::to_string(score.points), std::to_string(score.corners),
                        fmt::format("{} of {}", score.found_corners, score.true_corners),
                        fmt::format("{:.2f}", tracing::median(score.errors)),
                        fmt::format("{:.2f}", std::ranges::max(score.errors)),
                        fmt::format("{:.1f}", 1000 * score.seconds / double(glyphs.size()))});
    }
    bench::print_table(rows);
    session.ratios.emplace_back(title, scores[1].seconds / scores[0].seconds);
}

}  // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, [](bench::Session& session) {
        compare(session, "EB Garamond g", {letter(Font::installed("EB Garamond 12"), 'g')}, conditions[0].scanner);
        std::vector<Glyph> glyphs;
        for (const std::string& path : session.fonts()) {
            const Font font = Font::open(path);
            for (const char character : letters) glyphs.push_back(letter(font, character));
        }
        for (const auto& [name, scanner] : conditions) compare(session, std::string(name), glyphs, scanner);
    });
}
