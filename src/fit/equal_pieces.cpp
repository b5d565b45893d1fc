// Congruent pieces form a class. One of them is fitted under the constraints of all, and with the tolerance that their
// differences leave. The others get its image.

#include "fit/equal_pieces.hpp"

#include <algorithm>
#include <map>

#include "fit/source/box_sides.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/transform.hpp"
#include "spline/polygon.hpp"

namespace glyphspline::fitting {
namespace {

struct CongruenceClass {
    std::size_t first;
    Piece model;  ///< The first, with the constraints of all.
    std::vector<std::pair<std::size_t, Congruence>> copies;
};

std::vector<CongruenceClass> congruence_classes(std::span<const Piece> pieces, double within) {
    constexpr int most_tries = 64;  // Keeps the time linear where thousands of unlike pieces have one chord.
    std::vector<CongruenceClass> classes;
    std::multimap<double, std::size_t> by_extent;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        if (piece.is_line()) continue;
        const double key = dot(extent_of(piece), Point{0.6, 0.8});
        const auto joins = [&](CongruenceClass& known) {
            const std::optional<Congruence> congruence = find_congruence(known.model, piece, within);
            if (!congruence || !constrain_for(known.model, piece, *congruence)) return false;
            known.copies.emplace_back(i, *congruence);
            return true;
        };
        bool placed = false;
        auto near = by_extent.lower_bound(key - 2 * within);
        for (int tries = 0; !placed && tries < most_tries && near != by_extent.end(); ++tries, ++near) {
            if (near->first > key + 2 * within) break;
            placed = joins(classes[near->second]);
        }
        if (placed) continue;
        by_extent.emplace(key, classes.size());
        classes.push_back({i, piece});
    }
    return classes;
}

/// Moves one end of a fit to `target`, and its handle with it if that serves no other end. Returns how far.
double move_end(Spline& spline, bool at_start, Point target) {
    std::vector<Point> points = spline.points();
    Point& end = at_start ? points.front() : points.back();
    const Point shift = target - end;
    if (shift == Point{}) return 0;
    end = target;
    if (points.size() > 3 && spline.degree() > 1) points[at_start ? 1 : points.size() - 2] += shift;
    spline = with_points(spline, std::move(points));
    return norm(shift);
}

/// Lines and kinks may lie only at the source's own joints, which a near copy has elsewhere.
bool has_joints_inside(const PieceFits& fits) {
    const Spline& spline = fits.front().spline;
    const std::vector<Knot> knots = breakpoints(spline);
    const auto is_joint = [&](Knot knot) { return knot.multiplicity == spline.degree(); };
    return fits.size() > 1 || std::any_of(knots.begin() + 1, knots.end() - 1, is_joint);
}

}  // namespace

std::optional<PieceFits> image_of(PieceFits fits, const Congruence& congruence, const Piece& piece, const Goal& goal) {
    const auto& [map, reversed, mismatch] = congruence;
    if (reversed) std::ranges::reverse(fits);
    for (PieceFit& fit : fits) fit.spline = transform(reversed ? reverse(fit.spline) : fit.spline, map);
    Spline& first = fits.front().spline;
    const double moved = piece.periodic ? 0
                                        : std::max(move_end(first, true, piece.first_point()),
                                                   move_end(fits.back().spline, false, piece.last_point()));
    for (PieceFit& fit : fits) {
        fit.error_bound += mismatch + moved;
        if (fit.error_bound > goal.tolerance) return std::nullopt;
    }
    if (mismatch + moved <= goal.no_length / 1000) return fits;

    const std::vector<Point>& points = first.points();
    const bool has_turned = moved > 0 && points.size() <= 3;
    if (has_turned && !piece.allows(points[1] - points[0], points.back() - points[points.size() - 2]))
        return std::nullopt;
    if (mismatch > goal.no_length && has_joints_inside(fits)) return std::nullopt;
    return keeps_sides(segments_of(fits), sides_to_keep(piece, goal), goal) ? std::optional(fits) : std::nullopt;
}

std::optional<std::vector<SharedFit>> shared_image(const std::vector<SharedFit>& fit,
                                                   std::span<const Congruence> congruences,
                                                   std::span<const Piece> pieces, const Goal& goal) {
    std::vector<SharedFit> parts(fit.size());
    for (std::size_t side = 0; side < pieces.size(); ++side) {
        PieceFits own;
        for (const SharedFit& part : fit) own.push_back(part[side]);
        std::optional<PieceFits> image = image_of(std::move(own), congruences[side], pieces[side], goal);
        if (!image) return std::nullopt;
        for (std::size_t i = 0; i < parts.size(); ++i) parts[i].push_back(std::move((*image)[i]));
    }
    return parts;
}

std::vector<PieceFits> fit_alike(std::span<const Piece> pieces, const Goal& goal, const PieceFitter& fit) {
    std::vector<PieceFits> fits(pieces.size());
    if (goal.symmetry_tolerance == 0) {
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            if (!pieces[i].is_line()) fits[i] = fit(pieces[i], goal);
        }
        return fits;
    }
    const auto fit_symmetrically = [&](Piece piece, const Goal& its_goal) {
        find_symmetry(piece, its_goal);
        return fit(piece, its_goal);
    };
    for (auto& [first, model, copies] : congruence_classes(pieces, goal.congruent_within())) {
        double mismatch = 0;
        for (const auto& [index, congruence] : copies) mismatch = std::max(mismatch, congruence.mismatch);
        Goal shared = goal;
        shared.tolerance -= 2 * mismatch;  // A copy's ends may have to move as far again.
        shared.box_tolerance = std::max(goal.box_tolerance - mismatch, goal.box_tolerance / 3);
        fits[first] = fit_symmetrically(std::move(model), shared);
        for (const auto& [index, congruence] : copies) {
            std::optional<PieceFits> image = image_of(fits[first], congruence, pieces[index], goal);
            fits[index] = image ? std::move(*image) : fit_symmetrically(pieces[index], goal);
        }
    }
    return fits;
}

}  // namespace glyphspline::fitting
