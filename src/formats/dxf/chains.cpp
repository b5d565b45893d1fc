#include "formats/dxf/chains.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "formats/dxf/repeats.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/transform.hpp"
#include "spline/checks.hpp"

namespace glyphspline::dxf {
namespace {

Point start_of(const Contour& run) {
    return start_point(run.splines.front());
}

Point end_of(const Contour& run) {
    return end_point(run.splines.back());
}

bool is_polyline(const Spline& spline) {
    return spline.degree() == 1 && !spline.is_rational() && !spline.is_periodic();
}

Spline with_end_at(const Spline& spline, Side side, Point point) {
    const Spline clamped = clamp(spline);
    std::vector<Point> points = clamped.points();
    (side == Side::left ? points.front() : points.back()) = point;
    return Spline::open(clamped.degree(), std::move(points), clamped.knots(), clamped.weights());
}

/// Makes each spline start where the one before ends. A line gives way to a curve.
void close_gaps(Contour& contour) {
    std::vector<Spline>& splines = contour.splines;
    for (std::size_t i = contour.closed ? 0 : 1; i < splines.size(); ++i) {
        Spline& before = splines[(i + splines.size() - 1) % splines.size()];
        Spline& after = splines[i];
        const bool are_clamped = is_clamped(before) && is_clamped(after);
        if (are_clamped ? end_point(before) == start_point(after) : meets(before, after)) continue;
        if (is_polyline(after)) {
            after = with_end_at(after, Side::left, end_point(before));
        } else {
            before = with_end_at(before, Side::right, start_point(after));
        }
    }
}

/// Makes one spline of each run of polylines.
void merge_polylines(std::vector<Spline>& splines) {
    std::vector<Spline> merged;
    for (auto first = splines.begin(); first != splines.end();) {
        const auto last = std::max(first + 1, std::find_if_not(first, splines.end(), is_polyline));
        std::vector<Point> points{start_point(*first)};
        for (auto part = first; part != last; ++part) {
            points.insert(points.end(), part->points().begin() + 1, part->points().end());
        }
        merged.push_back(last - first == 1 ? std::move(*first) : Spline::open(1, std::move(points)));
        first = last;
    }
    splines = std::move(merged);
}

class Chainer {
public:
    Chainer(std::vector<Contour> runs, double rounding) : runs_(std::move(runs)), originals_(find_originals(runs_)) {
        Box box;
        for (const Contour& run : runs_) box.include(bounds(run));
        corner_ = box.min;
        const double size = box.longer_side();
        gap_ = std::max(std::clamp(rounding, chain_gap * size, widest_chain_gap * size), 1e-300);
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            runs_[i].closed = returns(runs_[i], bounds(runs_[i]));
            if (!runs_[i].closed) loosen(i);
        }
    }

    /// In the order of their first runs.
    std::vector<Chained> chain_all() {
        const std::vector<bool> is_spur = set_spurs_aside();
        std::vector<Chained> chains(runs_.size());
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            if (!is_spur[i] && !is_taken(i)) chains[i] = chain_from(i);
        }
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            if (is_spur[i]) loosen(i);
        }
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            if (!is_taken(i)) chains[i] = chain_from(i);
        }
        std::erase_if(chains, [](const Chained& chain) { return chain.originals.empty(); });
        return chains;
    }

