// The search starts from guesses that follow from curvature alone: affine arc length for the parameter, and for the
// knots the density at which cubics would err by the same amount everywhere.

#include "fit/source/target.hpp"

#include "fit/source/turning.hpp"

namespace glyphspline::fitting {
namespace {

std::vector<Sample> spaced_samples(const SourceCurve& curve, const Piece& piece, const Goal& goal) {
    constexpr int fewest = 16;
    double total = 0;
    for (const Bezier& segment : piece.segments) total += polygon_length(segment);
    const double closest = std::min(2 * goal.tolerance, total / (4 * fewest));
    std::vector<Sample> samples;
    samples.reserve(5 * piece.segments.size() + fewest);
    samples.push_back({0, piece.first_point()});
    for (std::size_t i = 0; i < piece.segments.size(); ++i) {
        const Bezier& segment = piece.segments[i];
        const int steps = std::max(2 * segment.degree() - 1, int(fewest * polygon_length(segment) / total) + 1);
        for (int step = 1; step <= steps; ++step) {
            const double share = double(step) / steps;
            const Point position = curve.segments[i].at(share).position;
            const Point stride = position - samples.back().position;
            if (dot(stride, stride) >= closest * closest) samples.push_back({double(i) + share, position});
        }
    }
    if (samples.size() == 1) samples.emplace_back();
    samples.back() = {curve.last_t(), piece.segments.back().end()};
    return samples;
}

std::vector<Sample> samples_at(const SourceCurve& curve, const Piece& piece, std::span<const double> parameters) {
    std::vector<Sample> samples;
    samples.reserve(parameters.size());
    for (const double t : parameters) samples.push_back({t, curve.at(t).position});
    samples.front().position = piece.first_point();
    samples.back().position = piece.last_point();
    return samples;
}

/// Fills in the samples' first guesses, and returns the length of the polygon through them.
double parametrize(std::vector<Sample>& samples, const Goal& goal) {
    const std::size_t legs = samples.size() - 1;
    const auto leg = [&](std::size_t i) { return samples[i + 1].position - samples[i].position; };
    double length = 0;
    for (std::size_t i = 0; i < legs; ++i) length += norm(leg(i));
    double curvature_before = 0;
    for (std::size_t i = 0; i < legs; ++i) {
        const double size = norm(leg(i));
        double curvature_after = curvature_before;
        if (i + 1 < legs) {
            const double bend = norm(normalized(leg(i + 1)) - normalized(leg(i)));
            curvature_after = bend > 0 ? 2 * bend / (size + norm(leg(i + 1))) : 0;
        }
        if (i == 0) curvature_before = curvature_after;
        // Even a straight stretch takes some of the parameter.
        const double curvature = (curvature_before + curvature_after) / 2 + 1 / length;
        curvature_before = curvature_after;
        // A parabola's own parameter is its affine arc length.
        samples[i + 1].u = samples[i].u + size * std::cbrt(curvature);
        // A span that turns through a on a circle of radius r errs by about r a^4 / 384, up to a right angle or so.
        // A fast fit starts with twice the spans, so it needs no such limit.
        double turn_per_span = std::sqrt(std::sqrt(384 * goal.tolerance * curvature));
        if (!goal.fast) turn_per_span = std::min(turn_per_span, 1.5);
        samples[i + 1].spans = samples[i].spans + size * curvature / turn_per_span;
    }
    const double total = samples.back().u;
    for (Sample& sample : samples) sample.u /= total;
    return length;
}

std::vector<double> find_kinks(const std::vector<Bezier>& segments, const Goal& goal) {
    std::vector<double> kinks;
    for (std::size_t i = 1; i < segments.size(); ++i) {
        const Point jump =
            start_direction(segments[i], goal.no_length) - end_direction(segments[i - 1], goal.no_length);
        const double shorter = std::min(polygon_length(segments[i - 1]), polygon_length(segments[i]));
        if (norm(jump) > radians(1) && shorter > 4 * goal.tolerance) kinks.push_back(double(i));
    }
    return kinks;
}

/// At a corner, the fit leaves roughly as the source does when seen at the scale of the tolerance.
TangentCone corner_cone(const Target& target, double corner, double next_sample, const Goal& goal) {
    const Point origin = target.at(corner).position;
    Point chord = target.at(next_sample).position - origin;
    const double nearer = std::clamp(4 * goal.tolerance / norm(chord), 0.05, 1.0);
    chord = target.at(std::lerp(corner, next_sample, nearer)).position - origin;
    return {normalized(corner < next_sample ? chord : -chord), goal.angle_tolerance};
}

}  // namespace

Target::Target(const Piece& piece, const Goal& goal, std::span<const double> sampled_at)
    : SourceCurve(piece.segments),
      periodic(piece.periodic),
      leaving(start_direction(piece.segments.front(), goal.no_length)),
      arriving(end_direction(piece.segments.back(), goal.no_length)),
      kinks(goal.fast ? std::vector<double>() : find_kinks(piece.segments, goal)),
      box_sides(sides_to_keep(piece, goal)),
      mirrors(piece.mirrors),
      centre(piece.centre),
      turning(total_turning(piece.segments, periodic, goal)),
      rounding_allowance(fitting::rounding_allowance(piece.segments)) {
    samples = sampled_at.empty() ? spaced_samples(*this, piece, goal) : samples_at(*this, piece, sampled_at);
    length = parametrize(samples, goal);
    if (goal.keep_extrema) box = bounds_of(piece.segments);
    start = piece.start ? *piece.start : corner_cone(*this, 0, samples[1].t, goal);
    end = piece.end ? *piece.end : corner_cone(*this, last_t(), samples[samples.size() - 2].t, goal);
    if (!mirrors.empty() && !piece.end) end = {mirrors.front().opposite(start.axis), start.spread};
}

std::vector<Target> linked_targets(std::span<const LinkedPiece> pieces, const Goal& goal) {
    std::vector<Target> targets;
    for (const auto& [piece, links] : pieces) targets.emplace_back(piece, goal, links);
    // The more spans a piece needs, the more say it has in the parameter. Each stretch needs what its hardest piece
    // does.
    std::vector<Sample> shared(targets.front().samples.size());
    for (std::size_t i = 1; i < shared.size(); ++i) {
        for (const Target& target : targets) {
            shared[i].u += target.spans() * target.samples[i].u;
            shared[i].spans = std::max(shared[i].spans, target.samples[i].spans - target.samples[i - 1].spans);
        }
        shared[i].spans += shared[i - 1].spans;
    }
    for (Target& target : targets) {
        for (std::size_t i = 1; i < shared.size(); ++i) {
            target.samples[i].u = shared[i].u / shared.back().u;
            target.samples[i].spans = shared[i].spans;
        }
    }
    return targets;
}

double rounding_allowance(std::span<const Bezier> segments) {
    // Changing basis at degree 7 can magnify a rounding error of 1e-16 by 3^7, and a bound takes a few dozen steps.
    constexpr double relative_error = 1e-10;
    double magnitude = 0;
    for (const Bezier& segment : segments) {
        double heaviest = 0;
        double lightest = segment.weight(0);
        double farthest = 0;
        for (int i = 0; i <= segment.degree(); ++i) {
            heaviest = std::max(heaviest, segment.weight(i));
            lightest = std::min(lightest, segment.weight(i));
            farthest = std::max({farthest, std::abs(segment[i].x), std::abs(segment[i].y)});
        }
        magnitude = std::max(magnitude, farthest * heaviest / lightest);
    }
    return relative_error * magnitude;
}

}  // namespace glyphspline::fitting
