// Edits of the splines within a glyph, which keep its contours whole and its error bound true.

#include <algorithm>

#include "error/refuse.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/polygon.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// The point itself where the spline is clamped, since evaluating it would round a weighted one.
Point first_point(const Spline& spline) {
    return is_clamped(spline) ? spline.points().front() : start_point(spline);
}

Point last_point(const Spline& spline) {
    return is_clamped(spline) ? spline.points().back() : end_point(spline);
}

void start_at(Spline& spline, const Spline& previous) {
    if (is_clamped(spline) || !meets(previous, spline)) spline = with_point(clamp(spline), 0, last_point(previous));
}

void end_at(Spline& spline, const Spline& next) {
    if (!is_clamped(spline) && meets(spline, next)) return;
    const Spline clamped = clamp(spline);
    spline = with_point(clamped, clamped.points().size() - 1, first_point(next));
}

void replace(Contour& contour, std::size_t index, const Spline& replacement) {
    std::vector<Spline>& splines = contour.splines;
    const std::size_t count = splines.size();
    if (replacement.is_periodic() && count > 1) refuse("a periodic spline must be alone in its contour; join it first");
    const bool start_moved = first_point(splines[index]) != first_point(replacement);
    const bool end_moved = last_point(splines[index]) != last_point(replacement);
    splines[index] = replacement;
    if (replacement.is_periodic()) return;
    if (start_moved && (index > 0 || contour.closed)) end_at(splines[(index + count - 1) % count], splines[index]);
    if (end_moved && (index + 1 < count || contour.closed)) start_at(splines[(index + 1) % count], splines[index]);
}

/// A bound on how far the splines moved, leaving rounding aside. Nothing if their parameters do not correspond.
std::optional<double> distance_moved(const Contour& before, const Contour& after) {
    double largest = 0;
    for (std::size_t i = 0; i < before.splines.size(); ++i) {
        const Spline& old = before.splines[i];
        const Spline& now = after.splines[i];
        if (old == now) continue;
        if (old.domain() != now.domain()) return std::nullopt;
        const double moved = deviation(old, now);
        if (moved > rounding_allowance(old)) largest = std::max(largest, moved);
    }
    return largest;
}

/// Applies `edit`, which keeps the number of splines, to the contours, and brings the error bound up to date.
template <class Edit>
Glyph edit_contours(Glyph glyph, const Edit& edit) {
    const std::vector<Contour> before = glyph.error_bound ? glyph.contours : std::vector<Contour>();
    edit(glyph.contours);
    const std::optional<double> bound = glyph.error_bound;
    for (std::size_t i = 0; i < before.size() && glyph.error_bound; ++i) {
        const std::optional<double> moved = distance_moved(before[i], glyph.contours[i]);
        glyph.error_bound = moved ? std::optional(std::max(*glyph.error_bound, *bound + *moved)) : std::nullopt;
    }
    if (glyph.error_bound > bound) glyph.reshaped = true;
    return glyph;
}

/// The keys of all the splines, for the one that stands in for them. Of keys with the same name the first is kept.
void merge_spline_keys(Contour& contour) {
    if (contour.unknown_spline_keys.empty()) return;
    UnknownKeys merged;
    for (const UnknownKeys& keys : contour.unknown_spline_keys) {
        for (const auto& key : keys) {
            if (std::ranges::count(merged, key.first, &UnknownKeys::value_type::first) == 0) merged.push_back(key);
        }
    }
    contour.unknown_spline_keys = {merged};
}

}  // namespace

std::size_t spline_count(const Glyph& glyph) {
    std::size_t count = 0;
    for (const Contour& contour : glyph.contours) count += contour.splines.size();
    return count;
}

const Spline& spline_at(const Glyph& glyph, SplineAddress address) {
    const auto [contour, spline] = address;
    if (contour >= glyph.contours.size()) {
        refuse("there is no spline {}.{}: contours count from 0, and there are {}", contour, spline,
               glyph.contours.size());
    }
    const std::vector<Spline>& splines = glyph.contours[contour].splines;
    if (spline >= splines.size()) {
        refuse("there is no spline {}.{}: splines count from 0, and that contour has {}", contour, spline,
               splines.size());
    }
    return splines[spline];
}

Glyph replace_spline(Glyph glyph, SplineAddress address, const Spline& replacement) {
    check_static(glyph, "replacing one spline");
    (void)spline_at(glyph, address);
    return edit_contours(std::move(glyph), [&](std::vector<Contour>& contours) {
        replace(contours[address.contour], address.spline, replacement);
    });
}

Glyph replace_splines(Glyph glyph, const std::function<Spline(const Spline&)>& change) {
    if (!glyph.masters.empty())
        return for_each_master(glyph, [&](Glyph one) { return replace_splines(std::move(one), change); });
    return edit_contours(std::move(glyph), [&](std::vector<Contour>& contours) {
        for (Contour& contour : contours) {
            std::vector<Spline> images;
            for (const Spline& spline : contour.splines) images.push_back(change(spline));
            for (std::size_t i = 0; i < images.size(); ++i) replace(contour, i, images[i]);
        }
    });
}

