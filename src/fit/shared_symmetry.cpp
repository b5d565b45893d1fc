#include "fit/shared_symmetry.hpp"

#include <algorithm>

#include "fit/equal_pieces.hpp"

namespace glyphspline::fitting {
namespace {

/// The loop from where it crosses its axis nearest to the link `first`, which moves there.
LinkedPiece from_the_axis(const LinkedPiece& loop, std::size_t first, const Goal& goal) {
    const auto period = double(loop.piece.segments.size());
    const std::size_t legs = loop.links.size() - 1;
    const auto way_to = [&](double t) { return std::remainder(t - loop.links[first], period); };
    const double crossing =
        std::ranges::min(loop.piece.mirrors.front().crossings, {}, [&](double t) { return std::abs(way_to(t)); });
    const double shift = crossing - (loop.links[first] + way_to(crossing));  // Whole periods.
    std::vector<double> links{crossing};
    for (std::size_t i = first + 1; i < first + legs; ++i) {
        const double t = loop.links[i % legs] + (i < legs ? 0 : period) + shift;
        links.push_back(std::clamp(t, crossing, crossing + period));
    }
    links.push_back(crossing + period);
    LinkedPiece rotated = cut_out(loop.piece.segments, links, goal.no_length);
    rotated.piece.periodic = true;
    rotated.piece.mirrors = loop.piece.mirrors;
    return rotated;
}

}  // namespace

void find_shared_symmetry(std::span<LinkedPiece> pieces, const Goal& goal) {
    if (goal.symmetry_tolerance == 0) return;
    for (LinkedPiece& linked : pieces) {
        find_symmetry(linked.piece, goal);
        linked.piece.centre.reset();
    }
    for (const auto coordinate : {&Point::x, &Point::y}) {
        const auto is_this = [&](const Mirror& mirror) { return mirror.coordinate == coordinate; };
        const auto has_it = [&](const LinkedPiece& linked) {
            return std::ranges::any_of(linked.piece.mirrors, is_this);
        };
        if (std::ranges::all_of(pieces, has_it)) continue;
        for (LinkedPiece& linked : pieces) std::erase_if(linked.piece.mirrors, is_this);
    }
    const auto& [piece, links] = pieces.front();
    if (!piece.periodic || piece.mirrors.empty()) return;
    const std::size_t first = std::ranges::lower_bound(links, piece.mirrors.front().crossings.front()) - links.begin();
    const std::size_t legs = links.size() - 1;
    for (LinkedPiece& loop : pieces) loop = from_the_axis(loop, first % legs, goal);
}

std::optional<std::vector<SharedFit>> shared_image(std::span<const LinkedPiece> models,
                                                   const std::vector<SharedFit>& fit,
                                                   std::span<const LinkedPiece> pieces, const Goal& goal) {
    if (goal.symmetry_tolerance == 0 || pieces.front().piece.periodic) return std::nullopt;
    std::vector<Congruence> congruences;
    std::vector<Piece> copies;
    for (std::size_t side = 0; side < pieces.size(); ++side) {
        // The pieces are held to their own directions, which only an exact copy shares.
        const auto congruence = find_congruence(models[side].piece, pieces[side].piece, goal.no_length);
        if (!congruence || (side > 0 && congruence->reversed != congruences.front().reversed)) return std::nullopt;
        congruences.push_back(*congruence);
        copies.push_back(pieces[side].piece);
    }
    return shared_image(fit, congruences, copies, goal);
}

}  // namespace glyphspline::fitting
