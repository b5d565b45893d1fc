// Contours are paired greedily by their bounding boxes. Partners are linked point to point, cut wherever any has a
// landmark, and fitted between the cuts on shared knots.

#include "glyphspline/morph.hpp"

#include <algorithm>
#include <tuple>

#include "design/limits.hpp"
#include "design/match.hpp"
#include "design/shared_links.hpp"
#include "error/refuse.hpp"
#include "fit/shared_fit.hpp"
#include "fit/source/runs.hpp"
#include "fit/spline_chain.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

using design::LandmarkedContour;
using design::SharedLink;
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

/// One contour from the first link to the last, which is a loop unless they are cuts.
fitting::LinkedPiece piece_along(const LandmarkedContour& contour, std::span<const SharedLink> links, std::size_t side,
                                 double no_length) {
    constexpr int finer = 4;  // Between links the contours correspond by arc length, which t does not follow.
    std::vector<double> parameters{contour.t_at(links.front().u[side])};
    for (std::size_t i = 1; i < links.size(); ++i) {
        for (int step = 1; step <= finer; ++step) {
            parameters.push_back(contour.t_at(std::lerp(links[i - 1].u[side], links[i].u[side], double(step) / finer)));
        }
    }
    fitting::LinkedPiece linked = fitting::cut_out(contour.segments, parameters, no_length);
    linked.piece.periodic = !links.front().cut;
    return linked;
}

/// Refits one contour of every glyph on shared knots, and returns the bound.
double match_contours(std::span<Glyph> glyphs, std::size_t index, std::span<const Box> frames, double em,
                      double tolerance) {
    std::vector<LandmarkedContour> contours;
    double moved = 0;
    for (const Glyph& glyph : glyphs)
        moved = std::max(moved, contours.emplace_back(design::find_landmarks(glyph.contours[index], em)).moved);
    const fitting::Goal goal = fitting::for_editing(
        {.tolerance = std::max(tolerance - moved, tolerance / 2), .no_length = fitting::no_length_for(em)}, em);
    fitting::SharedFitter fitter;
    const std::vector<SharedLink> links = design::correspond_all(contours, frames);
    std::vector<fitting::SplineChain> chains(glyphs.size());
    double error_bound = 0;
    for (std::size_t from = 0, to = 1; to < links.size(); ++to) {
        if (!links[to].cut && to + 1 < links.size()) continue;
        const auto between_cuts = std::span(links).subspan(from, to - from + 1);
        std::vector<fitting::LinkedPiece> pieces;
        for (std::size_t side = 0; side < contours.size(); ++side)
            pieces.push_back(piece_along(contours[side], between_cuts, side, goal.no_length));
        for (fitting::SharedFit& part : fitter.fit(std::move(pieces), goal)) {
            for (std::size_t side = 0; side < part.size(); ++side) {
                chains[side].add(std::move(part[side].spline));
                error_bound = std::max(error_bound, part[side].error_bound + moved);
            }
        }
        from = to;
    }
    for (std::size_t side = 0; side < glyphs.size(); ++side)
        std::move(chains[side]).replace_splines_of(glyphs[side].contours[index]);
    return error_bound;
}

/// The contours of `other` in the order and direction of their partners in `first`.
std::vector<Contour> partners_in(const Glyph& other, const Glyph& first) {
    std::vector<Contour> contours;
    for (const std::size_t partner : pair_contours(first, other)) {
        const Contour& model = first.contours[contours.size()];
        const Contour& own = other.contours[partner];
        contours.push_back(run_against(model, own) ? reverse(own) : own);
        contours.back().filled = model.filled;
    }
    return contours;
}

}  // namespace

bool can_match(const Glyph& first, const Glyph& second) {
    return first.contours.size() == second.contours.size() &&
           std::ranges::count(first.contours, true, &Contour::closed) ==
               std::ranges::count(second.contours, true, &Contour::closed);
}

Masters match(const Glyph& first, const Glyph& second, double em, const MatchOptions& options) {
    auto [glyphs, error_bound] = design::match_glyphs(std::array{first, second}, em, options);
    return {std::move(glyphs[0]), std::move(glyphs[1]), error_bound};
}

design::MatchedGlyphs design::match_glyphs(std::span<const Glyph> glyphs, double em, const MatchOptions& options) {
    std::vector<Box> frames;
    double size = 0;
    for (const Glyph& glyph : glyphs) size = std::max(size, frames.emplace_back(bounds(glyph)).longer_side());
    const double limit = working_tolerance(options.tolerance, em, size);
    const Glyph& first = glyphs.front();
    for (const Glyph& glyph : glyphs) {
        check_static(glyph, "blending");
        if (!can_match(first, glyph)) {
            refuse("glyph {} has {} contours and its partner {}; they need as many closed and as many open ones",
                   label(first), first.contours.size(), glyph.contours.size());
        }
        for (const Contour& contour : glyph.contours) {
            if (length(contour) == 0) refuse("a contour that is a mere point cannot be blended");
            fitting::check_provable(to_beziers(contour), limit);
        }
    }
    MatchedGlyphs matched{{decompose(with_contours(first, first.contours))}};
    for (const Glyph& other : glyphs.subspan(1))
        matched.glyphs.push_back(decompose(with_contours(other, partners_in(other, first))));
    for (std::size_t i = 0; i < first.contours.size(); ++i)
        matched.error_bound = std::max(matched.error_bound, match_contours(matched.glyphs, i, frames, em, limit));
    return matched;
}

std::optional<design::CompatibleGlyphs> design::make_compatible(std::vector<Glyph> glyphs, double em,
                                                                double tolerance) {
    const auto can_be_paired = [&](const Glyph& glyph) {
        const auto has_length = [](const Contour& contour) { return length(contour) > 0; };
        // Masters share their strokes, so those that differ have to become outlines.
        return can_match(glyphs.front(), glyph) && std::ranges::all_of(glyph.contours, has_length) &&
               std::ranges::equal(glyphs.front().contours, glyph.contours, {}, &Contour::stroke, &Contour::stroke);
    };
    if (std::ranges::all_of(glyphs, can_be_paired)) return CompatibleGlyphs{match_glyphs(glyphs, em, {tolerance})};
    double moved = 0;
    for (Glyph& glyph : glyphs) {
        BoundedGlyph merged = remove_overlaps(decompose(std::move(glyph)), em, {tolerance / 4});
        glyph = std::move(merged.glyph);
        moved = std::max(moved, merged.error_bound);
    }
    if (!std::ranges::all_of(glyphs, can_be_paired)) return std::nullopt;
    CompatibleGlyphs result{match_glyphs(glyphs, em, {std::max(tolerance - moved, tolerance / 2)}), true};
    result.error_bound += moved;
    return result;
}

}  // namespace glyphspline
