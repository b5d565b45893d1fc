// Contours are paired greedily by their bounding boxes. Each pair is linked point to point, cut wherever either has a
// landmark, and fitted between the cuts on shared knots.

#include "glyphspline/morph.hpp"

#include <algorithm>
#include <tuple>

#include "design/correspond.hpp"
#include "design/limits.hpp"
#include "error/refuse.hpp"
#include "fit/shared_fit.hpp"
#include "fit/source/runs.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

using design::LandmarkedContour;
using design::Link;
using design::within_frame;

/// What contours are paired by.
struct ContourSignature {
    Point low;
    Point high;
    bool is_counter;
    bool closed;
};

std::vector<ContourSignature> signatures_of(const Glyph& glyph) {
    const Box frame = bounds(glyph);
    const double area = signed_area(glyph);
    std::vector<ContourSignature> signatures;
    for (const Contour& contour : glyph.contours) {
        const Box box = bounds(contour);
        signatures.push_back({within_frame(box.min, frame), within_frame(box.max, frame),
                              !contour.is_center_line() && signed_area(contour) * area < 0, contour.closed});
    }
    return signatures;
}

/// For each contour of the first glyph, its partner in the second. The most similar pair is made first.
std::vector<std::size_t> pair_contours(const Glyph& first, const Glyph& second) {
    constexpr std::size_t most_contours = 2000;  // Time and memory grow with the square.
    constexpr double counter_with_ink = 10;      // More than any two boxes differ.
    const std::size_t count = first.contours.size();
    if (count > most_contours) {
        refuse_too_large("a glyph with over {} contours cannot be blended", most_contours);
    }
    const std::vector<ContourSignature> a = signatures_of(first);
    const std::vector<ContourSignature> b = signatures_of(second);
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
    const auto chord = [](const Contour& line) {
        return end_point(line.splines.back()) - start_point(line.splines[0]);
    };
    return dot(chord(a), chord(b)) < 0;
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

/// One contour from the first link to the last, which is a loop unless they are cuts.
fitting::LinkedPiece piece_along(const LandmarkedContour& contour, std::span<const Link> links, double Link::* side,
                                 double no_length) {
    constexpr int finer = 4;  // Between links the contours correspond by arc length, which t does not follow.
    std::vector<double> parameters{contour.t_at(links.front().*side)};
    for (std::size_t i = 1; i < links.size(); ++i) {
        for (int step = 1; step <= finer; ++step) {
            parameters.push_back(contour.t_at(std::lerp(links[i - 1].*side, links[i].*side, double(step) / finer)));
        }
    }
    fitting::LinkedPiece linked = fitting::cut_out(contour.segments, parameters, no_length);
    linked.piece.periodic = !links.front().cut;
    return linked;
}

/// Refits both contours on shared knots, and returns the bound.
double match_contours(Contour& first, Contour& second, const std::array<Box, 2>& frames, double em, double tolerance) {
    const LandmarkedContour a = design::find_landmarks(first, em);
    const LandmarkedContour b = design::find_landmarks(second, em);
    const double moved = std::max(a.moved, b.moved);
    const fitting::Goal goal = fitting::for_editing(
        {.tolerance = std::max(tolerance - moved, tolerance / 2), .no_length = fitting::no_length_for(em)}, em);
    fitting::SharedFitter fitter;
    const std::vector<Link> links = from_a_cut(correspond(a, frames[0], b, frames[1]));
    std::array<fitting::SplineChain, 2> chains;
    double error_bound = 0;
    for (std::size_t from = 0, to = 1; to < links.size(); ++to) {
        if (!links[to].cut && to + 1 < links.size()) continue;
        const auto between_cuts = std::span(links).subspan(from, to - from + 1);
        std::vector pieces{piece_along(a, between_cuts, &Link::first, goal.no_length),
                           piece_along(b, between_cuts, &Link::second, goal.no_length)};
        for (fitting::SharedFit& part : fitter.fit(std::move(pieces), goal)) {
            for (int side = 0; side < 2; ++side) {
                chains[side].add(std::move(part[side].spline));
                error_bound = std::max(error_bound, part[side].error_bound + moved);
            }
        }
        from = to;
    }
    std::move(chains[0]).replace_splines_of(first);
    std::move(chains[1]).replace_splines_of(second);
    return error_bound;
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
    Masters masters{with_contours(first, first.contours), with_contours(second, second.contours)};
    const std::vector<std::size_t> partners = pair_contours(first, second);
    for (std::size_t i = 0; i < partners.size(); ++i) {
        Contour& a = masters.first.contours[i];
        Contour& b = masters.second.contours[i] = second.contours[partners[i]];
        if (run_against(a, b)) b = reverse(std::move(b));
        b.filled = a.filled;
        masters.error_bound = std::max(masters.error_bound, match_contours(a, b, frames, em, limit));
    }
    masters.first = decompose(std::move(masters.first));
    masters.second = decompose(std::move(masters.second));
    return masters;
}

}  // namespace glyphspline
