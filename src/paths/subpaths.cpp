// Dashes are cut from the curves themselves, by arc length. Each subpath starts the pattern anew, and on a closed one
// a dash runs on across the start, as in Cairo and Skia.

#include "paths/subpaths.hpp"

#include <numeric>
#include <vector>

#include "measure/quadrature.hpp"

namespace glyphspline::paths {
namespace {

bool has_length(const Segment& segment, double no_length) {
    const auto is_away = [&](Point point) {
        return dot(point - segment.start, point - segment.start) > no_length * no_length;
    };
    return is_away(segment.end) || is_away(segment.first) || is_away(segment.second);
}

/// A line starts where the pen stands, and so takes in the specks before it.
Segment to_segment(Point pen, std::span<const Point> p) {
    if (p.size() == 2) return Segment::line(pen, p[1]);
    if (p.size() == 3) return {p[0], lerp(p[0], p[1], 2.0 / 3), lerp(p[2], p[1], 2.0 / 3), p[2], 3};
    return Segment::of(p);
}

void for_each_subpath(const Path& path, double no_length, const SubpathVisitor& visit) {
    std::vector<Segment> segments;
    Point start;
    Point last;
    bool is_drawn = false;  // A move alone paints nothing.
    const auto add = [&](std::span<const Point> points) {
        const Segment segment = to_segment(segments.empty() ? start : segments.back().end, points);
        if (has_length(segment, no_length + rounding * std::max(std::abs(last.x), std::abs(last.y))))
            segments.push_back(segment);
        last = points.back();
        is_drawn = true;
    };
    const auto finish = [&](bool closed) {
        if (is_drawn) visit({start, segments, closed, last == start ? Point{1, 0} : normalized(last - start)});
        segments.clear();
        is_drawn = false;
    };
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        std::ranges::for_each(points, check_point);
        if (verb == Path::Verb::move) {
            finish(false);
            start = last = points[0];
        } else if (verb == Path::Verb::close) {
            add(std::array{last, start});
            finish(true);
        } else {
            add(points);
        }
    });
    finish(false);
}

/// Finds the parts of a subpath by their distance along it.
class Ruler {
public:
    Ruler(std::span<const Segment> segments, double tolerance) : tolerance_(tolerance) {
        for (const Segment& segment : segments) measure(segment, {0, 1}, length_of(segment, {0, 1}));
    }

    [[nodiscard]] double length() const { return spans_.empty() ? 0 : spans_.back().along.end; }

    /// A cut this close to a joint is at it, so that rounding does not take a dash round a corner.
    [[nodiscard]] double slack() const { return 1e-10 * length(); }

    [[nodiscard]] Subpath dot_at(double along) const {
        const Span& span = span_at(along);
        const double t = parameter_at(span, along);
        const Point direction = normalized(velocity(*span.segment, t));
        return {position(*span.segment, t), {}, false, direction != Point{} ? direction : leaving(*span.segment, 0)};
    }

    void append_part(Interval along, std::vector<Segment>& segments) const {
        const Span& first = span_at(along.start + slack());
        const Span& last = span_at(along.end - slack());
        for (const Segment* segment = first.segment; segment <= last.segment; ++segment) {
            const Segment cut = part(*segment, segment == first.segment ? parameter_at(first, along.start) : 0,
                                     segment == last.segment ? parameter_at(last, along.end) : 1);
            if (has_length(cut, slack())) segments.push_back(cut);
        }
    }

private:
    /// Short enough for one quadrature to measure any part of it.
    struct Span {
        const Segment* segment;
        Interval parameters;
        Interval along;
    };

    static double length_of(const Segment& segment, Interval over) {
        if (is_line(segment)) return over.length() * distance(segment.start, segment.end);
        return gauss_legendre([&](double t) { return norm(velocity(segment, t)); }, over);
    }

    void measure(const Segment& segment, Interval over, double estimate, int halvings_left = 16) {
        const Interval before{over.start, (over.start + over.end) / 2};
        const Interval after{before.end, over.end};
        const double first = length_of(segment, before);
        const double second = length_of(segment, after);
        if (halvings_left > 0 && std::abs(first + second - estimate) > tolerance_ + rounding * estimate) {
            measure(segment, before, first, halvings_left - 1);
            measure(segment, after, second, halvings_left - 1);
        } else {
            spans_.push_back({&segment, before, {length(), length() + first}});
            spans_.push_back({&segment, after, {length(), length() + second}});
        }
    }