private:
    using End = std::tuple<long, long, std::size_t, bool>;  ///< Its cell, its run, and whether it ends that.

    [[nodiscard]] Point end_at(std::size_t run, bool at_end) const {
        return at_end ? end_of(runs_[run]) : start_of(runs_[run]);
    }
    [[nodiscard]] std::pair<long, long> cell(Point point) const {
        const Point steps = (point - corner_) / gap_;
        return {long(std::clamp(steps.x, -1e9, 1e9)), long(std::clamp(steps.y, -1e9, 1e9))};
    }
    [[nodiscard]] End end_key(std::size_t run, bool at_end) const {
        return std::tuple_cat(cell(end_at(run, at_end)), std::tuple(run, at_end));
    }

    /// A stub is not a loop, however close its ends are.
    [[nodiscard]] bool returns(const Contour& run, const Box& box) const {
        const double gap = distance(start_of(run), end_of(run));
        return gap == 0 || (gap <= gap_ && box.longer_side() > 8 * gap);
    }

    void loosen(std::size_t run) {
        for (const bool at_end : {false, true}) loose_.insert(end_key(run, at_end));
    }

    void withdraw(std::size_t run) {
        for (const bool at_end : {false, true}) loose_.erase(end_key(run, at_end));
    }

    Contour take(std::size_t run) {
        withdraw(run);
        passed_.insert(originals_[run]);
        return std::exchange(runs_[run], {});
    }

    [[nodiscard]] bool is_taken(std::size_t run) const { return runs_[run].splines.empty(); }

    /// The nearest loose end; of equals, the one that comes soonest after the run `last` in the file.
    [[nodiscard]] std::optional<End> nearest(Point point, bool filled, std::size_t last) const {
        constexpr int most_tried = 64;  // In one cell, where any number of lines may meet.
        std::optional<End> best;
        std::pair least(gap_, SIZE_MAX);
        const auto [x, y] = cell(point);
        for (int neighbour = 0; neighbour < 9; ++neighbour) {
            const long column = x + neighbour % 3 - 1;
            const long row = y + neighbour / 3 - 1;
            auto end = loose_.lower_bound({column, row, 0, false});
            for (int tried = 0; tried < most_tried && end != loose_.end(); ++tried, ++end) {
                const auto [its_column, its_row, run, at_end] = *end;
                if (its_column != column || its_row != row) break;
                const std::pair rank(distance(point, end_at(run, at_end)), run - last);
                const bool is_free = runs_[run].filled == filled && !passed_.contains(originals_[run]);
                if (is_free && rank < least) std::tie(best, least) = std::pair(*end, rank);
            }
        }
        return best;
    }

    /// Withdraws the runs that lead only to a free end, so that no outline strays into them.
    std::vector<bool> set_spurs_aside() {
        std::vector<bool> is_spur(runs_.size());
        for (std::size_t first = 0; first < runs_.size(); ++first) {
            for (std::size_t run = first; !is_spur[run] && runs_[run].filled && !runs_[run].closed;) {
                withdraw(run);
                passed_ = {originals_[run]};
                const std::optional<End> before = nearest(end_at(run, false), true, run);
                const std::optional<End> after = nearest(end_at(run, true), true, run);
                if (before && after) {
                    loosen(run);
                    break;
                }
                is_spur[run] = true;
                if (const std::optional<End> next = before ? before : after) run = get<2>(*next);
            }
        }
        return is_spur;
    }

    Chained chain_from(std::size_t run) {
        passed_.clear();
        Contour contour = take(run);
        extend(contour, run);
        if (!contour.closed) extend_backwards(contour, run);
        close_gaps(contour);
        merge_polylines(contour.splines);
        return {std::move(contour), passed_};
    }

    void extend(Contour& contour, std::size_t last) {
        for (Box box = bounds(contour); !contour.closed;) {
            const Point pen = end_of(contour);
            const std::optional<End> next = nearest(pen, contour.filled, last);
            const bool home_is_nearer =
                !next || distance(pen, start_of(contour)) <= distance(pen, end_at(get<2>(*next), get<3>(*next)));
            contour.closed = home_is_nearer && returns(contour, box);
            if (contour.closed || !next) return;
            last = get<2>(*next);
            Contour run = get<3>(*next) ? reverse(take(last)) : take(last);
            box.include(bounds(run));
            std::ranges::move(run.splines, std::back_inserter(contour.splines));
        }
    }

    void extend_backwards(Contour& contour, std::size_t last) {
        std::vector<Spline> earlier;  // Last first.
        for (Point pen = start_of(contour); const std::optional<End> next = nearest(pen, contour.filled, last);) {
            last = get<2>(*next);
            Contour run = get<3>(*next) ? take(last) : reverse(take(last));
            pen = start_of(run);
            std::move(run.splines.rbegin(), run.splines.rend(), std::back_inserter(earlier));
        }
        contour.splines.insert(contour.splines.begin(), earlier.rbegin(), earlier.rend());
    }

    std::vector<Contour> runs_;
    std::vector<std::size_t> originals_;
    std::set<std::size_t> passed_;  ///< The originals of the present chain's runs, whose repeats it must not follow.
    Point corner_;
    double gap_ = 0;
    std::set<End> loose_;
};

/// Tells of the loose ends of outlines that come so near that they were probably meant to meet.
void warn_of_gaps(const std::vector<Contour>& contours, Remarks& remarks) {
    constexpr double near = 0.1;  // Of the shorter of the two chains.
    constexpr std::size_t most_compared = 64;
    std::vector<std::pair<Point, double>> ends;
    for (const Contour& contour : contours) {
        if (contour.closed || !contour.filled) continue;
        const double reach = near * bounds(contour).longer_side();
        ends.insert(ends.end(), {{start_of(contour), reach}, {end_of(contour), reach}});
    }
    std::ranges::sort(ends, {}, [](const auto& end) { return end.first.x; });
    std::vector<std::pair<double, Point>> gaps;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        for (std::size_t j = i + 1; j < std::min(ends.size(), i + most_compared); ++j) {
            const double gap = distance(ends[i].first, ends[j].first);
            if (gap == 0 || gap > std::min(ends[i].second, ends[j].second)) continue;
            gaps.emplace_back(gap, ends[i].first);
            break;
        }
    }
    if (gaps.empty()) return;
    const auto [gap, at] = std::ranges::min(gaps, {}, &std::pair<double, Point>::first);
    remarks.warn(fmt::format("a gap of {:.3g} at ({:g}, {:g}) stays open{}, and open contours are centre lines", gap,
                             at.x, at.y, gaps.size() > 1 ? fmt::format(", with {} more", gaps.size() - 1) : ""));
}

}  // namespace

std::vector<Contour> chain(std::vector<Contour> runs, double rounding, Remarks& remarks) {
    std::vector<Contour> contours = without_repeats(Chainer(std::move(runs), rounding).chain_all(), remarks);
    warn_of_gaps(contours, remarks);
    for (Contour& contour : contours) contour.filled |= !contour.closed;
    return contours;
}

}  // namespace glyphspline::dxf
