// Linked points of several pieces get one parameter, and one search finds the knots for all. Pieces that are too long
// for it, or defeat it, are halved at a link. That ends, since short enough parts are straight.

#include "fit/shared_fit.hpp"

#include <algorithm>

#include "fit/polygon.hpp"
#include "fit/search/knot_search.hpp"
#include "fit/shared_symmetry.hpp"

namespace glyphspline::fitting {
namespace {

/// Lines, if all the pieces are so straight that no joint would show a kink.
std::optional<SharedFit> fit_chords(std::span<const LinkedPiece> pieces, const Goal& goal) {
    SharedFit chords;
    for (const auto& [piece, links] : pieces) {
        const Goal straight{.tolerance = goal.tolerance / 100 + rounding_allowance(piece.segments)};
        std::optional<PieceFit> chord = piece.periodic ? std::nullopt : fit_chord(piece, straight);
        if (!chord) return std::nullopt;
        chords.push_back(std::move(*chord));
    }
    return chords;
}

/// Adds links until they are close enough to show each piece's curvature, but none closer than the tolerance can tell.
void subdivide_links(std::span<LinkedPiece> pieces, const Goal& goal) {
    constexpr double fewest = 16;
    constexpr double per_segment = 5;
    const std::size_t legs = pieces.front().links.size() - 1;
    std::vector<int> steps(legs, int(std::ceil(fewest / double(legs))));
    for (const auto& [piece, links] : pieces) {
        for (std::size_t i = 0; i < legs; ++i) {
            double length = 0;
            for (auto k = std::size_t(links[i]); double(k) < links[i + 1]; ++k) {
                const double share = std::min(links[i + 1], double(k + 1)) - std::max(links[i], double(k));
                length += share * polygon_length(piece.segments[k]);
            }
            const double wanted = std::min(per_segment * (links[i + 1] - links[i]), length / (2 * goal.tolerance));
            steps[i] = std::max(steps[i], int(std::ceil(wanted)));
        }
    }
    for (auto& [piece, links] : pieces) {
        std::vector<double> finer{0};
        for (std::size_t i = 0; i < legs; ++i) {
            for (int step = 1; step <= steps[i]; ++step) {
                finer.push_back(std::lerp(links[i], links[i + 1], double(step) / steps[i]));
            }
        }
        links = std::move(finer);
    }
}

std::optional<SharedFit> fit_whole(std::span<const LinkedPiece> pieces, const Goal& goal) {
    const std::vector<Target> targets = linked_targets(pieces, goal);
    const auto has_length = [](const Target& target) { return target.length > 0; };
    if (!std::ranges::all_of(targets, has_length) || targets.front().spans() > most_spans_at_once) return std::nullopt;
    return search_knots(targets, goal, ample_segments(targets, goal));
}

void fit_in_halves(std::vector<LinkedPiece> pieces, const Goal& goal, std::vector<SharedFit>& parts) {
    if (auto chords = fit_chords(pieces, goal)) return parts.push_back(std::move(*chords));
    subdivide_links(pieces, goal);
    if (auto fit = fit_whole(pieces, goal)) return parts.push_back(std::move(*fit));
    std::vector<LinkedPiece> before;
    std::vector<LinkedPiece> after;
    for (const auto& [piece, links] : pieces) {
        const std::size_t middle = links.size() / 2;
        before.push_back(cut_out(piece.segments, std::span(links).first(middle + 1), goal.no_length));
        after.push_back(cut_out(piece.segments, std::span(links).subspan(middle), goal.no_length));
        if (piece.periodic) continue;
        before.back().piece.start = piece.start;
        after.back().piece.end = piece.end;
    }
    fit_in_halves(std::move(before), goal, parts);
    fit_in_halves(std::move(after), goal, parts);
}

}  // namespace

std::vector<SharedFit> fit_on_shared_knots(std::vector<LinkedPiece> pieces, const Goal& goal) {
    std::vector<SharedFit> parts;
    find_shared_symmetry(pieces, goal);
    fit_in_halves(std::move(pieces), goal, parts);
    return parts;
}

std::vector<SharedFit> SharedFitter::fit(std::vector<LinkedPiece> pieces, const Goal& goal) {
    constexpr std::size_t most_remembered = 64;  // Keeps the time linear.
    for (const auto& [models, fit] : known_) {
        if (auto image = shared_image(models, fit, pieces, goal)) return std::move(*image);
    }
    std::vector<SharedFit> fit = fit_on_shared_knots(pieces, goal);
    const bool is_line = fit.size() == 1 && fit.front().front().spline.degree() == 1;
    if (is_line) return fit;
    if (known_.size() == most_remembered) known_.pop_front();
    return known_.emplace_back(std::move(pieces), std::move(fit)).second;
}

}  // namespace glyphspline::fitting