    [[nodiscard]] const Span& span_at(double along) const {
        return *std::partition_point(spans_.begin(), spans_.end() - 1,
                                     [&](const Span& span) { return span.along.end <= along; });
    }

    /// Newton's method, within a bracket.
    [[nodiscard]] double parameter_at(const Span& span, double along) const {
        constexpr int max_steps = 40;
        Interval bracket = span.parameters;
        const double wanted = along - span.along.start;
        if (wanted <= slack()) return bracket.start;
        if (wanted >= span.along.length() - slack()) return bracket.end;
        double t = bracket.start + bracket.length() * wanted / span.along.length();
        for (int step = 0; step < max_steps; ++step) {
            const double excess = length_of(*span.segment, {span.parameters.start, t}) - wanted;
            if (std::abs(excess) <= tolerance_) break;
            (excess < 0 ? bracket.start : bracket.end) = t;
            const double next = t - excess / norm(velocity(*span.segment, t));
            t = bracket.start < next && next < bracket.end ? next : (bracket.start + bracket.end) / 2;
        }
        return t;
    }

    double tolerance_;
    std::vector<Span> spans_;
};

class DashPattern {
public:
    explicit DashPattern(const StrokeStyle& style) : lengths_(style.dashes) {
        if (lengths_.size() % 2 != 0) lengths_.insert(lengths_.end(), style.dashes.begin(), style.dashes.end());
        period_ = std::accumulate(lengths_.begin(), lengths_.end(), 0.0);
        if (is_solid()) return;
        double offset = std::fmod(style.dash_offset, period_);
        if (offset < 0) offset += period_;
        for (; offset > 0 && offset >= lengths_[first_]; first_ = (first_ + 1) % lengths_.size())
            offset -= lengths_[first_];
        lead_ = offset;
    }

    [[nodiscard]] bool is_solid() const { return period_ == 0; }

    /// Where the dashes lie on a line of this length.
    [[nodiscard]] std::vector<Interval> along(double length, double slack, DashBudget& budget) const {
        std::vector<Interval> dashes;
        double at = -lead_;
        for (std::size_t i = first_; i == first_ || at < length - slack; ++i) {
            const double next = at + lengths_[i % lengths_.size()];
            if (i % 2 == 0) dashes.push_back({std::max(at, 0.0), std::min(next, length)});
            at = next;
            if (i % 2 == 0 && ++budget.spent > budget.most) {
                refuse_too_large("a pattern {:g} long makes more dashes than the limit of {}; lengthen it", period_,
                                 budget.most);
            }
        }
        return dashes;
    }

private:
    std::vector<double> lengths_;
    double period_ = 0;
    std::size_t first_ = 0;  ///< The dash or gap in which a subpath starts.
    double lead_ = 0;        ///< How much of that lies before the start.
};

void cut_dashes(const Subpath& whole, const Ruler& ruler, std::span<const Interval> dashes,
                const SubpathVisitor& visit) {
    if (dashes.empty()) return;
    const bool spans_seam = dashes.front().start == 0 && dashes.back().end >= ruler.length() - ruler.slack();
    if (spans_seam && dashes.size() == 1) return visit(whole);
    const bool wraps = spans_seam && whole.closed;
    std::vector<Segment> segments;
    for (const Interval& dash : dashes.subspan(wraps ? 1 : 0)) {
        segments.clear();
        ruler.append_part(dash, segments);
        if (wraps && &dash == &dashes.back()) ruler.append_part(dashes.front(), segments);
        visit(segments.empty() ? ruler.dot_at(dash.start) : Subpath{segments.front().start, segments});
    }
}

}  // namespace

void for_each_dash(const Path& path, const StrokeStyle& style, double tolerance, DashBudget& budget,
                   const SubpathVisitor& visit) {
    const DashPattern pattern(style);
    if (pattern.is_solid()) return for_each_subpath(path, no_length_share * tolerance, visit);
    for_each_subpath(path, no_length_share * tolerance, [&](const Subpath& subpath) {
        const Ruler ruler(subpath.segments, tolerance / 16);
        cut_dashes(subpath, ruler, pattern.along(ruler.length(), ruler.slack(), budget), visit);
    });
}

}  // namespace glyphspline::paths
