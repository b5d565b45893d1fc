#pragma once

#include <functional>
#include <span>
#include <vector>

#include "paths/subpaths.hpp"

namespace glyphspline::paths {

/// Puts the two sides of a stroke together with its joins and caps. The loops that result wind anticlockwise round
/// all of the ink, and round nothing else.
class Outliner {
public:
    /// A smooth part of the centre line that turns by well under half a turn, with its offsets.
    struct Stretch {
        Point end;
        Point leaving;  ///< Unit directions.
        Point arriving;
        std::array<Edge, 2> sides;  ///< The right and the left.
    };

    /// Takes a closed loop, whose edges may miss each other by the slack.
    using Sink = std::function<void(std::span<const Edge>)>;

    /// Details smaller than `slack` are left out. The style must outlive the outliner.
    Outliner(const StrokeStyle& style, double slack, Sink sink);

    /// Outlines the subpath. For each of its cubics `follow` must call `line_to` and `curve_to`, as far as its end.
    void draw(const Subpath& subpath, const std::function<void(const Segment&)>& follow);

    void line_to(Point end);
    void curve_to(const Stretch& stretch);

    /// Whether, in this subpath, an evolute can be an edge of the ink, so that stretches must be short enough for it.
    [[nodiscard]] bool shows_evolutes() const { return shows_evolutes_; }

private:
    struct Side {
        double reach = 0;  ///< Along the centre line's left normal.
        std::vector<Edge> edges;
        std::vector<Edge> beyond_evolute;  ///< The offsets of the last stretches, while they run backwards.
        std::size_t evolute_start = 0;     ///< In `edges`.
    };

    [[nodiscard]] Point beside(const Side& side, Point direction) const {
        return at_ + side.reach * perpendicular(direction);
    }
    [[nodiscard]] bool is_smooth(Point from, Point to) const;
    [[nodiscard]] bool is_bevelled(Point from, Point to, LineJoin join) const;
    [[nodiscard]] bool leaves_bare(const Subpath& subpath) const;

    void arrive(Point end, Point direction, bool by_line);
    void face(Point direction);
    void turn(Point to, std::array<Edge*, 2> lines);
    void join(Side& side, Point to, LineJoin style, Edge* line);
    void add_sector(const Side& side, Point to);
    void follow_evolute(Side& side, const Edge& offset, Point center);
    void leave_evolute(Side& side);
    void add_round(std::vector<Edge>& edges, Point from, Point middle, Point to) const;
    void add_cap(std::vector<Edge>& edges, Point outward) const;
    void emit(std::vector<Edge>& loop, bool backwards);
    void finish(const Subpath& subpath);

    const StrokeStyle& style_;
    double radius_;
    double slack_;
    Sink sink_;
    std::array<Side, 2> sides_;

    bool shows_evolutes_ = false;
    Point at_;
    Point direction_;  ///< Zero until the pen has moved.
    Point first_direction_;
    bool is_at_corner_ = false;  ///< Any other turn, as at a cusp, is round.
    bool starts_with_line_ = false;
    bool ends_with_line_ = false;
};

}  // namespace glyphspline::paths
