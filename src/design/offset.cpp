// The outline becomes arcs, and each arc moves to its right. The raw curve that results is full of loops, but it winds
// round a point once for each separate patch of ink within the distance, less once for each whole counter there.
// Such small counters close up anyway and are left out, so the non-zero fill of the raw curve is the offset.
// Its boundary is then fitted.

#include "glyphspline/offset.hpp"

#include <algorithm>
#include <numbers>

#include "design/arcs.hpp"
#include "design/limits.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/polygons.hpp"

namespace glyphspline {
namespace {

using design::Arc;
using Segments = std::vector<Bezier>;

constexpr double mitre_limit = 4;          // As in SVG.
constexpr double share_of_arcs = 0.08;     // Of the tolerance. The fit has the rest.
constexpr double share_of_gaps = 0.002;    // Ends this close are made one, rather than joined.
constexpr double finest_tolerance = 1e-6;  // Of the size of the result: overlaps are resolved no finer.

/// Draws the curve that runs at a distance to the right of a closed chain of arcs.
class RawOffset {
public:
    RawOffset(double distance, Joins joins, double no_gap) : distance_(distance), joins_(joins), no_gap_(no_gap) {}

    [[nodiscard]] Segments around(const std::vector<Arc>& arcs) const {
        Segments curves;
        for (std::size_t i = 0; i < arcs.size(); ++i) {
            const Arc& arc = arcs[i];
            const Arc& next = arcs[(i + 1) % arcs.size()];
            curves.push_back(to_bezier(moved(arc)));
            append_join({arc.end, arc.end, arc.arriving, next.leaving, next.after_joint}, curves);
        }
        close_gaps(curves);
        return curves;
    }

private:
    [[nodiscard]] Arc moved(Arc arc) const {
        arc.start -= distance_ * perpendicular(arc.leaving);
        arc.end -= distance_ * perpendicular(arc.arriving);
        return arc;
    }

    /// `corner` is an arc of no length.
    void append_join(const Arc& corner, Segments& curves) const {
        const Arc gap = moved(corner);
        if (distance(gap.start, gap.end) <= no_gap_) return;
        double turn = angle_between(corner.leaving, corner.arriving);
        if (distance_ * norm(corner.leaving + corner.arriving) <= no_gap_) turn = std::numbers::pi;
        if (turn < 0) return append_lines({gap.start, corner.start, gap.end}, curves);
        if (joins_ == Joins::round || !corner.after_joint) return append_round(corner, turn, curves);
        if (mitre_limit * std::cos(turn / 2) >= 1) {
            return append_lines({gap.start, gap.start + distance_ * std::tan(turn / 2) * gap.leaving, gap.end}, curves);
        }
        const double reach = distance_ * std::tan(turn / 4);
        append_lines({gap.start, gap.start + reach * gap.leaving, gap.end - reach * gap.arriving, gap.end}, curves);
    }

    void append_round(Arc corner, double turn, Segments& curves) const {
        const int count = int(std::ceil(turn / (std::numbers::pi / 3)));
        for (int i = 0; i < count; ++i) {
            corner.arriving = Affine::rotation(turn / count)(corner.leaving);
            curves.push_back(to_bezier(moved(corner)));
            corner.leaving = corner.arriving;
        }
    }

    static void append_lines(const std::vector<Point>& points, Segments& curves) {
        for (std::size_t i = 1; i < points.size(); ++i) curves.push_back({points[i - 1], points[i]});
    }

    /// Curves give way to lines, which so stay level or upright.
    static void close_gaps(Segments& curves) {
        for (std::size_t i = 0; i < curves.size(); ++i) {
            Bezier& before = curves[i];
            Bezier& after = curves[(i + 1) % curves.size()];
            const Point joint = before.degree() == 1 ? before.end() : after.start();
            before = with_ends(before, before.start(), joint);
            after = with_ends(after, joint, after.end());
        }
    }

