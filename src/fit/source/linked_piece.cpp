#include "fit/source/linked_piece.hpp"

#include <algorithm>

namespace glyphspline::fitting {
namespace {

/// A cut that only rounding keeps from a joint would leave a sliver with no direction.
double snapped_to_joint(double t) {
    return std::abs(t - std::round(t)) < 1e-7 ? std::round(t) : t;
}

}  // namespace

std::vector<Bezier> segments_between(std::span<const Bezier> segments, double from, double to) {
    std::vector<Bezier> part;
    for (auto i = std::size_t(from); double(i) < to; ++i) {
        const Bezier& segment = segments[i % segments.size()];
        const double start = std::max(from - double(i), 0.0);
        const double end = std::min(to - double(i), 1.0);
        part.push_back(start == 0 && end == 1 ? segment : trim(segment, start, end));
    }
    return part;
}

LinkedPiece cut_out(std::span<const Bezier> segments, std::span<const double> links, double no_length) {
    const double from = snapped_to_joint(links.front());
    const double to = snapped_to_joint(links.back());
    const auto segment_at = [&](double joint) -> const Bezier& {
        return segments[std::size_t(joint) % segments.size()];
    };
    const auto kept_of = [&](double joint) { return Interval{std::max(from - joint, 0.0), std::min(to - joint, 1.0)}; };
    LinkedPiece part;
    std::vector<Bezier>& kept = part.piece.segments;
    const double first = std::floor(from);
    if (from == to) {
        const double joint = std::max(std::ceil(from) - 1, 0.0);
        const Point point = evaluate(segment_at(joint), from - joint);
        kept.push_back({point, point});
        part.links.resize(links.size());
    } else {
        for (double joint = first; joint < to; ++joint) {
            kept.push_back(trim(segment_at(joint), kept_of(joint).start, kept_of(joint).end));
        }
        for (const double t : links) {
            const double joint = std::clamp(std::floor(t), first, std::ceil(to) - 1);
            const Interval range = kept_of(joint);
            part.links.push_back(joint - first + std::clamp((t - joint - range.start) / range.length(), 0.0, 1.0));
        }
    }
    part.links.front() = 0;
    part.links.back() = double(kept.size());
    part.piece.start = TangentCone{start_direction(kept.front(), no_length)};
    part.piece.end = TangentCone{end_direction(kept.back(), no_length)};
    return part;
}

}  // namespace glyphspline::fitting
