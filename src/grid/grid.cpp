// The ends of the pieces are rounded first, and the curves are then fitted to those ends, so that rounding is part of
// the fit and not an error on top of it. Short pieces go before long ones: a short handle has few directions to choose
// from, and the long one across the joint can follow it. The result is measured, and made again more closely if need
// be.

#include "grid/grid.hpp"

#include <algorithm>
#include <numeric>

#include "error/refuse.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/distance.hpp"
#include "grid/piece_fit.hpp"
#include "grid/reduce/reduce.hpp"
#include "grid/stems.hpp"

namespace glyphspline {
namespace {

using namespace grid;
using Points = std::vector<GridPoint>;

// In font units.
constexpr double finest_aim = 0.2;   // Closer than this, only chance puts a curve's points on the grid.
constexpr double always_held = 0.8;  // Rounding alone moves a corner by up to half a diagonal.

/// One run on its way to the grid.
class RunFitter {
public:
    RunFitter(const CutRun& run, const Rounding& rounding, Curves curves)
        : run_(run), rounding_(rounding), curves_(curves), fits_(run.pieces.size()) {}

    Points within(Aim aim) && {
        const std::vector<Piece>& pieces = run_.pieces;
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            auto points = pieces[i].is_line() ? Points{{rounding_(pieces[i].first_point())}}
                                              : points_as_drawn(pieces[i].segments, false, curves_);
            if (points) (fits_[i] = std::move(*points)).push_back({rounding_(pieces[i].last_point())});
        }
        std::vector<std::size_t> order(pieces.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](std::size_t i) {
            return std::pair(distance(pieces[i].first_point(), pieces[i].last_point()), i);
        });
        for (const std::size_t i : order) {
            if (!fits_[i].empty()) continue;
            fits_[i] = fit_between(pieces[i].segments, start_of(i), end_of(i), aim, curves_);
        }
        Points points;
        for (const Points& fit : fits_) points.insert(points.end(), fit.begin(), fit.end() - 1);
        if (!run_.source.closed) points.push_back(fits_.back().back());
        return points;
    }

private:
    /// `onward` is the direction that would go straight on from the neighbour, and `rounded` the same after rounding.
    static End joint(Point at, Point inward, Point onward, Point rounded) {
        if (is_axis_aligned(inward)) return {at, inward, Tangent::axis_aligned};
        const double kink = angle_between(onward, inward);
        if (std::abs(kink) > smooth_turn) return {at, inward, Tangent::free};
        // A neighbour so short that rounding has swung it right round is not followed.
        if (dot(rounded, onward) < std::cos(4 * smooth_turn)) return {at, inward, Tangent::preferred};
        return {at, Affine::rotation(kink)(rounded), Tangent::required};
    }

    [[nodiscard]] End start_of(std::size_t i) const {
        const Piece& piece = run_.pieces[i];
        const std::size_t before = (i == 0 ? fits_.size() : i) - 1;
        const Points& fit = fits_[before];
        const Point rounded = fit.empty() ? Point{} : normalized(fit.back().at - fit[fit.size() - 2].at);
        const Point onward =
            i > 0 || run_.source.closed ? run_.pieces[before].end->axis : perpendicular(piece.start->axis);
        return joint(rounding_(piece.first_point()), piece.start->axis, onward, rounded);
    }

    [[nodiscard]] End end_of(std::size_t i) const {
        const Piece& piece = run_.pieces[i];
        const std::size_t after = (i + 1) % fits_.size();
        const Points& fit = fits_[after];
        const Point rounded = fit.empty() ? Point{} : normalized(fit[0].at - fit[1].at);
        const Point onward =
            after > 0 || run_.source.closed ? -run_.pieces[after].start->axis : perpendicular(piece.end->axis);
        return joint(rounding_(piece.last_point()), -piece.end->axis, onward, rounded);
    }

    const CutRun& run_;
    const Rounding& rounding_;
    Curves curves_;
    std::vector<Points> fits_;  ///< For each piece, from end to end. Empty until it is fitted.
};