    double distance_;
    Joins joins_;
    double no_gap_;
};

Contour to_contour(const Segments& curves) {
    Contour contour;
    for (const Bezier& curve : curves) contour.splines.push_back(to_spline(curve));
    return contour;
}

/// The loop's curves, with each run of lines that go straight on as one.
Segments curves_of(const Loop& loop, double slack) {
    const auto goes_on = [=](const Bezier& a, const Bezier& b) {
        return a.degree() == 1 && b.degree() == 1 && distance_to_segment(a.end(), a.start(), b.end()) <= slack;
    };
    Segments curves;
    for (const Piece& piece : loop) {
        if (!curves.empty() && goes_on(curves.back(), piece.curve)) {
            curves.back() = {curves.back().start(), piece.curve.end()};
        } else {
            curves.push_back(piece.curve);
        }
    }
    if (curves.size() > 3 && goes_on(curves.back(), curves.front())) {
        curves.front() = {curves.back().start(), curves.front().end()};
        curves.pop_back();
    }
    return curves;
}

/// The boundary of the glyph's ink, with the ink on its left.
std::vector<Contour> ink_boundary(const Glyph& glyph) {
    const double slack = design::crossing_blur(glyph) / 4;
    Glyph boundary;
    for (const Loop& loop : resolve_overlaps(glyph)) boundary.contours.push_back(to_contour(curves_of(loop, slack)));
    return (signed_area(boundary) < 0 ? reverse(std::move(boundary)) : std::move(boundary)).contours;
}

/// Gathers raw offsets, and makes a clean outline of them.
class Inking {
public:
    /// What is drawn is mapped by `to_glyph` at the end, which must shorten or keep every length.
    Inking(double distance, Joins joins, double tolerance, const Affine& to_glyph = {})
        : raw_offset_(distance, joins, share_of_gaps * tolerance), tolerance_(tolerance), to_glyph_(to_glyph) {}

    void add(const Contour& contour) { raw_.contours.push_back(transform(contour, to_glyph_)); }
    void add_offset(const std::vector<Arc>& arcs) { add(to_contour(raw_offset_.around(arcs))); }

    std::vector<Arc> arcs_of(const Segments& curves) {
        design::ArcChain chain = design::to_arcs(curves, share_of_arcs * tolerance_);
        arcs_bound_ = std::max(arcs_bound_, chain.error_bound);
        return std::move(chain.arcs);
    }

    [[nodiscard]] std::vector<Contour> boundary() const { return ink_boundary(raw_); }

