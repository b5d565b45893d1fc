// SVG's stroke is all that the pen's diameter sweeps over, with joins and caps. The two offsets wind once round each
// point that it passes forwards, so an inner join goes by way of the corner, and loses none of that.
//
// Beyond the centre of a tight curve the diameter moves backwards, and takes a winding away. With round or square caps
// and full joins another is always left. Otherwise the side follows the evolute, and what lies beyond that is a loop of
// its own (Nehab, "Converting stroked primitives to filled primitives", 2020).

#include "paths/outliner.hpp"

#include "geometry/regions.hpp"

namespace glyphspline::paths {
namespace {

void append_lines(std::vector<Edge>& edges, std::initializer_list<Point> points) {
    for (const Point* next = points.begin() + 1; next != points.end(); ++next)
        edges.push_back(Edge::line(next[-1], *next));
}

void append_reversed(std::vector<Edge>& edges, std::span<const Edge> others) {
    for (std::size_t i = others.size(); i-- > 0;) edges.push_back(others[i].reversed());
}

}  // namespace

Outliner::Outliner(const StrokeStyle& style, double slack, Sink sink)
    : style_(style), radius_(style.width / 2), slack_(slack), sink_(std::move(sink)), sides_{{{-radius_}, {radius_}}} {}

void Outliner::draw(const Subpath& subpath, const std::function<void(const Segment&)>& follow) {
    shows_evolutes_ = leaves_bare(subpath);
    at_ = subpath.start;
    direction_ = {};
    for (const Segment& segment : subpath.segments) {
        is_at_corner_ = true;
        if (is_line(segment)) {
            line_to(segment.end);
        } else {  // Caps and joins take the curve's own directions, however its ends are approximated.
            face(leaving(segment, no_length_share * slack_));
            follow(segment);
            face(arriving(segment, no_length_share * slack_));
        }
    }
    finish(subpath);
}

bool Outliner::is_smooth(Point from, Point to) const {
    return radius_ * radius_ * dot(to - from, to - from) <= slack_ * slack_;
}

bool Outliner::is_bevelled(Point from, Point to, LineJoin join) const {
    return join == LineJoin::bevel ||
           (join == LineJoin::miter && style_.miter_limit * style_.miter_limit * dot(from + to, from + to) < 4);
}

/// Whether some of what a round pen would paint stays bare, or the pen can cover a whole ring at once.
bool Outliner::leaves_bare(const Subpath& subpath) const {
    const std::span<const Segment> segments = subpath.segments;
    if (std::ranges::all_of(segments, is_line)) return false;
    if (!subpath.closed && style_.cap == LineCap::butt) return true;
    Box box;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        box.include(segments[i].start);
        if (style_.join == LineJoin::round || (i == 0 && !subpath.closed)) continue;
        const Point from = arriving(segments[(i > 0 ? i : segments.size()) - 1], no_length_share * slack_);
        const Point to = leaving(segments[i], no_length_share * slack_);
        if (is_bevelled(from, to, style_.join) && !is_smooth(from, to)) return true;
    }
    return subpath.closed && box.longer_side() <= style_.width;
}

void Outliner::line_to(Point end) {
    const Point direction = normalized(end - at_);
    if (direction == Point{}) return;
    const auto offset = [&](const Side& side) {
        return Edge::line(beside(side, direction), end + side.reach * perpendicular(direction));
    };
    std::array lines{offset(sides_[0]), offset(sides_[1])};
    turn(direction, {&lines.front(), &lines.back()});
    for (const int i : {0, 1}) {
        leave_evolute(sides_[i]);
        sides_[i].edges.push_back(lines[i]);
    }
    arrive(end, direction, true);
}

void Outliner::curve_to(const Stretch& stretch) {
    turn(stretch.leaving, {});
    // The normals at its ends cross this far to the left of each, times the sine.
    const double sine = cross(stretch.leaving, stretch.arriving);
    const double of_start = dot(stretch.end - at_, stretch.arriving);
    const double of_end = dot(stretch.end - at_, stretch.leaving);
    for (const int i : {0, 1}) {
        Side& side = sides_[i];
        if (shows_evolutes_ && std::max(std::abs(of_start), std::abs(of_end)) < side.reach * sine) {
            follow_evolute(side, stretch.sides[i], at_ + of_start / sine * perpendicular(stretch.leaving));
        } else {
            leave_evolute(side);
            side.edges.push_back(stretch.sides[i]);
        }
    }
    arrive(stretch.end, stretch.arriving, false);
}

void Outliner::arrive(Point end, Point direction, bool by_line) {
    at_ = end;
    direction_ = direction;
    ends_with_line_ = by_line;
    is_at_corner_ = false;
}

void Outliner::face(Point direction) {
    turn(direction, {});
    arrive(at_, direction, false);
}

/// `lines` are the sides that come next, if they are straight.
void Outliner::turn(Point to, std::array<Edge*, 2> lines) {
    if (direction_ == Point{}) {
        first_direction_ = to;
        starts_with_line_ = lines[0] != nullptr;
    } else if (!is_smooth(direction_, to)) {
        for (const int i : {0, 1})
            join(sides_[i], to, is_at_corner_ ? style_.join : LineJoin::round, ends_with_line_ ? lines[i] : nullptr);
    }
}

