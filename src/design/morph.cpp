#include "glyphspline/morph.hpp"

#include <algorithm>
#include <tuple>

#include "design/limits.hpp"
#include "design/shared_fit.hpp"
#include "error/refuse.hpp"
#include "fit/source/runs.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

using design::Link;
using design::within_frame;

/// What contours are paired by.
struct Portrait {
    Point low;
    Point high;
    bool is_counter;
    bool closed;
};

std::vector<Portrait> portraits_of(const Glyph& glyph) {
    const Box frame = bounds(glyph);
    const double area = signed_area(glyph);
    std::vector<Portrait> portraits;
    for (const Contour& contour : glyph.contours) {
        const Box box = bounds(contour);
        portraits.push_back({within_frame(box.min, frame), within_frame(box.max, frame),
                             !contour.is_center_line() && signed_area(contour) * area < 0, contour.closed});
    }
    return portraits;
}

/// For each contour of the first glyph, its partner in the second. The likest pair is made first.
std::vector<std::size_t> pair_contours(const Glyph& first, const Glyph& second) {
    constexpr std::size_t most_contours = 2000;  // Time and memory grow with the square.
    constexpr double counter_with_ink = 10;      // More than any two boxes differ.
    const std::size_t count = first.contours.size();
    if (count > most_contours) {
        refuse_too_large("a glyph with over {} contours cannot be blended", most_contours);
    }
    const std::vector<Portrait> a = portraits_of(first);
    const std::vector<Portrait> b = portraits_of(second);
    std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            if (a[i].closed != b[j].closed) continue;
            const double apart = distance(a[i].low, b[j].low) + distance(a[i].high, b[j].high);
            pairs.emplace_back(apart + (a[i].is_counter != b[j].is_counter ? counter_with_ink : 0), i, j);
        }
    }
    std::ranges::sort(pairs);
    std::vector<std::size_t> partners(count, count);
    std::vector<bool> taken(count);
    for (const auto& [cost, i, j] : pairs) {
        if (partners[i] == count && !taken[j]) partners[i] = j, taken[j] = true;
    }
    return partners;
}

bool run_against(const Contour& a, const Contour& b) {
    if (a.closed) return signed_area(a) * signed_area(b) < 0;
    const auto course = [](const Contour& line) {
        return end_point(line.splines.back()) - start_point(line.splines[0]);
    };
    return dot(course(a), course(b)) < 0;
}

/// Closed links, from a cut if they have one.
std::vector<Link> from_a_cut(const std::vector<Link>& links) {
    const auto cut = std::ranges::find(links, true, &Link::cut);
    if (cut == links.end()) return links;
    std::vector<Link> turned(cut, links.end());
    for (auto link = links.begin() + 1; link <= cut; ++link)
        turned.push_back({link->first + 1, link->second + 1, link->cut});
    return turned;
}

void match_contours(const std::array<Contour, 2>& sources, const std::array<Box, 2>& frames, double em,
                    double tolerance, Masters& masters) {
    const design::Course a(sources[0], em);
    const design::Course b(sources[1], em);
    const double moved = std::max(a.moved(), b.moved());
    const std::vector<Link> links = from_a_cut(correspond(a, frames[0], b, frames[1]));
    std::array<fitting::SplineChain, 2> chains;
    for (std::size_t from = 0, to = 1; to < links.size(); ++to) {
        if (!links[to].cut && to + 1 < links.size()) continue;
        design::SharedFit fit = design::fit_on_shared_knots({&a, &b}, std::span(links).subspan(from, to - from + 1),
                                                            std::max(tolerance - moved, tolerance / 2));
        for (int side = 0; side < 2; ++side) chains[side].add(std::move(fit.splines[side]));
        masters.error_bound = std::max(masters.error_bound, fit.error_bound + moved);
        from = to;
    }
    masters.first.contours.push_back({std::move(chains[0]).finish(), sources[0].closed, sources[0].filled});
    masters.second.contours.push_back({std::move(chains[1]).finish(), sources[0].closed, sources[0].filled});
}

Glyph without_outline(const Glyph& glyph) {
    return {.name = glyph.name, .id = glyph.id, .unicodes = glyph.unicodes, .advance = glyph.advance};
}

}  // namespace

bool can_match(const Glyph& first, const Glyph& second) {
    return first.contours.size() == second.contours.size() &&
           std::ranges::count(first.contours, true, &Contour::closed) ==
               std::ranges::count(second.contours, true, &Contour::closed);
}

Masters match(const Glyph& first, const Glyph& second, double em, const MatchOptions& options) {
    const std::array frames{bounds(first), bounds(second)};
    const double limit =
        design::working_tolerance(options.tolerance, em, std::max(frames[0].longer_side(), frames[1].longer_side()));
    if (!can_match(first, second)) {
        refuse("glyph {} has {} contours and its partner {}; they need as many closed and as many open ones",
               label(first), first.contours.size(), second.contours.size());
    }
    for (const Glyph* glyph : {&first, &second}) {
        for (const Contour& contour : glyph->contours) {
            if (length(contour) == 0) refuse("a contour that is a mere point cannot be blended");
            fitting::check_provable(to_beziers(contour), limit);
        }
    }
    Masters masters{without_outline(first), without_outline(second)};

    const std::vector<std::size_t> partners = pair_contours(first, second);
    for (std::size_t i = 0; i < partners.size(); ++i) {
        const Contour& a = first.contours[i];
        const Contour& b = second.contours[partners[i]];
        match_contours({a, run_against(a, b) ? reverse(b) : b}, frames, em, limit, masters);
    }
    return masters;
}

}  // namespace glyphspline