    /// `source` with the fit of `contours` in place of its own.
    [[nodiscard]] BoundedGlyph finish(Glyph source, std::vector<Contour> contours, double em, bool clockwise) const {
        const double spent = arcs_bound_ + share_of_gaps * tolerance_ + 2 * design::crossing_blur(raw_);
        source.contours = std::move(contours);
        if (clockwise) source = reverse(std::move(source));
        BoundedGlyph result{fit(source, em, {.tolerance = std::max(tolerance_ - spent, tolerance_ / 2)})};
        result.error_bound = spent + std::exchange(result.glyph.error_bound, std::nullopt).value_or(0);
        return result;
    }

private:
    RawOffset raw_offset_;
    double tolerance_;
    Affine to_glyph_;
    Glyph raw_;
    double arcs_bound_ = 0;
};

/// Anticlockwise.
Contour frame_around(const Box& box) {
    return {{Spline::open(1, {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min})}};
}

/// The tolerance, unless it is too fine to reach. The bound then says that it was missed.
double reachable(double tolerance, const Glyph& glyph, double distance) {
    const double size = bounds(glyph).longer_side() + 2 * distance;
    return std::max(tolerance, finest_tolerance * size);
}

std::vector<Segments> unbroken_runs(const Contour& contour, double no_gap) {
    std::vector<Segments> runs;
    for (const Bezier& segment : to_beziers(contour)) {
        if (runs.empty() || distance(runs.back().back().end(), segment.start()) > no_gap) runs.emplace_back();
        runs.back().push_back(segment);
    }
    return runs;
}

void add_stroke(const Contour& line, double radius, double no_gap, Inking& inking) {
    const std::vector<Segments> runs = unbroken_runs(line, no_gap);
    // A ring that the pen can cover whole is drawn as an open line, since its inside would count as a counter.
    const bool is_ring = line.closed && runs.size() == 1 && bounds(line).longer_side() > 2 * radius;
    for (const Segments& run : runs) {
        std::vector<Arc> arcs = inking.arcs_of(run);
        if (arcs.empty()) arcs.push_back({run[0].start(), run[0].start(), {1, 0}, {1, 0}});
        const std::vector<Arc> back = reversed(arcs);
        if (is_ring) {
            inking.add_offset(back);
        } else {
            arcs.insert(arcs.end(), back.begin(), back.end());
        }
        inking.add_offset(arcs);
    }
}

}  // namespace

BoundedGlyph offset(const Glyph& glyph, double distance, double em, const OffsetOptions& options) {
    if (!std::isfinite(distance)) refuse("the offset must be a number, not {}", distance);
    const double reach = std::abs(distance);
    const double tolerance = reachable(design::checked_tolerance(options.tolerance, em), glyph, reach);
    if (distance == 0) return remove_overlaps(glyph, tolerance);

    // To make the ink thinner, the paper around it is made thicker.
    const bool inward = distance < 0;
    Inking inking(reach, options.joins, tolerance);
    for (Contour& contour : ink_boundary(glyph)) {
        if (inward) contour = reverse(std::move(contour));
        const Box box = bounds(contour);
        if (signed_area(contour) < 0 && std::min(box.width(), box.height()) <= 2 * reach) continue;
        inking.add_offset(inking.arcs_of(to_beziers(contour)));
    }
    const Box box = bounds(glyph);
    const double margin = box.longer_side() / 8 + mitre_limit * reach;
    if (inward && !box.empty()) inking.add(frame_around(inflated(box, margin)));
    std::vector<Contour> contours = inking.boundary();
    if (inward) std::erase_if(contours, [&](const Contour& one) { return bounds(one).min.x < box.min.x - margin / 2; });

    BoundedGlyph result = inking.finish(glyph, std::move(contours), em, (signed_area(glyph) < 0) != inward);
    std::ranges::copy_if(glyph.contours, std::back_inserter(result.glyph.contours), &Contour::is_center_line);
    return result;
}

BoundedGlyph stroke(const Glyph& glyph, const Nib& nib, double em, std::optional<double> tolerance) {
    constexpr double flattest_pen = 1000;
    const double diameter = std::max(nib.width, nib.height);
    const double narrowest = std::min(nib.width, nib.height);
    if (!(nib.width > 0 && nib.height > 0 && std::isfinite(diameter) && std::isfinite(nib.angle))) {
        refuse("the pen must have a positive width and height, not {} and {}", nib.width, nib.height);
    }
    if (diameter > flattest_pen * narrowest)
        refuse("the pen may be at most {} times as long as it is thick", flattest_pen);
    const double limit = reachable(design::checked_tolerance(tolerance, em), glyph, diameter / 2);

    // The drawing is stretched until the pen is round.
    const double angle = nib.width == nib.height ? 0 : nib.angle * std::numbers::pi / 180;
    const Affine to_round = Affine::scaling(diameter / nib.width, diameter / nib.height) * Affine::rotation(-angle);
    const Affine from_round = Affine::rotation(angle) * Affine::scaling(nib.width / diameter, nib.height / diameter);
    Inking inking(diameter / 2, Joins::round, limit, from_round);

    const bool has_lines = std::ranges::any_of(glyph.contours, &Contour::is_center_line);
    const auto draw = [&](const Contour& line) {
        add_stroke(transform(line, to_round), diameter / 2, share_of_gaps * limit, inking);
    };
    for (const Contour& contour : ink_boundary(glyph)) {
        has_lines ? inking.add(transform(contour, to_round)) : draw(contour);
    }
    for (const Contour& contour : glyph.contours) {
        if (contour.is_center_line()) draw(contour);
    }
    return inking.finish(glyph, inking.boundary(), em, signed_area(glyph) < 0);
}

}  // namespace glyphspline
