// A vertical line sweeps over the path's monotone chains, and keeps those that it meets in order (Bentley and Ottmann).
// Counting them from below gives winding numbers, and so the stretches that bound the ink.
//
// No misjudged crossing can break the result. In whatever order the chains are, as many edges run left as right, so at
// each x as many start as end, and vertical lines join them into loops. A wrong order costs only the sliver between.

#include "raster/sweep.hpp"

#include "error/refuse.hpp"

namespace glyphspline {
namespace {

constexpr double relative_tolerance = 0x1p-24;  // Of the path's size.
constexpr double relative_step = 0x1p-44;       // Of its largest coordinate: some hundreds of the doubles there.

// A step takes a few nanoseconds.
constexpr std::int64_t free_steps = 400'000'000;
constexpr std::int64_t steps_a_segment = 1000;
constexpr std::int64_t steps_a_comparison = 16;
constexpr std::int64_t steps_a_crossing = 64;

[[noreturn, gnu::noinline]] void refuse_tangle() {
    refuse_too_large("the outline crosses itself too often, or has too many parts above one another, to be filled");
}

}  // namespace

Sweep::Boundary Sweep::resolve(const Path& path, FillRule rule) {
    rule_ = rule;
    find_chains(path);
    const double reach = std::max({-bounds_.min.x, -bounds_.min.y, bounds_.max.x, bounds_.max.y, 0.0});
    if (!std::isfinite(reach * reach * reach * reach)) {
        refuse_too_large("the outline's coordinates are too large to compute with");
    }
    least_step_ = relative_step * reach;
    tolerance_ = std::max(relative_tolerance * bounds_.longer_side(), 16 * least_step_);
    finder_ = RiseFinder(tolerance_);
    if (tolerance_ * tolerance_ == 0) chains_.clear();
    sweep();
    if (keeps_whole_chains()) return {path, bounds_};
    const Box bounds = stitch();
    return {boundary_, bounds};
}

[[gnu::flatten]] void Sweep::find_chains(const Path& path) {
    graphs_.clear();
    chains_.clear();
    Box verticals;
    int direction = 0;
    const auto add_graph = [&](const Segment& part) {
        const double bottom = part.bottom();
        const double top = part.top();
        if (part.start.x == part.end.x) {
            if (bottom < top) verticals.include(Box{{part.end.x, bottom}, {part.end.x, top}});
            return;
        }
        if (const int heading = part.start.x < part.end.x ? 1 : -1; heading != direction) {
            direction = heading;
            chains_.push_back({{graphs_.size(), part.start.x, part.start.x, direction}, bottom, top});
        }
        Chain& chain = chains_.back();
        chain.bottom = std::min(chain.bottom, bottom);
        chain.top = std::max(chain.top, top);
        if (direction > 0) {
            chain.edge.right = part.end.x;
            graphs_.emplace_back(part.start, part.first, part.second, part.end, part.degree);
        } else {
            chain.edge.left = part.end.x;
            chain.edge.graph = graphs_.size();
            graphs_.emplace_back(part.end, part.second, part.first, part.start, part.degree);
        }
    };
    std::size_t first_chain = 0;
    std::size_t first_graph = 0;
    const auto end_contour = [&](Point) {
        if (chains_.size() > first_chain + 1 && chains_[first_chain].edge.direction == direction) {
            join_ends(first_chain, first_graph);
        }
        first_chain = chains_.size();
        first_graph = graphs_.size();
        direction = 0;
    };
    for_each_segment(path, [&](const Segment& segment) { for_each_monotone(segment, add_graph); }, end_contour);

    graph_bounds_ = {};
    for (const Chain& chain : chains_)
        graph_bounds_.include(Box{{chain.edge.left, chain.bottom}, {chain.edge.right, chain.top}});
    bounds_ = graph_bounds_;
    bounds_.include(verticals);
}

/// A contour that starts within a chain has that chain's halves at its two ends.
void Sweep::join_ends(std::size_t first_chain, std::size_t first_graph) {
    const Chain first = std::exchange(chains_[first_chain], chains_.back());
    chains_.pop_back();
    Chain& whole = chains_[first_chain];
    const bool runs_right = first.edge.direction > 0;
    do {
        graphs_.push_back(graphs_[first_graph++]);
    } while (runs_right ? graphs_.back().end.x < first.edge.right : graphs_.back().start.x > first.edge.left);
    if (!runs_right) whole.edge.graph = graphs_.size() - 1;
    whole.edge.left = std::min(whole.edge.left, first.edge.left);
    whole.edge.right = std::max(whole.edge.right, first.edge.right);
    whole.bottom = std::min(whole.bottom, first.bottom);
    whole.top = std::max(whole.top, first.top);
}

[[gnu::flatten]] void Sweep::sweep() {
    waiting_.clear();
    for (Chain& chain : chains_) waiting_.push_back(&chain);
    std::ranges::sort(waiting_, std::greater(),
                      [](const Chain* chain) { return std::pair(chain->edge.left, chain->bottom); });
    active_.clear();
    edges_.clear();
    crossings_.clear();
    steps_ = 0;
    most_steps_ = free_steps + steps_a_segment * std::ssize(graphs_);
    while (!waiting_.empty() || !active_.empty()) {
        if (active_.empty()) x_ = waiting_.back()->edge.left;
        for (; !waiting_.empty() && waiting_.back()->edge.left <= x_; waiting_.pop_back()) admit(*waiting_.back());
        double first_end = RiseFinder::never;
        for (const Chain* chain : active_) first_end = std::min(first_end, chain->edge.right);
        advance_to(waiting_.empty() ? first_end : std::min(first_end, waiting_.back()->edge.left));
        if (x_ == first_end) retire();
    }
}

void Sweep::retire() {
    std::size_t kept = 0;
    for (Chain* chain : active_) {
        if (chain->edge.right > x_) {
            active_[kept++] = chain;
        } else {
            forget_order(kept);
        }
    }
    active_.resize(kept);
}

/// Its place is guessed from chords. If that is wrong, it passes its neighbours at once.
void Sweep::admit(Chain& chain) {
    const Segment& graph = *(chain.graph = &graphs_[chain.edge.graph]);
    chain.clear_to = x_;
    const auto starts_below = [&](Chain& other) {
        while (other.graph->end.x <= x_) other.graph += other.edge.direction;
        const Point chord = other.graph->end - other.graph->start;
        const double side = cross(chord, graph.start - other.graph->start);
        return (side != 0 ? side : cross(chord, graph.end - graph.start)) <= 0;
    };
    std::size_t place = active_.size();
    active_.push_back(nullptr);
    for (; place > 0 && starts_below(*active_[place - 1]); --place) active_[place] = active_[place - 1];
    active_[place] = &chain;
    forget_order(place);
    count_steps(std::int64_t(active_.size() - place));
}

/// Of the chain at `upper` and the one below it.
void Sweep::forget_order(std::size_t upper) {
    if (upper == 0) return;
    active_[upper - 1]->clear_to = x_;
    active_[upper - 1]->rises = false;
}

/// No chain starts or ends on the way.
void Sweep::advance_to(double horizon) {
    count_steps(std::ssize(active_));
    for (std::size_t upper = 1; upper < active_.size(); ++upper) schedule(upper, horizon);
    const double start = x_;
    const auto move_to = [&](double x) {
        if (x_ == start && x > start) find_ink(0, active_.size());  // Only now is the order at the start settled.
        x_ = x;
    };
    while (!crossings_.empty()) {
        std::ranges::pop_heap(crossings_, std::greater());
        const auto [x, passed] = crossings_.back();
        crossings_.pop_back();
        if (const Chain& lower = *active_[passed - 1]; !lower.rises || lower.clear_to != x) continue;
        count_steps(steps_a_crossing);
        move_to(x);
        std::swap(active_[passed - 1], active_[passed]);
        if (x > start) find_ink(passed - 1, passed + 1);
        for (const std::size_t upper : {passed - 1, passed, passed + 1}) {
            forget_order(upper);
            if (upper > 0 && upper < active_.size()) schedule(upper, horizon);
        }
    }
    move_to(horizon);
}

/// Notes where the chain at `upper` is passed by the one below it, if that is before the horizon.
void Sweep::schedule(std::size_t upper, double horizon) {
    Chain& lower = *active_[upper - 1];
    if (lower.clear_to >= horizon) return;
    if (!lower.rises) look_ahead(lower, *active_[upper], horizon);
    if (!lower.rises || lower.clear_to >= horizon) return;
    crossings_.emplace_back(lower.clear_to, upper);
    std::ranges::push_heap(crossings_, std::greater());
}

void Sweep::count_steps(std::int64_t steps) {
    steps_ += steps;
    if (steps_ + steps_a_comparison * finder_.comparisons() > most_steps_) refuse_tangle();
}

/// It starts just past the line, so that chains which have just crossed there do not cross back.
void Sweep::look_ahead(Chain& lower, Chain& upper, double horizon) {
    if (lower.top <= upper.bottom) {
        lower.clear_to = RiseFinder::never;
        return;
    }
    const double start = x_ + least_step_;
    double from = std::max(lower.clear_to, start);
    if (from >= horizon) return;
    while (lower.graph->end.x <= x_) lower.graph += lower.edge.direction;
    while (upper.graph->end.x <= x_) upper.graph += upper.edge.direction;
    const Segment* low = lower.graph;
    const Segment* high = upper.graph;
    do {
        while (low->end.x <= from) low += lower.edge.direction;
        while (high->end.x <= from) high += upper.edge.direction;
        if (const double rise = finder_.first_rise(*low, *high, from); rise != RiseFinder::never) {
            lower.clear_to = rise <= start ? x_ : rise;
            lower.rises = true;
            return;
        }
        from = std::min(low->end.x, high->end.x);
    } while (from < horizon);
    lower.clear_to = from;
}

/// Cuts those of these active chains whose ink changes at the line.
void Sweep::find_ink(std::size_t first, std::size_t end) {
    const int counted_bits = rule_ == FillRule::even_odd ? 1 : ~0;
    int winding = first == 0 ? 0 : active_[first - 1]->winding;
    for (Chain* chain : std::span(active_).subspan(first, end - first)) {
        Edge& edge = chain->edge;
        const bool has_ink_below = (winding & counted_bits) != 0;
        chain->winding = winding += edge.direction;
        const int ink = int((winding & counted_bits) != 0) - int(has_ink_below);
        if (ink == edge.ink) continue;
        if (edge.left < x_) {
            edges_.emplace_back(edge).right = x_;
            edge.graph = chain->graph - graphs_.data();
            edge.left = x_;
        }
        edge.ink = ink;
    }
}

bool Sweep::keeps_whole_chains() const {
    if (!edges_.empty() || chains_.empty() || bounds_ != graph_bounds_) return false;
    std::ptrdiff_t ink_on_the_left = 0;
    for (const Chain& chain : chains_) ink_on_the_left += std::ptrdiff_t{chain.edge.ink} * chain.edge.direction;
    return std::abs(ink_on_the_left) == std::ssize(chains_);
}

/// Joins the edges into loops that have the ink on their left, and returns their box.
[[gnu::flatten]] Box Sweep::stitch() {
    for (const Chain& chain : chains_) edges_.push_back(chain.edge);
    std::erase_if(edges_, [](const Edge& edge) { return edge.ink == 0; });
    parts_.clear();
    first_part_.assign(1, 0);
    starts_.clear();
    ends_.clear();
    Box bounds;
    for (const auto& [first_graph, left, right, direction, ink] : edges_) {
        const Segment* graph = &graphs_[first_graph];
        while (graph->end.x <= left) graph += direction;
        for (;; graph += direction) {
            const bool is_whole = left <= graph->start.x && graph->end.x <= right;
            const Segment& part = parts_.emplace_back(is_whole ? *graph : part_between(*graph, left, right));
            bounds.include(Box{{part.start.x, part.bottom()}, {part.end.x, part.top()}});
            if (graph->end.x >= right) break;
        }
        const std::span parts = std::span(parts_).subspan(first_part_.back());
        if (ink < 0) {
            std::ranges::reverse(parts);
            for (Segment& part : parts) part = part.reversed();
        }
        starts_.push_back({parts.front().start, starts_.size()});
        ends_.push_back({parts.back().end, ends_.size()});
        first_part_.push_back(parts_.size());
    }

    const auto position = [](const Port& port) { return std::pair(port.point.x, port.point.y); };
    std::ranges::sort(starts_, {}, position);
    std::ranges::sort(ends_, {}, position);
    successors_.resize(edges_.size());
    for (std::size_t i = 0; i < edges_.size(); ++i) successors_[ends_[i].edge] = starts_[i].edge;

    const std::size_t drawn = edges_.size();
    boundary_.clear();
    for (std::size_t first = 0; first < edges_.size(); ++first) {
        if (successors_[first] == drawn) continue;
        Point pen = parts_[first_part_[first]].start;
        boundary_.move_to(pen);
        for (std::size_t edge = first; successors_[edge] != drawn; edge = std::exchange(successors_[edge], drawn)) {
            for (std::size_t i = first_part_[edge]; i < first_part_[edge + 1]; ++i) {
                const Segment& part = parts_[i];
                if (std::abs(part.start.y - pen.y) > 2 * tolerance_) boundary_.line_to(part.start);
                append(part, boundary_);
                pen = part.end;
            }
        }
        boundary_.close();
    }
    return bounds;
}

}  // namespace glyphspline
