#include "fit/source_form.hpp"

#include "fit/proof.hpp"
#include "glyphspline/refine.hpp"

namespace glyphspline::fitting {
namespace {

Spline at_degree(const Spline& spline, int degree) {
    return spline.degree() < degree ? raise_degree(spline, degree - spline.degree()) : spline;
}

/// Whether the velocity is continuous in every master, as it is at an implied on-curve point.
bool keeps_velocity(const VariablePiece& piece, std::size_t joint) {
    return std::ranges::all_of(piece.masters, [&](const Piece& master) {
        const auto pair = std::span(master.segments).subspan(joint - 1, 2);
        constexpr double share_of_allowance = 1e-3;
        return distance(derivative(pair[0], 1), derivative(pair[1], 0)) <=
               share_of_allowance * rounding_allowance(pair);
    });
}

/// The segments from `first` to before `last` as one spline, with a span for each.
SharedFit joined_segments(const VariablePiece& piece, std::size_t first, std::size_t last, int degree,
                          const DesignSpace& space) {
    std::vector<bool> is_implied(last);
    std::vector<double> knots(degree + 1);
    for (std::size_t i = first + 1; i < last; ++i) {
        is_implied[i] = degree > 1 && keeps_velocity(piece, i);
        knots.insert(knots.end(), degree - (is_implied[i] ? 1 : 0), double(i - first));
    }
    knots.insert(knots.end(), degree + 1, double(last - first));
    SharedFit fit;
    for (const Piece& master : piece.masters) {
        std::vector<Point> points{master.segments[first].start()};
        for (std::size_t i = first; i < last; ++i) {
            const Spline raised = at_degree(to_spline(master.segments[i]), degree);
            if (is_implied[i]) points.pop_back();
            points.insert(points.end(), raised.points().begin() + 1, raised.points().end());
        }
        const double rounding = degree == 1 ? 0 : space.gain() * rounding_allowance(master.segments);
        fit.push_back({Spline::open(degree, std::move(points), knots), rounding});
    }
    return fit;
}

/// Splines with evenly spaced knots, and their bound as fits of a piece of one segment.
SharedFit proved_evenly(const VariablePiece& piece, std::vector<Spline> splines, const Goal& goal) {
    VariableCurve source{*goal.design_space};
    for (const Piece& master : piece.masters)
        source.add(SourceCurve(master.segments), rounding_allowance(master.segments));
    const int spans = int(splines.front().points().size()) - splines.front().degree();
    std::vector<double> breaks;
    std::vector<Pairing> pairings;
    for (int i = 0; i <= spans; ++i) {
        breaks.push_back(double(i) / spans);
        pairings.push_back({breaks.back(), breaks.back()});
    }
    const double bound = prove(source, splines, breaks, pairings, goal.tolerance, 0.03 * goal.tolerance).error_bound;
    SharedFit fit;
    for (Spline& spline : splines) fit.push_back({std::move(spline), bound});
    return fit;
}

/// Two parabolas for each part, with the segment's position and velocity at both ends of it.
Spline hermite_parabolas(const Bezier& segment, int parts) {
    std::vector<Point> points{segment.start()};
    for (int i = 0; i <= parts; ++i) {
        const double t = double(i) / parts;
        const Point handle = derivative(segment, t) / (4.0 * parts);
        if (i > 0) points.push_back(evaluate(segment, t) - handle);
        if (i < parts) points.push_back(evaluate(segment, t) + handle);
    }
    points.push_back(segment.end());
    return Spline::open(2, std::move(points));
}

}  // namespace

std::optional<std::vector<SharedFit>> source_form(const VariablePiece& piece, const Goal& goal) {
    const std::vector<Bezier>& segments = piece.masters.front().segments;
    const auto is_beyond = [&](const Bezier& one) { return one.is_rational() || one.degree() > goal.degree; };
    if (std::ranges::any_of(segments, is_beyond)) return std::nullopt;
    std::vector<SharedFit> parts;
    for (std::size_t first = 0, last = 0; first < segments.size(); first = last) {
        const bool is_line = segments[first].degree() == 1;
        while (last < segments.size() && (segments[last].degree() == 1) == is_line) ++last;
        parts.push_back(joined_segments(piece, first, last, is_line ? 1 : goal.degree, *goal.design_space));
    }
    return parts;
}

std::optional<SharedFit> shared_chord(const VariablePiece& piece, const Goal& goal) {
    std::vector<Spline> chords;
    for (const Piece& master : piece.masters) {
        const Bezier& segment = master.segments.front();
        if (master.segments.size() > 1 || !is_straight(segment, goal.no_length)) return std::nullopt;
        chords.push_back(Spline::open(1, {segment.start(), segment.end()}));
    }
    Goal straight = goal;
    straight.tolerance /= 100;  // So that no joint shows a kink.
    SharedFit fit = proved_evenly(piece, std::move(chords), straight);
    return fit.front().error_bound <= straight.tolerance ? std::optional(std::move(fit)) : std::nullopt;
}

SharedFit by_parabolas(const VariablePiece& piece, const Goal& goal) {
    constexpr int most_parts = 4096;  // The error falls with the cube, so this reaches the finest tolerance.
    for (int parts = 1;; parts += (parts + 1) / 2) {
        std::vector<Spline> splines;
        for (const Piece& master : piece.masters) splines.push_back(hermite_parabolas(master.segments.front(), parts));
        SharedFit fit = proved_evenly(piece, std::move(splines), goal);
        if (fit.front().error_bound > goal.tolerance && parts < most_parts) continue;
        for (PieceFit& master : fit) master.spline = at_degree(master.spline, goal.degree);
        return fit;
    }
}

}  // namespace glyphspline::fitting