/// Without lines of no length or points that are implied, and starting near where its source does.
GridContour tidied(const Points& points, const CutRun& run, Curves curves) {
    const Point origin = run.source.segments.front().start();
    Points kept;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool is_end = !run.source.closed && (i == 0 || i + 1 == points.size());
        const GridPoint& before = points[(i == 0 ? points.size() : i) - 1];
        const GridPoint& after = points[(i + 1) % points.size()];
        const bool is_implied = curves == Curves::quadratic && !before.on_curve && !after.on_curve &&
                                before.at + after.at == 2 * points[i].at;
        if (is_end || !points[i].on_curve || !(is_implied || points[i] == after)) kept.push_back(points[i]);
    }
    if (kept.empty()) {
        // A speck keeps a length, or readers would drop it.
        const Point away = origin - points[0].at;
        const bool horizontal = std::abs(away.x) >= std::abs(away.y);
        const Point step = horizontal ? Point{std::copysign(1.0, away.x), 0} : Point{0, std::copysign(1.0, away.y)};
        kept = {points[0], {points[0].at + step}};
    }
    const auto rank = [&](const GridPoint& point) { return std::pair(!point.on_curve, distance(point.at, origin)); };
    if (run.source.closed) std::ranges::rotate(kept, std::ranges::min_element(kept, {}, rank));
    return {std::move(kept), run.source.closed};
}

/// Whether the rounded ends of all pieces lie within `tolerance` of the run, without which no curves can.
bool ends_hold(const CutRun& run, const Rounding& rounding, double tolerance) {
    const OutlineIndex index(segments_of(run.pieces));
    return std::ranges::all_of(run.pieces, [&](const Piece& piece) {
        return index.nearest_point(rounding(piece.first_point())).distance <= tolerance;
    });
}

/// Nothing unless the run is on the grid already, whole or once it is cut.
std::optional<GridContour> as_drawn(const CutRun& run, Curves curves) {
    auto points = points_as_drawn(run.source.segments, run.source.closed, curves);
    if (!points) points = points_as_drawn(segments_of(run.pieces), run.source.closed, curves);
    if (!points) return std::nullopt;
    if (!run.source.closed) points->push_back({nearest_on_grid(run.source.segments.back().end())});
    return tidied(*points, run, curves);
}

Measured fit_pieces(const CutRun& run, const Rounding& rounding, double tolerance, Curves curves) {
    const std::vector<Bezier> source = segments_of(run.pieces);
    const auto within = [&](double reach) {
        Measured fit;
        // The first share leaves room for what lies between the samples, and for the slack of the proof.
        for (const auto& [share, density] : {Aim{0.92, 1}, Aim{0.88, 3}, Aim{0.7, 8}, Aim{0.4, 24}}) {
            const Aim aim{std::max(share * reach, finest_aim), density};
            fit.contour = tidied(RunFitter(run, rounding, curves).within(aim), run, curves);
            fit.error_bound = distance_bound(source, to_beziers(fit.contour, curves), reach);
            if (fit.error_bound <= reach || (reach < always_held && density > 1)) break;
        }
        return fit;
    };
    // Where the grid is too coarse, more points would only trace its steps.
    if (tolerance >= always_held) return within(tolerance);
    if (!ends_hold(run, rounding, tolerance)) return within(always_held);
    Measured fit = within(tolerance);
    return fit.error_bound <= tolerance ? fit : within(always_held);
}

Measured fit_run(const CutRun& run, const Rounding& rounding, double tolerance, Curves curves) {
    if (auto contour = as_drawn(run, curves)) return {std::move(*contour)};
    return fit_pieces(run, rounding, tolerance, curves);
}

Measured simplify_run(const CutRun& run, const Rounding& rounding, const Reduction& goal) {
    const auto reduced = [&](const Measured& start) {
        if (start.error_bound > goal.tolerance) return start;
        const Measured fewer = reduce(start, run.source.segments, goal);
        return Measured{tidied(fewer.contour.points, run, goal.curves), fewer.error_bound};
    };
    if (!run.source.closed) return fit_run(run, rounding, goal.tolerance, goal.curves);
    if (auto contour = as_drawn(run, goal.curves)) return reduced({std::move(*contour)});
    const Measured fit = reduced(fit_pieces(run, rounding, goal.tolerance, goal.curves));

    // Curves of the right kind may need fewer points than any that were fitted, if they are merely rounded.
    auto points = unrounded_points(run.source.segments, true, goal.curves);
    if (!points) return fit;
    for (GridPoint& point : *points) point.at = nearest_on_grid(point.at);
    Measured rounded{tidied(*points, run, goal.curves)};
    rounded.error_bound = distance_bound(run.source.segments, to_beziers(rounded.contour, goal.curves), goal.tolerance);
    rounded = reduced(rounded);
    const bool is_better =
        fit.error_bound > goal.tolerance || rounded.contour.points.size() < fit.contour.points.size();
    return is_better && rounded.error_bound <= goal.tolerance ? rounded : fit;
}

