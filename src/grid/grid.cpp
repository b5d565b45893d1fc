// The ends of the arcs are rounded first, and the curves are then fitted to those ends, so that rounding is part of
// the fit and not an error on top of it. Short arcs go before long ones: a short handle has few directions to choose
// from, and the long one across the joint can follow it. The result is measured, and made again more closely if need
// be.

#include "grid/grid.hpp"

#include <algorithm>
#include <numeric>

#include "error/refuse.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/distance.hpp"
#include "grid/follow.hpp"
#include "grid/stems.hpp"

namespace glyphspline {
namespace {

using namespace grid;
using Points = std::vector<GridPoint>;

// In font units.
constexpr double finest_aim = 0.2;   // Closer than this, only chance puts a curve's points on the grid.
constexpr double always_held = 0.8;  // Rounding alone moves a corner by up to half a diagonal.

/// One chain on its way to the grid.
class ChainFit {
public:
    ChainFit(const Chain& chain, const Rounding& rounding, Curves curves)
        : chain_(chain), rounding_(rounding), curves_(curves), pieces_(chain.arcs.size()) {}

    Points within(Aim aim) && {
        const std::vector<Arc>& arcs = chain_.arcs;
        for (std::size_t i = 0; i < arcs.size(); ++i) {
            auto points = arcs[i].is_line() ? Points{{rounding_(arcs[i].start())}}
                                            : points_as_drawn(arcs[i].segments, false, curves_);
            if (points) (pieces_[i] = std::move(*points)).push_back({rounding_(arcs[i].end())});
        }
        std::vector<std::size_t> order(arcs.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {},
                          [&](std::size_t i) { return std::pair(distance(arcs[i].start(), arcs[i].end()), i); });
        for (const std::size_t i : order) {
            if (!pieces_[i].empty()) continue;
            pieces_[i] = follow(survey(arcs[i].segments, aim.distance / 50), start_of(i), end_of(i), aim, curves_);
        }
        Points points;
        for (const Points& piece : pieces_) points.insert(points.end(), piece.begin(), piece.end() - 1);
        if (!chain_.closed) points.push_back(pieces_.back().back());
        return points;
    }

private:
    /// `onward` is the direction that would go straight on from the neighbour, and `settled` the same after rounding.
    static End joint(Point at, Point inward, Point onward, Point settled) {
        if (is_level(inward)) return {at, inward, Hold::level};
        const double kink = angle_between(onward, inward);
        if (std::abs(kink) > smooth_turn) return {at, inward, Hold::loose};
        // A neighbour so short that rounding has swung it right round is no guide.
        if (dot(settled, onward) < std::cos(4 * smooth_turn)) return {at, inward, Hold::near};
        return {at, Affine::rotation(kink)(settled), Hold::firm};
    }

    [[nodiscard]] End start_of(std::size_t i) const {
        const Arc& arc = chain_.arcs[i];
        const std::size_t before = (i == 0 ? pieces_.size() : i) - 1;
        const Points& piece = pieces_[before];
        const Point settled = piece.empty() ? Point{} : normalized(piece.back().at - piece[piece.size() - 2].at);
        const Point onward = i > 0 || chain_.closed ? chain_.arcs[before].arriving : perpendicular(arc.leaving);
        return joint(rounding_(arc.start()), arc.leaving, onward, settled);
    }

    [[nodiscard]] End end_of(std::size_t i) const {
        const Arc& arc = chain_.arcs[i];
        const std::size_t after = (i + 1) % pieces_.size();
        const Points& piece = pieces_[after];
        const Point settled = piece.empty() ? Point{} : normalized(piece[0].at - piece[1].at);
        const Point onward = after > 0 || chain_.closed ? -chain_.arcs[after].leaving : perpendicular(arc.arriving);
        return joint(rounding_(arc.end()), -arc.arriving, onward, settled);
    }

