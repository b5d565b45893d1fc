#include "fit/source/runs.hpp"

#include "error/refuse.hpp"
#include "fit/source/target.hpp"
#include "geometry/segments.hpp"

namespace glyphspline::fitting {
namespace {

/// Moves the segment's start, and any handle on it, and returns how far.
double move_start(Bezier& segment, Point to) {
    const Point from = segment.start();
    if (from == to) return 0;
    segment = with_points(segment, [&](int i) { return segment[i] == from && i < segment.degree() ? to : segment[i]; });
    return distance(from, to);
}

}  // namespace

Runs unbroken_runs(std::vector<Bezier> segments, bool closed, double no_length) {
    Runs result;
    double dropped = 0;
    std::erase_if(segments, [&](const Bezier& segment) {
        const double length = polygon_length(segment);
        if (length > no_length / 16) return false;
        dropped += length;
        return true;
    });
    const auto meet = [&](const Bezier& before, Bezier& after) {
        if (distance(before.end(), after.start()) > no_length + dropped) return false;
        result.moved = std::max(result.moved, move_start(after, before.end()));
        return true;
    };
    auto first = segments.begin();
    for (auto next = first + (segments.empty() ? 0 : 1); next != segments.end(); ++next) {
        if (!meet(*(next - 1), *next)) result.runs.push_back({{std::exchange(first, next), next}});
    }
    if (!result.runs.empty()) {
        result.runs.push_back({{first, segments.end()}});
    } else if (!segments.empty()) {
        closed = closed && meet(segments.back(), segments.front());
        result.runs.push_back({std::move(segments), closed});
    }
    result.moved += dropped;
    return result;
}

double finest_tolerance(std::span<const Bezier> segments) {
    return 100 * rounding_allowance(segments);
}

void check_provable(std::span<const Bezier> segments, double tolerance) {
    const double finest = finest_tolerance(segments);
    // Squares of lengths must neither overflow nor vanish.
    if (finest > 1e50 || tolerance < 1e-50) {
        refuse_too_large("its coordinates are too large or too small to compute with; scale them first");
    }
    if (tolerance < finest) {
        refuse_too_large("a tolerance of {} is lost in the rounding of these coordinates; the finest is {:.2g}",
                         tolerance, 1.1 * finest);
    }
}

}  // namespace glyphspline::fitting
