// Each test asks for a flaw that rounding to whole units cannot explain, and that is large enough to be seen.

#include "operations/check_glyph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "geometry/angles.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/nesting.hpp"
#include "measure/bernstein.hpp"
#include "overlaps/overlaps.hpp"

namespace glyphspline {
namespace {

class GlyphChecker {
public:
    GlyphChecker(const Glyph& glyph, const CheckContext& context)
        : glyph_(glyph), context_(context), unit_(context.em / 1000), is_stray_(glyph.contours.size()) {}

    std::vector<Finding> check() {
        for (const Point point : context_.stray_points) add(FindingKind::stray_point, point, "a contour of one point");
        for (std::size_t i = 0; i < glyph_.contours.size(); ++i) check_contour(i);
        check_directions(check_overlaps());
        return std::move(findings_);
    }

private:
    void add(FindingKind kind, Point at, std::string detail) {
        findings_.push_back({label(glyph_), kind, at, std::move(detail)});
    }

    [[nodiscard]] bool is_told_of_base(std::size_t contour) const {
        const std::optional<std::size_t> component = glyph_.contours[contour].component;
        return component && *component < context_.is_base_checked.size() && context_.is_base_checked[*component];
    }

    [[nodiscard]] Point start_of(std::size_t contour) const {
        const Spline& first = glyph_.contours[contour].splines.front();
        return evaluate(first, first.domain().start);
    }

    void check_contour(std::size_t index) {
        const Contour& contour = glyph_.contours[index];
        const double size = bounds(contour).longer_side();
        std::vector<Bezier> segments = to_beziers(contour);
        const bool is_speck = size <= unit_;
        const auto is_flat = [&](const Bezier& segment) { return flatness(segment) <= 0.01 * unit_; };
        const bool is_empty =
            !contour.is_center_line() && segments.size() <= 2 && std::ranges::all_of(segments, is_flat);
        is_stray_[index] = is_speck || is_empty;
        if (is_told_of_base(index) || contour.splines.empty()) return;
        if (is_stray_[index]) return add(FindingKind::stray_point, start_of(index), "a contour that encloses nothing");
        std::erase_if(segments, [&](const Bezier& segment) { return polygon_length(segment) <= 1e-3 * unit_; });
        for (std::size_t i = 0; i < segments.size(); ++i) {
            if (i > 0 || contour.closed) check_joint(segments[(i > 0 ? i : segments.size()) - 1], segments[i]);
            is_flat(segments[i]) ? check_line(segments[i].start(), segments[i].end()) : check_extremes(segments[i]);
        }
    }

    /// The nearest control point that is not at the start.
    [[nodiscard]] Point handle_of(const Bezier& segment) const {
        const auto is_apart = [&](Point point) { return distance(point, segment.start()) > 1e-3 * unit_; };
        const auto found = std::ranges::find_if(segment.points(), is_apart);
        return found == segment.points().end() ? segment.end() : *found;
    }

    void check_joint(const Bezier& before, const Bezier& after) {
        constexpr double smooth_turn = 1;   // In degrees.
        constexpr double corner_turn = 10;  // As in a fit.
        constexpr double rounding = 0.75;   // Half a unit's diagonal, and a little.
        const Point at = after.start();
        if (distance(before.end(), at) > 1e-3 * unit_) return;
        const Point from = handle_of(trim(before, 1, 0));
        const Point to = handle_of(after);
        const double turn = degrees(std::abs(angle_between(at - from, to - at)));
        if (turn >= corner_turn) return;
        if (turn > smooth_turn && distance_to_segment(at, from, to) > rounding * unit_)
            return add(FindingKind::kink, at, fmt::format("turns by {:.1f}°", turn));
        check_curvature(trim(before, 1, 0), after);
    }

    /// Both start at the joint. A curve that leaves a line, turns the other way or rounds a corner is meant to change
    /// at once.
    void check_curvature(const Bezier& first, const Bezier& second) {
        constexpr double least_ratio = 2.5;
        constexpr double least_gap = 10;  // By which the two circles of curvature part within the shorter segment.
        constexpr double corner_radius = 30;
        constexpr double line_radius = 1000;
        const auto has_handle = [&](const Bezier& curve) {
            return curve.degree() > 1 && distance(curve[0], curve[1]) > unit_ && flatness(curve) > unit_;
        };
        if (!has_handle(first) || !has_handle(second)) return;
        const double a = -curvature(to_spline(first), 0);
        const double b = curvature(to_spline(second), 0);
        const auto rounding = [&](const Bezier& curve) {
            return unit_ / dot(curve[1] - curve[0], curve[1] - curve[0]);
        };
        const double least = std::min(std::abs(a) + rounding(first), std::abs(b) + rounding(second));
        const double most = std::max(std::abs(a) - rounding(first), std::abs(b) - rounding(second));
        const bool is_meant = a * b <= 0 || least * line_radius * unit_ < 1 ||
                              std::max(std::abs(a), std::abs(b)) * corner_radius * unit_ > 1;
        const double reach = std::min(distance(first.start(), first.end()), distance(second.start(), second.end()));
        if (is_meant || most < least_ratio * least || (most - least) * reach * reach / 2 < least_gap * unit_) return;
        add(FindingKind::curvature_break, second.start(),
            fmt::format("the radius goes from {:.4g} to {:.4g}", 1 / std::abs(a), 1 / std::abs(b)));
    }