    const Chain& chain_;
    const Rounding& rounding_;
    Curves curves_;
    std::vector<Points> pieces_;  ///< For each arc, from end to end. Empty until it is fitted.
};

/// Without lines of no length or points that are implied, and starting near where its source does.
GridContour tidied(const Points& points, const Chain& chain, Curves curves) {
    Points kept;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool is_end = !chain.closed && (i == 0 || i + 1 == points.size());
        const GridPoint& before = points[(i == 0 ? points.size() : i) - 1];
        const GridPoint& after = points[(i + 1) % points.size()];
        const bool is_implied = curves == Curves::quadratic && !before.on_curve && !after.on_curve &&
                                before.at + after.at == 2 * points[i].at;
        if (is_end || !points[i].on_curve || !(is_implied || points[i] == after)) kept.push_back(points[i]);
    }
    if (kept.empty()) {
        // A speck keeps a length, or readers would drop it.
        const Point away = chain.origin - points[0].at;
        const bool level = std::abs(away.x) >= std::abs(away.y);
        const Point step = level ? Point{std::copysign(1.0, away.x), 0} : Point{0, std::copysign(1.0, away.y)};
        kept = {points[0], {points[0].at + step}};
    }
    const auto rank = [&](const GridPoint& point) {
        return std::pair(!point.on_curve, distance(point.at, chain.origin));
    };
    if (chain.closed) std::ranges::rotate(kept, std::ranges::min_element(kept, {}, rank));
    return {std::move(kept), chain.closed};
}

/// Whether the rounded ends of all arcs lie within `tolerance` of the chain, without which no curves can.
bool ends_hold(const Chain& chain, const Rounding& rounding, double tolerance) {
    const OutlineIndex index(chain.segments());
    return std::ranges::all_of(
        chain.arcs, [&](const Arc& arc) { return index.nearest_point(rounding(arc.start())).distance <= tolerance; });
}

struct Measured {
    GridContour contour;
    double error_bound = 0;
};

Measured fit_chain(const Chain& chain, const Rounding& rounding, double tolerance, Curves curves) {
    const std::vector<Bezier> source = chain.segments();
    if (auto points = points_as_drawn(source, chain.closed, curves)) {
        if (!chain.closed) points->push_back({nearest_on_grid(source.back().end())});
        return {tidied(*points, chain, curves)};
    }
    const auto within = [&](double reach) {
        Measured fit;
        // The first share leaves room for what lies between the probes, and for the slack of the proof.
        for (const auto& [share, density] : {Aim{0.92, 1}, Aim{0.88, 3}, Aim{0.7, 8}, Aim{0.4, 24}}) {
            const Aim aim{std::max(share * reach, finest_aim), density};
            fit.contour = tidied(ChainFit(chain, rounding, curves).within(aim), chain, curves);
            fit.error_bound = distance_bound(source, to_beziers(fit.contour, curves), reach);
            if (fit.error_bound <= reach || (reach < always_held && density > 1)) break;
        }
        return fit;
    };
    // Where the grid is too coarse, more points would only trace its steps.
    if (tolerance >= always_held) return within(tolerance);
    if (!ends_hold(chain, rounding, tolerance)) return within(always_held);
    Measured fit = within(tolerance);
    return fit.error_bound <= tolerance ? fit : within(always_held);
}

GridOutline fit_chains(std::span<const Chain> chains, const Rounding& rounding, double tolerance, Curves curves) {
    GridOutline outline{curves};
    for (const Chain& chain : chains) {
        auto [contour, error_bound] = fit_chain(chain, rounding, tolerance, curves);
        outline.contours.push_back(std::move(contour));
        outline.error_bound = std::max(outline.error_bound, error_bound);
    }
    return outline;
}

}  // namespace

GridOutline to_grid(const Glyph& glyph, double tolerance, Curves curves) {
    if (!(tolerance > 0 && std::isfinite(tolerance))) refuse("the curve tolerance must be positive, not {}", tolerance);
    const std::vector<Chain> chains = cut_into_arcs(glyph);
    GridOutline with_stems = fit_chains(chains, Rounding(chains), tolerance, curves);
    if (with_stems.error_bound <= tolerance) return with_stems;
    GridOutline nearest = fit_chains(chains, Rounding(), tolerance, curves);
    return nearest.error_bound <= std::max(tolerance, always_held) ? nearest : with_stems;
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
    const double accuracy = std::clamp(limit, finest_aim, 100.0) / 12;
    const HausdorffDistance rough = hausdorff_distance(first, second, accuracy);
    if (rough.upper <= limit || rough.lower > limit) return rough.upper;
    return hausdorff_distance(first, second, accuracy / 8).upper;
}

}  // namespace glyphspline