Glyph subdivide(Glyph glyph, int times) {
    check_result_size(std::ldexp(double(segment_count(glyph)), times));
    return replace_splines(std::move(glyph), [&](const Spline& spline) { return subdivide(spline, times); });
}

Glyph hodograph(Glyph glyph) {
    if (!glyph.masters.empty()) return for_each_master(glyph, [&](Glyph one) { return hodograph(std::move(one)); });
    std::vector<Contour> derivatives;
    for (const Contour& contour : glyph.contours) {
        for (std::size_t i = 0; i < contour.splines.size(); ++i) {
            Spline derivative = hodograph(contour.splines[i]);
            if (!meets(derivative, derivative)) derivative = clamp(derivative);  // A corner at a seam opens it.
            Contour& made = derivatives.emplace_back(contour);
            made.splines = {derivative};
            made.unknown_spline_keys.clear();
            made.closed = derivative.is_periodic();
            made.filled = false;
            if (i >= contour.unknown_spline_keys.size()) continue;
            derivatives.back().unknown_spline_keys = {contour.unknown_spline_keys[i]};
        }
    }
    glyph.contours = std::move(derivatives);
    glyph.error_bound.reset();
    return decompose(std::move(glyph));
}

Glyph drag(Glyph glyph, SplineAddress address, double u, Point by) {
    if (!glyph.masters.empty())
        return for_each_master(glyph, [&](Glyph one) { return drag(std::move(one), address, u, by); });
    const Spline& spline = spline_at(glyph, address);
    const Contour& contour = glyph.contours[address.contour];
    const bool closes_itself = contour.closed && contour.splines.size() == 1 && !spline.is_periodic();
    const Spline dragged = drag(closes_itself ? clamp(spline) : spline, u, by, closes_itself);
    return replace_spline(std::move(glyph), address, dragged);
}

Glyph split(Glyph glyph, SplineAddress address, double u) {
    if (!glyph.masters.empty())
        return for_each_master(glyph, [&](Glyph one) { return split(std::move(one), address, u); });
    const Spline spline = spline_at(glyph, address);
    Contour& contour = glyph.contours[address.contour];
    if (spline.is_periodic()) {
        const double start = locate(spline, u).u;
        contour.splines[address.spline] = trim(spline, {start, start + spline.domain().length()});
        return glyph;
    }
    const auto [before, after] = split(spline, u);
    if (!meets(before, after)) refuse("the curve is broken at {}, but the splines of a contour must meet", u);
    const auto at = std::ptrdiff_t(address.spline);
    contour.splines[at] = after;
    contour.splines.insert(contour.splines.begin() + at, before);
    if (auto& keys = contour.unknown_spline_keys; at < std::ssize(keys)) keys.insert(keys.begin() + at, keys[at]);
    return glyph;
}

Glyph trim(Glyph glyph, SplineAddress address, Interval range) {
    if (!glyph.masters.empty())
        return for_each_master(glyph, [&](Glyph one) { return trim(std::move(one), address, range); });
    const Spline part = trim(spline_at(glyph, address), range);
    Contour& contour = glyph.contours[address.contour];
    contour.splines = {part};
    contour.closed = false;
    if (auto& keys = contour.unknown_spline_keys; !keys.empty()) {
        keys = {address.spline < keys.size() ? keys[address.spline] : UnknownKeys()};
    }
    glyph.error_bound.reset();
    return glyph;
}

Contour join(Contour contour) {
    if (contour.splines.size() < 2) return contour;
    for (std::size_t i = 1; i < contour.splines.size(); ++i) start_at(contour.splines[i], contour.splines[i - 1]);
    contour.splines = {join(contour.splines)};
    merge_spline_keys(contour);
    return contour;
}

Glyph join(Glyph glyph) {
    if (!glyph.masters.empty()) return for_each_master(glyph, [&](Glyph one) { return join(std::move(one)); });
    for (Contour& contour : glyph.contours) contour = join(std::move(contour));
    return glyph;
}

Glyph to_periodic(Glyph glyph) {
    if (!glyph.masters.empty()) return for_each_master(glyph, [&](Glyph one) { return to_periodic(std::move(one)); });
    for (Contour& contour : glyph.contours) {
        if (contour.splines.empty()) continue;
        const bool wraps = contour.splines.size() == 1 && contour.splines[0].is_periodic();
        if (wraps || !(contour.closed || meets(contour.splines.back(), contour.splines.front()))) continue;
        contour = join(std::move(contour));
        Spline& loop = contour.splines[0];
        if (!meets(loop, loop)) end_at(loop, loop);
        loop = to_periodic(loop);
        contour.closed = true;
    }
    if (!glyph.contours.empty() && std::ranges::none_of(glyph.contours, &Contour::closed)) {
        refuse("only a closed curve can be periodic, and none ends where it starts");
    }
    return glyph;
}

}  // namespace glyphspline