/// Keeps equal stems equal if the tolerance allows. `fit` takes a run and its rounding.
GridOutline fit_runs(const Glyph& glyph, double tolerance, Curves curves, const auto& fit) {
    if (!(tolerance > 0 && std::isfinite(tolerance))) refuse("the curve tolerance must be positive, not {}", tolerance);
    const std::vector<CutRun> runs = cut_into_monotone_pieces(glyph);
    const auto rounded_by = [&](const Rounding& rounding) {
        GridOutline outline{curves};
        for (const CutRun& run : runs) {
            auto [contour, error_bound] = fit(run, rounding);
            outline.contours.push_back(std::move(contour));
            outline.error_bound = std::max(outline.error_bound, error_bound);
        }
        return outline;
    };
    GridOutline with_stems = rounded_by(Rounding(runs));
    if (with_stems.error_bound <= tolerance) return with_stems;
    GridOutline nearest = rounded_by(Rounding());
    return nearest.error_bound <= std::max(tolerance, always_held) ? nearest : with_stems;
}

}  // namespace

GridOutline to_grid(const Glyph& glyph, double tolerance, Curves curves) {
    return fit_runs(glyph, tolerance, curves, [&](const CutRun& run, const Rounding& rounding) {
        return fit_run(run, rounding, tolerance, curves);
    });
}

GridOutline simplify_on_grid(const Glyph& glyph, double tolerance, Curves curves, double long_line) {
    return fit_runs(glyph, tolerance, curves, [&](const CutRun& run, const Rounding& rounding) {
        return simplify_run(run, rounding, {curves, tolerance, long_line});
    });
}

std::optional<GridOutline> unrounded_outline(const Glyph& glyph, Curves curves) {
    GridOutline outline{curves};
    for (const Contour& contour : glyph.contours) {
        const std::vector<Bezier> segments = to_beziers(contour);
        if (segments.empty()) continue;
        auto points = contour.closed ? unrounded_points(segments, true, curves) : std::nullopt;
        if (!points) return std::nullopt;
        for (GridPoint& point : *points) {
            constexpr double noise = 1e-6;
            if (distance(point.at, nearest_on_grid(point.at)) < noise) point.at = nearest_on_grid(point.at);
        }
        const auto first = std::ranges::find(*points, true, &GridPoint::on_curve);
        if (first != points->end()) std::ranges::rotate(*points, first);
        outline.contours.push_back({std::move(*points)});
    }
    return outline;
}

bool is_on_grid(const GridContour& contour) {
    return std::ranges::all_of(contour.points,
                               [](const GridPoint& point) { return point.at == nearest_on_grid(point.at); });
}

std::size_t point_count(const GridOutline& outline) {
    std::size_t count = 0;
    for (const GridContour& contour : outline.contours) count += contour.points.size();
    return count;
}

std::vector<Bezier> to_beziers(const GridContour& contour, Curves curves) {
    const std::size_t count = contour.points.size();
    const auto point = [&](std::size_t i) { return contour.points[i % count]; };
    const auto joint = [&](std::size_t handle, std::size_t beside) {
        return point(beside).on_curve ? point(beside).at : (point(handle).at + point(beside).at) / 2;
    };
    std::vector<Bezier> segments;
    for (std::size_t i = 0; i + (contour.closed ? 0 : 1) < count; ++i) {
        if (point(i).on_curve) {
            if (point(i + 1).on_curve) segments.push_back({point(i).at, point(i + 1).at});
        } else if (curves == Curves::quadratic) {
            segments.push_back({joint(i, i + count - 1), point(i).at, joint(i, i + 1)});
        } else if (point(i - 1).on_curve) {
            segments.push_back({point(i - 1).at, point(i).at, point(i + 1).at, point(i + 2).at});
        }
    }
    return segments;
}

double distance_bound(std::span<const Bezier> first, std::span<const Bezier> second, double limit) {
    double accuracy = std::clamp(limit, finest_aim, 100.0) / 12;
    for (int refinements = 2;; --refinements, accuracy /= 8) {
        const HausdorffDistance found = hausdorff_distance(first, second, accuracy);
        if (found.upper <= limit || found.lower > limit || refinements == 0) return found.upper;
    }
}

}  // namespace glyphspline
