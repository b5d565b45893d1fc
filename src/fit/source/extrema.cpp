// Extrema are the roots of the derivatives of x and y. A walk with hysteresis keeps those that are prominent enough.

#include <algorithm>

#include "fit/source/cuts.hpp"
#include "measure/bernstein.hpp"

namespace glyphspline::fitting {
namespace {

struct MonotoneRun {
    Run run;
    std::vector<double> starts;  ///< Of its segments, as the piece's parameters t.
};

/// The piece, split so that x and y turn back only at joints, or by less than `slight`.
MonotoneRun monotone_run(const Piece& piece, double slight) {
    MonotoneRun parts{{.closed = piece.periodic}};
    for (std::size_t index = 0; index < piece.segments.size(); ++index) {
        const Bezier& segment = piece.segments[index];
        std::vector<double> stops{0, 1};
        for (const auto axis : {&Point::x, &Point::y}) {
            for (const double t : sign_changes(slope(segment, axis))) {
                const double extreme = evaluate(segment, t).*axis;
                const auto is_as_far = [&](double stop) {
                    return std::abs(evaluate(segment, stop).*axis - extreme) <= slight && std::abs(stop - t) < 0.25;
                };
                if (std::ranges::none_of(stops, is_as_far)) stops.push_back(t);
            }
        }
        std::ranges::sort(stops);
        for (std::size_t i = 1; i < stops.size(); ++i) {
            parts.run.segments.push_back(trim(segment, stops[i - 1], stops[i]));
            parts.starts.push_back(double(index) + stops[i - 1]);
        }
    }
    return parts;
}

/// Marks the joints at which the coordinate turns back, and then goes on for more than `prominence`.
void mark_turns(const Run& run, double Point::* axis, double prominence, std::vector<Joint>& joints) {
    const std::size_t count = run.segments.size();
    const auto value = [&](std::size_t i) {
        return !run.closed && i == count ? run.segments.back().end().*axis : run.segments[i % count].start().*axis;
    };
    std::size_t first = 0;
    for (std::size_t i = 0; run.closed && i < count; ++i) first = value(i) > value(first) ? i : first;
    if (run.closed) joints[first].cut = true;
    std::size_t extreme = first;
    double sense = 0;
    for (std::size_t i = first + 1; i <= first + count; ++i) {
        const double change = value(i) - value(extreme);
        if (change * sense > 0) {
            extreme = i;
        } else if (std::abs(change) > prominence) {
            joints[extreme % count].cut = true;
            sense = change > 0 ? 1 : -1;
            extreme = i;
        }
    }
}

std::vector<Joint> joints_cut_at_turns(const Run& run, const Goal& goal) {
    std::vector<Joint> joints(run.segments.size());
    for (const auto axis : {&Point::x, &Point::y})
        mark_turns(run, axis, goal.sampled ? goal.tolerance : goal.no_length, joints);
    return joints;
}

}  // namespace

std::vector<double> extreme_parameters(const Piece& piece, const Goal& goal) {
    const auto [run, starts] = monotone_run(piece, goal.no_length);
    const std::vector<Joint> joints = joints_cut_at_turns(run, goal);
    std::vector<double> parameters;
    for (std::size_t i = piece.periodic ? 0 : 1; i < joints.size(); ++i) {
        if (joints[i].cut) parameters.push_back(starts[i]);
    }
    return parameters;
}

std::vector<Piece> cut_at_extrema(const Piece& piece, const Goal& goal) {
    const Run run = monotone_run(piece, goal.no_length).run;
    std::vector<Piece> parts = pieces_between(run, joints_cut_at_turns(run, goal));
    for (Piece& part : parts) {
        part.start = TangentCone{start_direction(part.segments.front(), goal.no_length)};
        part.end = TangentCone{end_direction(part.segments.back(), goal.no_length)};
    }
    for (std::size_t i = piece.periodic ? 0 : 1; goal.sampled && i < parts.size(); ++i) {
        // Samples turn back between one chord and the next, along whichever axis lies between the two.
        TangentCone& arriving = *parts[(i == 0 ? parts.size() : i) - 1].end;
        TangentCone& leaving = *parts[i].start;
        const Point mean = arriving.axis + leaving.axis;
        const bool horizontal = arriving.axis.y * leaving.axis.y <= 0;
        arriving = leaving =
            TangentCone{horizontal ? Point{std::copysign(1.0, mean.x), 0} : Point{0, std::copysign(1.0, mean.y)}};
    }
    if (!piece.periodic && (goal.sampled || piece.touches_hairpin)) {
        parts.front().start = piece.start;
        parts.back().end = piece.end;
        parts.front().touches_hairpin = parts.back().touches_hairpin = piece.touches_hairpin;
    }
    return parts;
}

}  // namespace glyphspline::fitting