/// Given the next `line`, the last edge is one too, and where they can simply meet they do.
void Outliner::join(Side& side, Point to, LineJoin style, Edge* line) {
    leave_evolute(side);
    const Point from = direction_;
    const Point start = beside(side, from);
    const Point end = beside(side, to);
    const bool is_inner = (cross(from, to) < 0) == (side.reach < 0);
    const double overshoot = radius_ * norm(from - to) / norm(from + to);  // Of a mitre, along each side.
    const Point tip = start + (is_inner ? -overshoot : overshoot) * from;

    const auto has_room = [&](const Edge& edge, Point direction) {
        return dot(edge.end - edge.start, direction) > 2 * overshoot;
    };
    const bool is_slight = overshoot * overshoot <= slack_ * radius_;  // All joins then look alike.
    const bool is_mitred = style == LineJoin::miter && !is_bevelled(from, to, style);
    if (line && (is_inner ? has_room(side.edges.back(), from) && has_room(*line, to) : is_slight || is_mitred)) {
        side.edges.back() = Edge::line(side.edges.back().start, tip);
        *line = Edge::line(tip, line->end);
    } else if (is_inner) {
        append_lines(side.edges, {start, at_, end});
        if (shows_evolutes_ && !is_at_corner_) add_sector(side, to);
    } else if (is_mitred && !is_slight) {
        append_lines(side.edges, {start, tip, end});
    } else if (is_slight || style != LineJoin::round) {
        append_lines(side.edges, {start, end});
    } else {
        const double sign = side.reach / radius_;
        add_round(side.edges, sign * perpendicular(from), normalized(from - to), sign * perpendicular(to));
    }
}

/// What the inner half of the pen sweeps over in a turn on the spot.
void Outliner::add_sector(const Side& side, Point to) {
    const double sign = side.reach / radius_;
    std::vector<Edge> loop{Edge::line(at_, beside(side, direction_))};
    add_round(loop, sign * perpendicular(direction_), normalized(to - direction_), sign * perpendicular(to));
    append_lines(loop, {beside(side, to), at_});
    emit(loop, side.reach < 0);
}

void Outliner::follow_evolute(Side& side, const Edge& offset, Point center) {
    if (side.beyond_evolute.empty()) side.evolute_start = side.edges.size();
    const Point from = side.beyond_evolute.empty() ? offset.start : side.edges.back().end;
    if (side.beyond_evolute.empty() || distance(from, center) > slack_) append_lines(side.edges, {from, center});
    side.beyond_evolute.push_back(offset);
}

void Outliner::leave_evolute(Side& side) {
    if (side.beyond_evolute.empty()) return;
    append_lines(side.edges, {side.edges.back().end, side.beyond_evolute.back().end});
    std::vector<Edge> loop(side.edges.begin() + std::ptrdiff_t(side.evolute_start), side.edges.end());
    append_reversed(loop, side.beyond_evolute);
    emit(loop, side.reach > 0);
    side.beyond_evolute.clear();
}

/// The pen's rim between two unit directions, by way of the one in the middle.
void Outliner::add_round(std::vector<Edge>& edges, Point from, Point middle, Point to) const {
    const auto add_arc = [&](Point a, Point b) {
        const double rise = 1 + dot(a, b);
        edges.push_back(
            Edge::arc(at_ + radius_ * a, at_ + radius_ / rise * (a + b), at_ + radius_ * b, std::sqrt(rise / 2)));
    };
    if (dot(from, to) >= 0) return add_arc(from, to);
    add_arc(from, middle);
    add_arc(middle, to);
}

void Outliner::add_cap(std::vector<Edge>& edges, Point outward) const {
    if (style_.cap == LineCap::round) return add_round(edges, -perpendicular(outward), outward, perpendicular(outward));
    const Point right = beside(sides_[0], outward);
    const Point left = beside(sides_[1], outward);
    if (style_.cap == LineCap::butt) return append_lines(edges, {right, left});
    append_lines(edges, {right, right + radius_ * outward, left + radius_ * outward, left});
}

void Outliner::emit(std::vector<Edge>& loop, bool backwards) {
    if (backwards) {
        std::ranges::reverse(loop);
        for (Edge& edge : loop) edge = edge.reversed();
    }
    if (!loop.empty()) sink_(loop);
}

void Outliner::finish(const Subpath& subpath) {
    auto& [right, left] = sides_;
    const bool is_dot = direction_ == Point{};
    if (is_dot && style_.cap == LineCap::butt) return;
    if (is_dot) direction_ = first_direction_ = subpath.direction;
    for (Side& side : sides_) leave_evolute(side);
    if (subpath.closed && !is_dot) {
        is_at_corner_ = true;
        turn(first_direction_,
             starts_with_line_ ? std::array{&right.edges.front(), &left.edges.front()} : std::array<Edge*, 2>{});
        emit(left.edges, true);
    } else {
        add_cap(right.edges, direction_);
        append_reversed(right.edges, left.edges);
        at_ = subpath.start;
        add_cap(right.edges, -first_direction_);
    }
    emit(right.edges, false);
    for (Side& side : sides_) side.edges.clear();
}

}  // namespace glyphspline::paths
