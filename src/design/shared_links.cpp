#include "design/shared_links.hpp"

#include <algorithm>

namespace glyphspline::design {
namespace {

/// The parameter on the second contour that belongs with `u` on the first, in any lap.
double linked_to(const std::vector<Link>& links, double u, bool closed) {
    const double laps = closed ? std::floor(u - links.front().first) : 0;
    return fitting::interpolate(links, &Link::first, u - laps, &Link::second) + laps;
}

/// Makes a cut at `u` on the first contour.
void add_cut(std::vector<Link>& links, double u, bool closed) {
    constexpr double rounding = 1e-12;
    if (closed) u -= std::floor(u - links.front().first);
    const auto after = std::ranges::lower_bound(links.begin(), links.end() - 1, u - rounding, {}, &Link::first);
    if (after->first > u + rounding) {
        links.insert(after, {u, linked_to(links, u, false), true});
    } else if (after == links.begin() || after + 1 == links.end()) {
        links.front().cut = links.back().cut = true;
    } else {
        after->cut = true;
    }
}

std::vector<Link> from_a_cut(const std::vector<Link>& links) {
    const auto cut = std::ranges::find(links, true, &Link::cut);
    if (cut == links.end()) return links;
    std::vector<Link> turned(cut, links.end());
    for (auto link = links.begin() + 1; link <= cut; ++link)
        turned.push_back({link->first + 1, link->second + 1, link->cut});
    return turned;
}

}  // namespace

std::vector<SharedLink> correspond_all(std::span<const LandmarkedContour> contours, std::span<const Box> frames) {
    const bool closed = contours[0].closed;
    std::vector<Link> links = correspond(contours[0], frames[0], contours[1], frames[1]);
    std::vector<std::vector<Link>> others;
    for (std::size_t i = 2; i < contours.size(); ++i) {
        for (const Link& link : others.emplace_back(correspond(contours[0], frames[0], contours[i], frames[i]))) {
            if (link.cut) add_cut(links, link.first, closed);
        }
    }
    std::vector<SharedLink> shared;
    for (const auto& [first, second, cut] : from_a_cut(links)) {
        shared.push_back({{first, second}, cut});
        for (const std::vector<Link>& other : others) shared.back().u.push_back(linked_to(other, first, closed));
    }
    // The others' links may start later, and so lead into the lap before the first.
    for (std::size_t i = 2; closed && i < contours.size(); ++i) {
        const double laps = std::floor(shared.front().u[i]);
        for (SharedLink& link : shared) link.u[i] -= laps;
    }
    return shared;
}

}  // namespace glyphspline::design
