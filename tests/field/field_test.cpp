#include <hwy/targets.h>

#include "field/judge.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/distance_field.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/shapes.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

constexpr FieldOptions multi_channel{FieldKind::msdf};

Image field_of(const Glyph& glyph, const Affine& map, int width, int height, const FieldOptions& options = {}) {
    Image image(width, height, pixel_format(options.kind), 77);
    draw_field(glyph, map, {image.bytes().data(), width, height, std::ptrdiff_t(image.stride())}, options);
    return image;
}

double steps_off(const Glyph& glyph, const Affine& map, int side, double range = 8) {
    return FieldJudge(glyph, map).largest_error(field_of(glyph, map, side, side, {.range = range}), range);
}

std::size_t wrong_at_16x(const Glyph& glyph, const Affine& map, int side, const FieldOptions& options) {
    return FieldJudge(glyph, map).wrong_pixels(field_of(glyph, map, side, side, options));
}

/// Takes the box from -100 to 100 into the middle of a square of 28 pixels, off the grid.
constexpr Affine centered{0.1, 0, 0, -0.1, 14.13, 13.71};

const Glyph triangle = glyph_of({polygon({{-90, -80}, {95, -40}, {-20, 100}})});

}  // namespace

BOOST_AUTO_TEST_SUITE(fields)

BOOST_AUTO_TEST_CASE(a_ring_is_within_a_step_of_its_formula_on_every_target) {
    Glyph ring = glyph_of({circle({}, 100), circle({}, 60)});
    ring.contours[1] = reverse(ring.contours[1]);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (const auto& [scale, range] : {std::pair{0.1, 8.0}, {0.4, 1.0}, {0.3, 100.0}}) {
            const Point center{45.3, 44.9};
            const Affine map = Affine::translation(center) * Affine::scaling(scale, scale);
            const Image signed_field = field_of(ring, map, 91, 90, {FieldKind::sdf, range});
            const Image colored = field_of(ring, map, 91, 90, {FieldKind::msdf, range});
            double largest = 0;  // Beside the edge, the median may be rounded by two more steps.
            for (int y = 0; y < 90; ++y) {
                for (int x = 0; x < 91; ++x) {
                    const double inside = 20 * scale - std::abs(distance({x + 0.5, y + 0.5}, center) - 80 * scale);
                    const double exact = std::clamp(255 * (0.5 + inside / range), 0.0, 255.0);
                    const std::span rgb = colored.row(y).subspan(std::size_t(x) * 3, 3);
                    const int median = rgb[0] + rgb[1] + rgb[2] - std::ranges::min(rgb) - std::ranges::max(rgb);
                    largest =
                        std::max({largest, std::abs(signed_field.row(y)[x] - exact), std::abs(median - exact) - 2});
                }
            }
            BOOST_TEST(largest <= 1, hwy::TargetName(target) << " at a range of " << range << " is off by " << largest);
        }
        BOOST_TEST(wrong_at_16x(triangle, centered, 28, multi_channel) < 120U, hwy::TargetName(target));
    }
    hwy::SetSupportedTargetsForTest(0);
}

BOOST_AUTO_TEST_CASE(splines_of_every_degree_are_within_a_step) {
    const std::vector<Spline> splines = assorted_splines();
    for (std::size_t i = 0, tried = 0; i < splines.size(); ++i) {
        if (!splines[i].is_periodic() || tried++ % 3 != 0) continue;
        BOOST_TEST(steps_off(glyph_of({{{splines[i]}}}), centered, 28) <= 1, "spline " << i);
    }
}

BOOST_AUTO_TEST_CASE(edges_that_overlaps_hide_do_not_count) {
    const Glyph cross = glyph_of({rectangle({-100, -30}, {100, 30}), rectangle({-30, -100}, {30, 100})});
    BOOST_TEST(field_of(cross, {0.1, 0, 0, 0.1, 0.5, 0.5}, 1, 1, {.range = 20}).bytes()[0] ==
               std::lround(255 * (0.5 + std::sqrt(18.0) / 20)));
    const Font font = Font::installed("Inter", {.variations = {{"wght", 700}}});
    const double scale = 24 / font.info().units_per_em;
    for (const char32_t character : std::u32string_view(U"&4AR\u00E7")) {
        const Glyph glyph = font.glyph(*font.find_character(character));
        BOOST_TEST(steps_off(glyph, {scale, 0, 0.2 * scale, -scale, 3.3, 21.4}, 28) <= 1, glyph.name);
    }
}

