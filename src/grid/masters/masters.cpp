// A contour is cut wherever any master has a corner or a line ends, and at the extremes of the default. Each piece gets
// the fewest handles that hold all masters once they are rounded, or else is halved.

#include "grid/masters.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "grid/grid_curve.hpp"
#include "grid/masters/shared_curve.hpp"
#include "grid/pieces.hpp"
#include "measure/bernstein.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::grid {
namespace {

using SharedSegments = std::span<const SharedSegment>;

// In font units.
constexpr double same_place = 1e-6;
constexpr double widest_joint = 1e-3;
constexpr double visible_extreme = 0.35;  // A flatter one would round to the level of its neighbour.
constexpr double closest_fit = 0.12;      // Beyond this, more points would only trace the steps of the grid.

/// Points that stand for some segments, without the end of the last.
struct SharedPolygon {
    std::vector<SharedPoint> points;
    double error_bound = 0;

    void append(const SharedPolygon& next) {
        points.insert(points.end(), next.points.begin(), next.points.end());
        error_bound = std::max(error_bound, next.error_bound);
    }
};

SharedPoint point_of(const SharedSegment& segment, int index) {
    SharedPoint point{{}, index == 0 || index == segment[0].degree()};
    for (const Bezier& master : segment) point.at.push_back(master[index]);
    return point;
}

SharedSegment trimmed(SharedSegment segment, double from, double to) {
    for (Bezier& master : segment) master = trim(master, from, to);
    return segment;
}

/// Without those that have no length in any master.
std::vector<SharedSegment> shared_segments(std::span<const Glyph> masters, std::size_t contour) {
    std::vector<SharedSegment> segments;
    for (const Glyph& master : masters) {
        const Contour& whole = master.contours.at(contour);
        const std::vector<Bezier> own = to_beziers(whole);
        if (&master == &masters.front()) segments.resize(own.size());
        if (own.size() != segments.size()) refuse_input("its masters are not compatible");
        for (std::size_t i = 0; i < own.size(); ++i) {
            const Bezier& before = own[(i == 0 ? own.size() : i) - 1];
            if ((i > 0 || whole.closed) && distance(before.end(), own[i].start()) > widest_joint)
                refuse_unsupported("it has a contour with a gap");
            segments[i].push_back(own[i]);
        }
    }
    std::erase_if(segments, [](const SharedSegment& segment) {
        return std::ranges::all_of(segment, [](const Bezier& master) { return polygon_length(master) < same_place; });
    });
    return segments;
}

std::vector<SharedSegment> split_at_extremes(SharedSegments segments) {
    std::vector<SharedSegment> parts;
    for (const SharedSegment& segment : segments) {
        const Bezier& curve = segment[0];
        std::vector<double> stops{0, 1};
        for (const auto axis : {&Point::x, &Point::y}) {
            const auto [low, high] = std::minmax({curve.start().*axis, curve.end().*axis});
            for (const double t : sign_changes(slope(curve, axis))) {
                const double extreme = evaluate(curve, t).*axis;
                if (std::max(low - extreme, extreme - high) > visible_extreme) stops.push_back(t);
            }
        }
        std::ranges::sort(stops);
        for (std::size_t i = 1; i < stops.size(); ++i) parts.push_back(trimmed(segment, stops[i - 1], stops[i]));
    }
    return parts;
}

bool is_cut(const SharedSegment& before, const SharedSegment& after) {
    if (before[0].degree() == 1 || after[0].degree() == 1) return true;
    const Point in = before[0].end() - before[0].start();
    const Point out = after[0].end() - after[0].start();
    if (in.x * out.x < 0 || in.y * out.y < 0 || (in.x == 0) != (out.x == 0) || (in.y == 0) != (out.y == 0)) return true;
    return !std::ranges::equal(before, after, [](const Bezier& first, const Bezier& second) {
        return dot(end_direction(first, widest_joint), start_direction(second, widest_joint)) > std::cos(smooth_turn);
    });
}

/// Takes out the on-curve points that lie halfway between their neighbours in every master.
void drop_implied(std::vector<SharedPoint>& points, bool closed) {
    const std::vector<SharedPoint> all = std::exchange(points, {});
    for (std::size_t i = 0; i < all.size(); ++i) {
        const SharedPoint& before = all[(i == 0 ? all.size() : i) - 1];
        const SharedPoint& after = all[(i + 1) % all.size()];
        bool is_implied = all[i].on_curve && !before.on_curve && !after.on_curve && (closed || i > 0);
        for (std::size_t m = 0; is_implied && m < all[i].at.size(); ++m)
            is_implied = distance(all[i].at[m], (before.at[m] + after.at[m]) / 2) < same_place;
        if (!is_implied) points.push_back(all[i]);
    }
}

/// Whether rounding has left the handles at both ends of the piece pointing as they did, in every master.
bool keeps_tangents(const SharedPolygon& fit, SharedSegments piece) {
    for (std::size_t m = 0; m < piece[0].size(); ++m) {
        const Bezier& last = piece.back()[m];
        const double leaving = angle_between(start_direction(piece[0][m]), fit.points[1].at[m] - fit.points[0].at[m]);
        const double arriving = angle_between(end_direction(last), last.end() - fit.points.back().at[m]);
        if (std::max(std::abs(leaving), std::abs(arriving)) > unseen_kink) return false;
    }
    return true;
}

class MasterFitter {
public:
    MasterFitter(const Glyph& glyph, double tolerance, Curves curves)
        : masters_(split_masters(glyph)), rounding_(regions_in(glyph.masters)), tolerance_(tolerance), curves_(curves) {
        if (!(tolerance > 0 && std::isfinite(tolerance)))
            refuse("the curve tolerance must be positive, not {}", tolerance);
    }

