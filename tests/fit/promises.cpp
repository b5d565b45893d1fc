#include "promises.hpp"

#include <algorithm>
#include <numbers>

#include "glyphspline/distance.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/measure.hpp"
#include "support/checks.hpp"

namespace glyphspline::test {
namespace {

double kink_at(const std::vector<std::pair<Point, double>>& joints, Point place) {
    double largest = -1;
    for (const auto& [at, kink] : joints) largest = distance(at, place) < 1e-6 ? std::max(largest, kink) : largest;
    return largest;
}

}  // namespace

Document installed_glyphs(const std::string& font, std::string_view characters) {
    const Font face = Font::installed(font);
    std::vector<std::uint32_t> ids;
    for (const char character : characters) ids.push_back(face.find_character(character).value());
    return to_document(face, ids);
}

Glyph outline(const std::vector<Bezier>& segments) {
    Contour contour;
    for (const Bezier& segment : segments) contour.splines.push_back(to_spline(segment));
    return {.name = "shape", .contours = {contour}};
}

std::vector<std::pair<Point, double>> kinks(const Contour& contour) {
    const std::vector<Bezier> segments = to_beziers(contour);
    std::vector<std::pair<Point, double>> joints;
    const Bezier* before = &segments.back();
    for (const Bezier& after : segments) {
        const double turn = angle_between(end_direction(*before, 1e-3), start_direction(after, 1e-3));
        joints.emplace_back(after.start(), std::abs(turn) * 180 / std::numbers::pi);
        before = &after;
    }
    return joints;
}

Glyph fit_and_check_bound(const Glyph& source, double em, const FitOptions& options) {
    Glyph fitted = fit(source, em, options);
    const double bound = fitted.error_bound.value();
    if (!options.point_budget) BOOST_TEST(bound <= options.tolerance.value_or(em / 1000));
    BOOST_TEST_REQUIRE(fitted.contours.size() == source.contours.size());
    const double accuracy = std::max(bound / 20, 1e-7 * em);
    for (std::size_t i = 0; i < source.contours.size(); ++i) {
        BOOST_TEST(hausdorff_distance(source.contours[i], fitted.contours[i], accuracy).lower <= bound);
    }
    return fitted;
}

void check_shape(const Glyph& source, const Glyph& fitted, double em, int degree) {
    for (std::size_t i = 0; i < source.contours.size(); ++i) {
        const Contour& before = source.contours[i];
        const Contour& after = fitted.contours[i];
        BOOST_TEST(signed_area(before) * signed_area(after) > 0);
        const auto old_joints = kinks(before);
        const auto new_joints = kinks(after);
        for (const auto& [place, kink] : old_joints) {
            if (kink > 10.01) BOOST_TEST(kink_at(new_joints, place) >= 0, "the corner at " << place << " is lost");
        }
        for (const auto& [place, kink] : new_joints) {
            const double had = std::max(kink_at(old_joints, place), 0.0);
            if (degree > 1 && had < 9.99) BOOST_TEST(kink <= had + 0.01, "a new kink of " << kink << " at " << place);
        }
        const OutlineIndex index(to_beziers(after));
        for (const Bezier& line : to_beziers(before)) {
            if (line.degree() > 1 || polygon_length(line) < 0.03 * em) continue;
            for (const double t : {0.1, 0.5, 0.9}) BOOST_TEST(index.nearest_point(evaluate(line, t)).distance < 1e-6);
        }
        for (const Spline& spline : after.splines) BOOST_TEST((spline.degree() == 1 || spline.degree() == degree));
    }
}

}  // namespace glyphspline::test