BOOST_AUTO_TEST_CASE(a_stroke_has_no_seams) {
    std::mt19937 random(3);
    for (int i = 0; i < 20; ++i) {
        Contour line = tangle(random).contours.front();
        line.filled = false;
        line.stroke = StrokeStyle{60, LineCap::round, LineJoin::round};
        const Image field = field_of(glyph_of({line}), centered, 28, 28);
        double worst = 0;  // Where the stroke overlaps itself the ink is deeper than the pen's, but never shallower.
        const Spline spline = transform(line.splines.front(), centered);
        for (int y = 0; y < 28; ++y) {
            for (int x = 0; x < 28; ++x) {
                const Point at{x + 0.5, y + 0.5};
                const double depth = 3 - nearest_point(spline, at).distance;
                const double excess = field.row(y)[x] - std::max(255 * (0.5 + depth / 8), 0.0);
                worst = std::max(worst, depth > 0 ? -excess : std::abs(excess));
            }
        }
        BOOST_TEST(worst <= 1, "line " << i << " is off by " << worst);
    }
}

BOOST_AUTO_TEST_CASE(a_small_window_on_a_vast_glyph_is_exact) {
    const Image field = field_of(glyph_of({circle({}, 100)}), {1e5, 0, 0, 1e5, 4 - 1e7, 4}, 8, 8);
    for (int x = 0; x < 8; ++x) BOOST_TEST(near(field.row(3)[x], 255 * (0.5 + (3.5 - x) / 8), 1));
}

// Bytes place an edge to 1/64 px, which is a quarter of a magnified pixel: on average an eighth is wrong along it.
// Half as much again allows for the hairline's ends, whose two corners share a cell.
BOOST_AUTO_TEST_CASE(corners_and_hairlines_survive_magnification) {
    const Glyph hairline = glyph_of({polygon({{-100, -52}, {100, 40}, {100, 48}, {-100, -44}})});
    for (const Glyph& glyph : {triangle, hairline}) {
        for (const double mirror : {1, -1}) {
            const Affine map = centered * Affine::scaling(mirror, 1);
            const double allowed = 1.5 * 16 * 0.1 * length(glyph) / 8;
            BOOST_TEST(double(wrong_at_16x(glyph, map, 28, multi_channel)) < allowed);
            BOOST_TEST(double(wrong_at_16x(glyph, map, 28, {})) > allowed);
        }
    }
}

BOOST_AUTO_TEST_CASE(tangles_have_no_artefacts) {
    std::mt19937 random(7);
    std::size_t wrong = 0;
    std::size_t wrong_when_signed = 0;
    for (int i = 0; i < 20; ++i) {
        const Glyph glyph = tangle(random);
        wrong += wrong_at_16x(glyph, centered, 28, multi_channel);
        wrong_when_signed += wrong_at_16x(glyph, centered, 28, {});
    }
    BOOST_TEST(wrong < wrong_when_signed / 2);
}

BOOST_AUTO_TEST_CASE(a_box_holds_half_the_range_round_the_ink) {
    const Glyph square = glyph_of({rectangle({0, 0}, {100, 100})});
    BOOST_TEST((field_box(square, Affine::scaling(0.125, -0.125), {.range = 6}) == PixelBox{-3, -16, 19, 19}));
    BOOST_TEST((field_box({}, centered) == PixelBox{}));
    BOOST_TEST(field_of({}, centered, 2, 2, multi_channel).bytes()[5] == 0);
}

BOOST_AUTO_TEST_CASE(what_is_past_the_limits_is_refused) {
    const double nan = std::nan("");
    for (const double range : {0.0, -8.0, 1e9, nan}) {
        BOOST_TEST(refuses([&] { field_of(triangle, centered, 4, 4, {.range = range}); }, "range"));
    }
    BOOST_TEST(refuses([&] { field_of(triangle, {1, 0, 0, 1, nan, 0}, 4, 4); }, "finite"));
    BOOST_TEST(refuses([&] { field_of(triangle, Affine::scaling(1e300, 1), 4, 4); }, "from its field"));
    BOOST_TEST(refuses([&] { field_of(triangle, centered, 5000, 1); }, "4096"));
    BOOST_TEST(refuses([&] { (void)field_box(triangle, Affine::scaling(100, 100)); }, "4096"));
    BOOST_TEST(refuses([&] { (void)make_field_atlas({&triangle, 1}, 25); }, "4096"));
    std::array<std::uint8_t, 12> bytes{};
    BOOST_TEST(refuses([&] { draw_field(triangle, centered, {bytes.data(), 2, 2, 2}, multi_channel); }, "stride"));

    Glyph dots;
    for (int i = 0; i < 1600; ++i) dots.contours.push_back(circle(25 * Point(i % 40, i - i % 40), 10));
    BOOST_TEST(refuses([&] { field_of(dots, Affine::scaling(1, 0.025), 1024, 1024, {.range = 1024}); }, "intricate"));
}

BOOST_AUTO_TEST_SUITE_END()