    /// `saves` is set unless every contour keeps its own points.
    std::vector<GridOutline> outlines(bool simplifies, bool& saves) const {
        std::vector<GridOutline> outlines(masters_.size(), {curves_});
        for (std::size_t i = 0; i < masters_[0].contours.size(); ++i) {
            const bool closed = masters_[0].contours[i].closed;
            const std::vector<SharedSegment> segments = shared_segments(masters_, i);
            if (segments.empty()) continue;
            std::optional<SharedPolygon> polygon = as_drawn(segments, closed);
            if (!polygon || simplifies) {
                SharedPolygon fit = fit_contour(polygon ? segments : split_at_extremes(segments), closed, simplifies);
                if (!polygon || fit.points.size() < polygon->points.size()) polygon = std::move(fit), saves = true;
            }
            if (!closed) polygon->append(rounded({point_of(segments.back(), segments.back()[0].degree())}));
            const auto first = std::ranges::find(polygon->points, true, &SharedPoint::on_curve);
            std::ranges::rotate(polygon->points, first);
            for (std::size_t m = 0; m < outlines.size(); ++m) {
                GridContour& contour = outlines[m].contours.emplace_back(GridContour{.closed = closed});
                for (const SharedPoint& point : polygon->points)
                    contour.points.push_back({point.at[m], point.on_curve});
                outlines[m].error_bound = std::max(outlines[m].error_bound, polygon->error_bound);
            }
        }
        return outlines;
    }

private:
    /// No point of a curve moves farther than its control points do.
    [[nodiscard]] SharedPolygon rounded(std::vector<SharedPoint> points) const {
        double bound = 0;
        for (SharedPoint& point : points) {
            std::vector<Point> errors = point.at;
            if (curves_ == Curves::quadratic) point.at = rounding_.values_of(rounding_.whole_deltas(point.at));
            for (std::size_t m = 0; m < errors.size(); ++m) {
                if (curves_ == Curves::cubic)
                    point.at[m] = nearest_on_grid(point.at[m] + Point{same_place, same_place});
                errors[m] -= point.at[m];
            }
            bound = std::max(bound, rounding_.bound(errors));
        }
        return {std::move(points), bound};
    }

    /// Nothing unless all are lines and curves of the right kind.
    [[nodiscard]] std::optional<SharedPolygon> as_drawn(SharedSegments segments, bool closed) const {
        std::vector<SharedPoint> points;
        for (const SharedSegment& segment : segments) {
            const int degree = segment[0].degree();
            if (degree != 1 && (degree != int(curves_) || segment[0].is_rational())) return std::nullopt;
            for (int i = 0; i < degree; ++i) points.push_back(point_of(segment, i));
        }
        if (curves_ == Curves::quadratic) drop_implied(points, closed);
        return rounded(std::move(points));
    }

    [[nodiscard]] std::optional<SharedPolygon> in_one(SharedSegments piece, int handles) const {
        SharedCurve curve(piece, curves_, handles);
        const double aim = std::max(tolerance_, closest_fit);
        curve.optimize(aim);
        const double unrounded = curve.measure();
        if (unrounded > aim || (unrounded > closest_fit && !curve.is_regular())) return std::nullopt;
        curve.points = rounded(curve.points).points;
        curve.measure();
        if (curve.measure() > tolerance_ && unrounded > closest_fit) return std::nullopt;
        const double bound = curve.bound(rounding_);
        if (bound > tolerance_ && unrounded > closest_fit) return std::nullopt;
        curve.points.pop_back();
        return SharedPolygon{std::move(curve.points), bound};
    }