    void check_line(Point start, Point end) {
        constexpr double shortest = 30;  // As in a fit.
        const Point along{std::abs(end.x - start.x), std::abs(end.y - start.y)};
        const auto [off, length] = std::minmax(along.x, along.y);
        // In degrees. A slip of the hand is a few units; more is a slope that was meant, unless it is very slight.
        const double steepest = off <= 2 * unit_ ? 2 : off <= 4 * unit_ ? 1 : 0.5;
        if (length < shortest * unit_ || off < 0.1 * unit_ || degrees(std::atan2(off, length)) > steepest) return;
        add(along.x > along.y ? FindingKind::nearly_horizontal : FindingKind::nearly_vertical, (start + end) / 2,
            fmt::format("off by {:.3g} in {:.4g}", off, length));
    }

    void check_extremes(const Bezier& segment) {
        constexpr double least_excess = 2;
        if (glyph_.error_bound) return;  // A fit gets its points there when it is written to a font or a UFO.
        for (const auto axis : {&Point::x, &Point::y}) {
            if (axis == &Point::x && context_.is_italic) continue;
            for (const double t : sign_changes(slope(segment, axis))) {
                const Point at = evaluate(segment, t);
                const auto [low, high] = std::minmax({segment.start().*axis, segment.end().*axis});
                const double excess = std::max(low - at.*axis, at.*axis - high);
                if (excess > least_excess * unit_)
                    add(FindingKind::missing_extreme, at, fmt::format("{:.3g} beyond the nearer point", excess));
            }
        }
    }

    /// Nothing if the outline is too tangled to resolve.
    [[nodiscard]] std::optional<std::vector<Loop>> boundary() const {
        try {
            return resolve_overlaps(glyph_);
        } catch (const Error&) {
            return std::nullopt;
        }
    }

    /// Contours cross where the boundary of the ink goes from the midst of one segment to another. Each pair of them is
    /// told once. Returns the contours that cross any.
    std::set<std::size_t> check_overlaps() {
        const std::optional<std::vector<Loop>> loops = boundary();
        if (!loops) {
            add(FindingKind::overlap, bounds(glyph_).center(), "the outline is too tangled or too large to resolve");
            return {};
        }
        std::set<std::pair<std::size_t, std::size_t>> pairs;
        std::set<std::size_t> crossing;
        std::vector<bool> shows(glyph_.contours.size());
        for (const Loop& loop : *loops) {
            for (std::size_t i = 0; i < loop.size(); ++i) {
                const Piece& next = loop[(i + 1) % loop.size()];
                if (loop[i].origin) shows[loop[i].origin->contour] = true;
                if (!loop[i].origin || !next.origin || goes_on(*loop[i].origin, *next.origin)) continue;
                const auto [a, b] = std::minmax(loop[i].origin->contour, next.origin->contour);
                crossing.insert({a, b});
                const bool is_in_base =
                    is_told_of_base(a) && glyph_.contours[a].component == glyph_.contours[b].component;
                if (!pairs.emplace(a, b).second || is_in_base) continue;
                add(FindingKind::overlap, next.curve.start(),
                    a == b ? fmt::format("contour {} crosses itself", a)
                           : fmt::format("contours {} and {} meet", a, b));
            }
        }
        for (std::size_t i = 0; i < shows.size(); ++i) {
            if (!shows[i] && !is_stray_[i] && !glyph_.contours[i].is_center_line()) hidden_.insert(i);
        }
        return crossing;
    }

    [[nodiscard]] static bool goes_on(const Origin& first, const Origin& second) {
        const auto is_end = [](double t) { return t < 1e-4 || t > 1 - 1e-4; };
        const bool is_same_place = first.segment == second.segment && std::abs(first.to - second.from) < 1e-4;
        return first.contour == second.contour && (is_same_place || (is_end(first.to) && is_end(second.from)));
    }

    void check_directions(const std::set<std::size_t>& crossing) {
        const double outward = context_.is_clockwise.value_or(signed_area(glyph_) < 0) ? -1 : 1;
        const Glyph oriented = orient_counters(glyph_);
        for (std::size_t i = 0; i < glyph_.contours.size(); ++i) {
            const Contour& contour = glyph_.contours[i];
            if (contour.is_center_line() || is_stray_[i]) continue;
            const bool is_mirrored =
                is_told_of_base(i) && glyph_.components[*contour.component].transform.determinant() < 0;
            if (is_told_of_base(i) && !is_mirrored) continue;
            const bool is_counter = signed_area(oriented.contours[i]) < 0;
            // One that lies mostly within another, but crosses it, is a stroke and no counter.
            const bool is_wrong =
                (outward * signed_area(contour) < 0) != is_counter && !(is_counter && crossing.contains(i));
            if (is_wrong) {
                add(FindingKind::wrong_direction, start_of(i),
                    fmt::format("{} {} runs {}", is_counter ? "counter" : "outer contour", i,
                                signed_area(contour) < 0 ? "clockwise" : "counter-clockwise"));
            } else if (hidden_.contains(i)) {
                add(FindingKind::overlap, start_of(i), fmt::format("contour {} is hidden", i));
            }
        }
    }

    const Glyph& glyph_;
    const CheckContext& context_;
    double unit_ = 0;  ///< A thousandth of the em, in which the thresholds are.
    std::vector<bool> is_stray_;
    std::set<std::size_t> hidden_;  ///< The contours that bound no ink.
    std::vector<Finding> findings_;
};

}  // namespace

std::string_view to_string(FindingKind kind) {
    constexpr std::array names{"kink",        "curvature-break",   "missing-extreme", "overlap", "wrong-direction",
                               "stray-point", "nearly-horizontal", "nearly-vertical"};
    return names.at(std::size_t(kind));
}

std::vector<Finding> check_glyph(const Glyph& glyph, const CheckContext& context) {
    return GlyphChecker(glyph, context).check();
}

}  // namespace glyphspline
