// Divide and conquer around the search for knots: a piece that is too long for it, or defeats it, is split at joints of
// the source, and the parts are joined into one spline again.

#include "fit/curve_fit.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/editable.hpp"
#include "fit/equal_pieces.hpp"
#include "fit/join.hpp"
#include "fit/polygon.hpp"
#include "fit/search/knot_search.hpp"
#include "fit/source/congruence.hpp"
#include "fit/source/cuts.hpp"
#include "fit/source/interpolate.hpp"
#include "fit/source/turning.hpp"
#include "geometry/regions.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/pieces.hpp"

namespace glyphspline::fitting {
namespace {

bool has_exact_form(const Piece& piece, const Goal& goal) {
    const auto fits_degree = [&](const Bezier& segment) {
        return !segment.is_rational() && segment.degree() <= goal.degree;
    };
    return !piece.touches_hairpin && std::ranges::all_of(piece.segments, fits_degree) &&
           piece.allows(start_direction(piece.segments.front(), goal.no_length),
                        end_direction(piece.segments.back(), goal.no_length));
}

PieceFit raised(const Bezier& segment, int degree) {
    return {to_spline(raise_degree(segment, degree - segment.degree())), rounding_allowance({&segment, 1}), 0};
}

/// Whether a fit that no search has made has the symmetry and the bounding box that the piece asks for.
bool keeps_shape(const PieceFits& fits, const Piece& piece, const Goal& goal) {
    if (!piece.mirrors.empty()) {
        std::vector<Point> points{piece.first_point()};
        for (const PieceFit& fit : fits)
            points.insert(points.end(), fit.spline.points().begin() + 1, fit.spline.points().end());
        if (piece.periodic) points.pop_back();
        if (!are_mirrored(points, piece, goal.congruent_within())) return false;
    }
    return goal.box_tolerance == 0 || keeps_sides(segments_of(fits), sides_to_keep(piece, goal), goal);
}

PieceFit made_editable(PieceFit fit, const Goal& goal) {
    if (goal.editable) make_editable({&fit, 1});
    return fit;
}

/// For a piece so small that anything near it will do: a spline with the right directions at its ends.
std::optional<PieceFit> bridge(const Piece& piece, const Target& target, const Goal& goal) {
    const double handle = target.length / 4;
    const Point leaving = piece.first_point() + handle * target.start.axis;
    const Point arriving = piece.last_point() - handle * target.end.axis;
    std::vector<Point> points{piece.first_point()};
    const int inner = std::max(2, goal.degree - 1);
    for (int i = 0; i < inner; ++i) points.push_back(lerp(leaving, arriving, double(i) / (inner - 1)));
    points.push_back(piece.last_point());
    Box box = control_box_of(piece.segments);
    box.include(box_of(points));
    const double error_bound = distance(box.min, box.max) + target.rounding_allowance;
    if (piece.periodic || error_bound > goal.tolerance) return std::nullopt;
    const PieceFit fit{Spline::open(goal.degree, std::move(points)), error_bound};
    return keeps_shape({fit}, piece, goal) ? std::optional(fit) : std::nullopt;
}

/// The directions in which the fit arrives at a joint and leaves it: the same, unless the source has a real kink.
std::pair<TangentCone, TangentCone> directions_at(const Piece& piece, std::size_t joint, const Goal& goal) {
    const std::vector<Bezier>& segments = piece.segments;
    const std::size_t count = segments.size();
    if (goal.sampled) {
        const Point here = segments[joint].start();
        const auto is_near = [&](Point point) { return distance(point, here) < 4 * goal.tolerance; };
        std::size_t back = 1;
        std::size_t on = 0;
        while (back < (piece.periodic ? count / 4 : joint) && is_near(segments[(joint + count - back) % count].start()))
            ++back;
        while (on + 1 < (piece.periodic ? count / 4 : count - joint) && is_near(segments[(joint + on) % count].end()))
            ++on;
        const Point before = normalized(here - segments[(joint + count - back) % count].start());
        const Point after = normalized(segments[(joint + on) % count].end() - here);
        if (dot(before, after) <= 0) return {{before}, {after}};
        return {{normalized(before + after)}, {normalized(before + after)}};
    }
    const Point arriving = end_direction(segments[(joint + count - 1) % count], goal.no_length);
    const Point leaving = start_direction(segments[joint], goal.no_length);
    return {{arriving}, {leaving}};
}

/// The joints, ends included, that share out the spans: into halves, or into as many parts as can be searched at once.
std::vector<std::size_t> parting_joints(const Target& target, std::size_t segments) {
    // The samples show nothing of a loop that weights keep far smaller than its polygon.
    if (target.length == 0) return {0, segments / 2, segments};
    const double spans = target.spans();
    const auto parts = std::size_t(std::clamp(1.25 * spans / most_spans_at_once + 1, 2.0, double(segments)));
    std::vector<std::size_t> joints{0};
    for (std::size_t i = 1; i < parts; ++i) {
        const double share = double(i) / double(parts);
        const double t = interpolate(target.samples, &Sample::spans, share * spans, &Sample::t);
        const std::size_t joint = std::clamp(std::size_t(std::round(t)), std::size_t{1}, segments - 1);
        if (joint > joints.back()) joints.push_back(joint);
    }
    joints.push_back(segments);
    return joints;
}

std::vector<Piece> parts_of(Piece piece, const Target& target, const Goal& goal) {
    if (piece.segments.size() == 1) {
        const auto [before, after] = split(piece.segments.front(), 0.5);
        piece.segments = {before, after};
    }
    if (piece.periodic) std::tie(piece.end, piece.start) = directions_at(piece, 0, goal);
    const std::vector<std::size_t> joints = parting_joints(target, piece.segments.size());
    std::vector<Piece> parts(joints.size() - 1);
    parts.front().start = piece.start;
    parts.back().end = piece.end;
    parts.front().touches_hairpin = piece.touches_hairpin && !piece.start;
    parts.back().touches_hairpin = piece.touches_hairpin && !piece.end;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const auto first = piece.segments.begin();
        parts[i].segments.assign(first + std::ptrdiff_t(joints[i]), first + std::ptrdiff_t(joints[i + 1]));
        if (i > 0) std::tie(parts[i - 1].end, parts[i].start) = directions_at(piece, joints[i], goal);
    }
    return parts;
}

PieceFit fit_one_spline(const Piece& piece, const Goal& goal);

/// One half of a symmetric piece is fitted, and the other is its image.
PieceFit fit_by_halves(const Piece& piece, const Goal& goal) {
    PieceFits halves;
    const auto fit_half = [](const Piece& half, const Goal& its_goal) {
        return PieceFits{fit_one_spline(half, its_goal)};
    };
    const std::array<Piece, 2> sources = halves_of(piece, goal);
    std::vector<PieceFits> fits = fit_alike(sources, goal, fit_half);
    for (std::size_t i = 0; i < sources.size(); ++i) {
        halves.push_back(fits[i].empty() ? fit_one_spline(sources[i], goal) : std::move(fits[i].front()));
    }
    PieceFit whole = join(std::move(halves));
    if (piece.periodic) whole.spline = to_periodic(whole.spline);
    return whole;
}

/// The piece as a search takes it: a symmetric loop starts on its axis.
Target target_for(const Piece& piece, const Goal& goal) {
    if (!piece.periodic || piece.mirrors.empty()) return {piece, goal};
    const auto [first, second] = halves_of(piece, goal);
    Piece rotated = piece;
    rotated.segments = segments_of({first, second});
    return {rotated, goal};
}

void fit_in_parts(const Piece& piece, Goal goal, std::vector<PieceFit>& parts, int depth = 0) {
    constexpr int deepest = 200;  // Far more halvings than it takes to reach the rounding of a coordinate.
    if (depth == deepest) refuse_unsupported("a curve is too degenerate to follow within the tolerance");
    if (piece.segments.size() == 1 && !piece.periodic && has_exact_form(piece, goal)) {
        PieceFit exact = raised(piece.segments.front(), goal.degree);
        if (are_mirrored(exact.spline.points(), piece, goal.congruent_within()))
            return parts.push_back(std::move(exact));
    }
    const Target target = target_for(piece, goal);
    std::optional<PieceFit> fit;
    if (target.spans() <= most_spans_at_once) {
        const std::span alone(&target, 1);
        const auto most = std::min(std::size_t(ample_segments(alone, goal)), goal.budget.value_or(SIZE_MAX));
        if (auto found = search_knots(alone, goal, int(most))) fit = std::move(found->front());
        goal.fast = goal.fast || most == goal.budget;
    }
    if (!fit) fit = bridge(piece, target, goal);
    if (!fit && !piece.mirrors.empty()) fit = fit_by_halves(piece, goal);
    if (fit) return parts.push_back(std::move(*fit));
    for (const Piece& part : parts_of(piece, target, goal)) {
        // Each joint may save a point.
        goal.fast = goal.fast || (goal.budget && cost(parts) - parts.size() > *goal.budget);
        fit_in_parts(part, goal, parts, depth + 1);
    }
}

PieceFit fit_one_spline(const Piece& piece, const Goal& goal) {
    std::vector<PieceFit> parts;
    const auto fit_part = [&](const Piece& part) {
        goal.degree == 1 ? parts.push_back(fit_polygon(part, goal)) : fit_in_parts(part, goal, parts);
    };
    if (!goal.keep_extrema) {
        fit_part(piece);
    } else if (piece.mirrors.empty()) {
        std::ranges::for_each(cut_at_extrema(piece, goal), fit_part);
    } else {
        parts.push_back(fit_by_halves(piece, goal));
    }
    return made_editable(join(std::move(parts)), goal);
}

/// A line must neither bend the outline's direction at a corner by much, nor leave a cone, nor cut off an extreme.
bool may_be_chord(const Piece& piece, const Goal& goal) {
    if (piece.straight) return true;
    const Point chord = piece.last_point() - piece.first_point();
    if (norm(chord) <= goal.no_length || goal.keep_extrema) return false;
    const auto strays = [&](const Bezier& segment) {
        return std::abs(cross(chord, segment.end() - piece.first_point())) > goal.tolerance * norm(chord);
    };
    if (std::ranges::any_of(piece.segments, strays) || !piece.allows(chord, chord)) return false;
    return goal.sampled || piece.touches_hairpin || total_turning(piece.segments, false, goal) < goal.angle_tolerance;
}

std::vector<PieceFit> fit_at_degree(const Piece& piece, const Goal& goal) {
    const bool may_be_exact = has_exact_form(piece, goal);
    const bool only_lines = std::ranges::all_of(piece.segments, [](const Bezier& s) { return s.degree() == 1; });
    if (may_be_exact && only_lines && std::ssize(piece.segments) <= goal.degree) return exact_form(piece, 1);
    std::vector<PieceFit> fits;
    fits.push_back(fit_one_spline(piece, goal));
    const std::size_t least_exact_cost = piece.segments.size() + (only_lines ? 0 : goal.degree - 1);
    if (may_be_exact && !goal.fast && least_exact_cost < cost(fits)) {
        PieceFits exact = exact_form(piece, goal.degree);
        for (PieceFit& part : exact) part = made_editable(std::move(part), goal);
        if (cost(exact) < cost(fits) && keeps_shape(exact, piece, goal)) return exact;
    }
    return fits;
}

/// Noise beyond the tolerance makes a zigzag, and a curve takes two points or more for each of its turns.
bool is_plainly_noise(const Piece& piece, const Goal& goal) {
    constexpr std::size_t too_few_to_tell = 16;
    const std::size_t samples = piece.segments.size();
    return samples > too_few_to_tell && 2 * Target(piece, goal).spans() > double(samples);
}

/// Samples stay the polygon that they are, if a curve would take more points.
std::vector<PieceFit> fit_samples(const Piece& piece, const Goal& goal) {
    const std::size_t samples = piece.segments.size();
    if (goal.degree > 1 && is_plainly_noise(piece, goal)) return exact_form(piece, 1);
    Goal capped = goal;
    capped.budget = std::min(goal.budget.value_or(samples), samples);
    PieceFit fit = fit_one_spline(piece, capped);
    return cost(fit) > samples ? exact_form(piece, 1) : PieceFits{std::move(fit)};
}

}  // namespace

std::vector<PieceFit> exact_form(const Piece& piece, int degree) {
    std::vector<PieceFit> fits;
    std::vector<PieceFit> curves;
    curves.reserve(piece.segments.size());
    const auto finish_curves = [&] {
        if (!curves.empty()) fits.push_back(join(std::exchange(curves, {})));
    };
    for (const Bezier& segment : piece.segments) {
        if (segment.degree() > 1 && !segment.is_rational()) {
            curves.push_back(raised(segment, degree));
        } else {
            finish_curves();
            fits.push_back({to_spline(segment), 0, 0});
        }
    }
    finish_curves();
    return fits;
}

PieceFit fit_curve(const Piece& piece, const Goal& goal) {
    return at_best_degree(piece, goal, fit_one_spline);
}

std::vector<PieceFit> fit_piece(const Piece& piece, const Goal& goal) {
    if (may_be_chord(piece, goal)) {
        const std::optional<PieceFit> chord = fit_chord(piece, goal);
        if (chord && keeps_shape({*chord}, piece, goal)) return {*chord};
    }
    return at_best_degree(piece, goal, goal.sampled ? fit_samples : fit_at_degree);
}

}  // namespace glyphspline::fitting
