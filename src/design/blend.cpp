// Linear interpolation of control points, as between the masters of a font. That alone would put kinks in joints that
// are smooth in both masters, so the handles there are turned back into line.

#include <algorithm>
#include <map>

#include "error/refuse.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/morph.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {
namespace {

using Points = std::vector<Point>;

bool same_form(const Spline& a, const Spline& b) {
    return a.degree() == b.degree() && a.is_periodic() == b.is_periodic() && a.knots() == b.knots() &&
           a.weights() == b.weights();
}

double turn_between(const Points& before, const Points& after) {
    return angle_between(before.back() - before[before.size() - 2], after[1] - after[0]);
}

/// Turns the handles at a joint until the curve turns there by `turn`. A line does not give way.
void set_turn(Points& before, bool before_is_line, Points& after, bool after_is_line, double turn) {
    const double excess = turn_between(before, after) - turn;
    Point& arriving = before[before.size() - 2];
    const Point joint = after[0];
    const double reach = distance(arriving, joint) + distance(joint, after[1]);
    if ((before_is_line && after_is_line) || reach == 0 || std::abs(excess) < 1e-12) return;
    // The shorter handle turns more, which moves the curve less.
    const double share = before_is_line ? 0 : after_is_line ? 1 : distance(joint, after[1]) / reach;
    if (!before_is_line) arriving = joint + Affine::rotation(share * excess)(arriving - joint);
    if (!after_is_line) after[1] = joint + Affine::rotation((share - 1) * excess)(after[1] - joint);
}

Contour blend(const Contour& a, const Contour& b, double t) {
    constexpr double smooth = radians(3);
    const std::size_t count = a.splines.size();
    std::vector<Points> polygons(count);
    for (std::size_t i = 0; i < count; ++i) {
        std::ranges::transform(a.splines[i].points(), b.splines[i].points(), std::back_inserter(polygons[i]),
                               [t](Point p, Point q) { return lerp(p, q, t); });
    }
    // Handles in line in both masters are not in line in the blend, unless their lengths are in the same ratio.
    for (std::size_t i = a.closed ? 0 : 1; i < count && !a.splines[0].is_periodic(); ++i) {
        const std::size_t last = (i + count - 1) % count;
        const double first_turn = turn_between(a.splines[last].points(), a.splines[i].points());
        const double second_turn = turn_between(b.splines[last].points(), b.splines[i].points());
        if (std::max(std::abs(first_turn), std::abs(second_turn)) > smooth) continue;
        set_turn(polygons[last], a.splines[last].degree() == 1, polygons[i], a.splines[i].degree() == 1,
                 std::lerp(first_turn, second_turn, t));
    }
    Contour contour = a;
    if (a.stroke && b.stroke) contour.stroke->width = std::max(0.0, std::lerp(a.stroke->width, b.stroke->width, t));
    for (std::size_t i = 0; i < count; ++i) contour.splines[i] = with_points(a.splines[i], std::move(polygons[i]));
    return contour;
}

}  // namespace

Glyph blend(const Masters& masters, double t) {
    const Glyph& a = masters.first;
    const Glyph& b = masters.second;
    const auto agree = [](const Contour& p, const Contour& q) {
        return p.closed == q.closed && std::ranges::equal(p.splines, q.splines, same_form);
    };
    if (!std::ranges::equal(a.contours, b.contours, agree)) refuse("the masters of glyph {} do not match", label(a));
    Glyph glyph = with_contours(a, {});
    if (a.advance && b.advance) glyph.advance = std::lerp(*a.advance, *b.advance, t);
    for (Anchor& anchor : glyph.anchors) {
        const auto partner = std::ranges::find(b.anchors, anchor.name, &Anchor::name);
        if (partner != b.anchors.end()) anchor.position = lerp(anchor.position, partner->position, t);
    }
    for (std::size_t i = 0; i < a.contours.size(); ++i)
        glyph.contours.push_back(blend(a.contours[i], b.contours[i], t));
    return glyph;
}

Document blend_headers(const Document& first, const Document& second, double t) {
    if (!std::isfinite(t)) refuse("a blend must be at a number, not {}", t);
    const double scale = first.units_per_em && second.units_per_em ? *first.units_per_em / *second.units_per_em : 1;
    Document header = without_glyphs(first);
    header.source.reset();  // A blend is no fit of either font.
    header.kerning.clear();
    if (first.metrics && second.metrics) {
        for (const auto line : {&VerticalMetrics::ascender, &VerticalMetrics::descender, &VerticalMetrics::line_gap}) {
            (*header.metrics).*line = std::lerp((*first.metrics).*line, scale * (*second.metrics).*line, t);
        }
    }
    std::map<std::pair<std::string, std::string>, double> kerning;
    for (const auto& [left, right, adjustment] : first.kerning) kerning[{left, right}] += (1 - t) * adjustment;
    for (const auto& [left, right, adjustment] : second.kerning) kerning[{left, right}] += t * scale * adjustment;
    for (const auto& [names, adjustment] : kerning) header.kerning.push_back({names.first, names.second, adjustment});
    return header;
}

}  // namespace glyphspline