    /// Nothing if it needs more points than `budget`.
    [[nodiscard]] std::optional<SharedPolygon> fit_piece(SharedSegments piece, int budget) const {
        constexpr int longest_run = 6;
        const int fewest = curves_ == Curves::cubic ? 2 : 1;
        for (int handles = fewest; handles < budget && handles <= (fewest == 2 ? 2 : longest_run); ++handles) {
            if (auto polygon = in_one(piece, handles)) return polygon;
        }
        if (budget < 2 * (fewest + 1)) return std::nullopt;
        const std::array halves{trimmed(piece[0], 0, 0.5), trimmed(piece[0], 0.5, 1)};
        const SharedSegments parts = piece.size() == 1 ? SharedSegments(halves) : piece;
        std::optional<SharedPolygon> both = fit_piece(parts.first(parts.size() / 2), budget - fewest - 1);
        if (!both) return std::nullopt;
        const auto second = fit_piece(parts.subspan(parts.size() / 2), budget - int(both->points.size()));
        if (!second) return std::nullopt;
        both->append(*second);
        return both;
    }

    [[nodiscard]] SharedPolygon best_for(SharedSegments piece, bool simplifies) const {
        constexpr int most_points = 2000;  // It also ends the halving, for coordinates beyond all reason.
        const std::optional<SharedPolygon> own = as_drawn(piece, false);
        if (own && !simplifies) return *own;
        const std::optional<SharedPolygon> fit = fit_piece(piece, own ? int(own->points.size()) - 1 : most_points);
        if (!fit && !own) refuse_too_large("it has a curve that needs over {} points", most_points);
        return own && !(fit && fit->error_bound <= tolerance_ && keeps_tangents(*fit, piece)) ? *own : *fit;
    }

    [[nodiscard]] SharedPolygon fit_contour(std::vector<SharedSegment> segments, bool closed, bool simplifies) const {
        if (closed && !is_cut(segments.back(), segments.front())) {
            const auto before = std::ranges::adjacent_find(segments, is_cut);
            if (before != segments.end()) std::ranges::rotate(segments, before + 1);
        }
        SharedPolygon whole;
        for (auto first = segments.begin(); first != segments.end();) {
            const auto before = std::adjacent_find(first, segments.end(), is_cut);
            const auto last = before == segments.end() ? before : before + 1;
            whole.append(best_for({first, last}, simplifies));
            first = last;
        }
        if (curves_ == Curves::quadratic) drop_implied(whole.points, closed);
        return whole;
    }

    std::vector<Glyph> masters_;
    MasterRounding rounding_;
    double tolerance_;
    Curves curves_;
};

/// Its knots depend on which points are on the curve, and not on where they lie, so all masters get the same.
Contour to_splines(const GridContour& contour, Curves curves) {
    std::vector<GridPoint> points = contour.points;
    if (contour.closed && points[0].on_curve) points.push_back(points[0]);
    Contour result{.closed = contour.closed};
    std::vector<Point> run;
    for (const GridPoint& point : points) {
        run.push_back(point.at);
        if (!point.on_curve || run.size() == 1) continue;
        const int degree = run.size() == 2 ? 1 : int(curves);
        result.splines.push_back(Spline::open(degree, std::exchange(run, {point.at})));
    }
    if (!points[0].on_curve) result.splines.push_back(Spline::periodic(2, std::move(run)));
    return result;
}

}  // namespace
}  // namespace glyphspline::grid

namespace glyphspline {

std::vector<GridOutline> masters_to_grid(const Glyph& glyph, double tolerance, Curves curves) {
    bool saves = false;
    return grid::MasterFitter(glyph, tolerance, curves).outlines(false, saves);
}

std::optional<Glyph> simplify_masters(const Glyph& glyph, double tolerance, Curves curves) {
    bool saves = false;
    const std::vector<GridOutline> outlines = grid::MasterFitter(glyph, tolerance, curves).outlines(true, saves);
    if (!saves) return std::nullopt;
    Glyph simple = glyph;
    for (std::size_t m = 0; m < outlines.size(); ++m) {
        std::vector<Contour>& contours = m == 0 ? simple.contours : simple.masters[m - 1].contours;
        const bool keeps_all = contours.size() == outlines[m].contours.size();
        if (!keeps_all) contours.assign(outlines[m].contours.size(), {});
        for (std::size_t i = 0; i < contours.size(); ++i) {
            contours[i].splines = grid::to_splines(outlines[m].contours[i], curves).splines;
            contours[i].closed = outlines[m].contours[i].closed;
            contours[i].unknown_spline_keys.clear();
        }
    }
    simple.error_bound = outlines[0].error_bound;
    return simple;
}

}  // namespace glyphspline
