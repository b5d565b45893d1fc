#include "glyphspline/diff.hpp"

#include <algorithm>
#include <map>

#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "overlaps/fill_distance.hpp"
#include "overlaps/ink.hpp"
#include "paths/style.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

/// Glyphs paired one to one.
class Pairing {
public:
    Pairing(std::span<const Glyph> first, std::span<const Glyph> second)
        : partners(first.size()), is_taken(second.size()), first_(first), second_(second) {
        pair_by<char32_t>([](const Glyph& glyph) { return glyph.unicodes; });
        pair_by<std::string>([](const Glyph& glyph) { return std::vector{label(glyph)}; });
        // A font that has lost its glyph names still has its order.
        const auto is_unnamed = [](const Glyph& glyph) { return label(glyph) == label({.id = glyph.id}); };
        if (std::ranges::all_of(first, is_unnamed) || std::ranges::all_of(second, is_unnamed)) {
            pair_by<std::uint32_t>([](const Glyph& glyph) {
                return std::vector<std::uint32_t>(glyph.id && glyph.unicodes.empty() ? 1 : 0, glyph.id.value_or(0));
            });
        }
        if (first.size() == 1 && second.size() == 1) partners[0] = 0, is_taken[0] = true;
    }

    std::vector<std::optional<std::size_t>> partners;  ///< For each of the first.
    std::vector<bool> is_taken;                        ///< For each of the second.

private:
    template <class Key>
    void pair_by(std::vector<Key> (*keys_of)(const Glyph&)) {
        std::multimap<Key, std::size_t> waiting;
        for (std::size_t i = 0; i < second_.size(); ++i) {
            for (const Key& key : is_taken[i] ? std::vector<Key>() : keys_of(second_[i])) waiting.emplace(key, i);
        }
        for (std::size_t i = 0; i < first_.size(); ++i) {
            for (const Key& key : keys_of(first_[i])) {
                const auto found = waiting.lower_bound(key);
                if (partners[i] || found == waiting.end() || found->first != key) continue;
                if (!is_taken[found->second]) is_taken[*(partners[i] = found->second)] = true;
                waiting.erase(found);
            }
        }
    }

    std::span<const Glyph> first_;
    std::span<const Glyph> second_;
};

/// 0 where the fills cannot be told apart.
void measure_fills(const Glyph& first, const Glyph& second, double accuracy, std::optional<double> limit,
                   GlyphChange& change) {
    if (same_outline(first.contours, second.contours)) return;
    if (paths::has_strokes(first) || paths::has_strokes(second)) {
        return measure_fills(with_stroke_outlines(first), with_stroke_outlines(second), accuracy, limit, change);
    }
    FillDistance found = fill_distance(first, second, accuracy);
    if (found.lower == 0) return;
    for (int refinement = 0; refinement < 2 && limit && found.lower <= *limit && *limit < found.upper; ++refinement) {
        found = fill_distance(first, second, accuracy /= 8);
    }
    change.distance = found.upper;
    change.at = found.at;
}

GlyphChange change_between(const Glyph& first, Glyph second, double scale, double accuracy,
                           std::optional<double> limit) {
    GlyphChange change{label(first)};
    if (first.advance && second.advance) change.advance_change = scale * *second.advance - *first.advance;
    if (std::abs(change.advance_change) < accuracy / 100) change.advance_change = 0;
    if (scale != 1) second = transform(std::move(second), Affine::scaling(scale, scale));
    within([&] { return "glyph " + change.name; }, [&] { measure_fills(first, second, accuracy, limit, change); });
    return change;
}

}  // namespace

double GlyphChange::size() const {
    return std::max(distance, std::abs(advance_change));
}

bool Differences::are_within(double max_error) const {
    return added.empty() && removed.empty() &&
           std::ranges::all_of(changed, [&](const GlyphChange& change) { return change.size() <= max_error; });
}

Differences diff(const Document& first, const Document& second, const DiffOptions& options,
                 const Execution& execution) {
    constexpr double default_accuracy = 2e-5;  // Of the em.
    const double accuracy = options.accuracy.value_or(default_accuracy * em_size(first));
    if (!(accuracy > 0 && std::isfinite(accuracy))) refuse("the accuracy must be positive, not {}", accuracy);
    if (options.max_error && !(*options.max_error >= 0)) refuse("the largest error cannot be {}", *options.max_error);

    Differences found;
    if (first.units_per_em && second.units_per_em) found.scale = *first.units_per_em / *second.units_per_em;
    const Pairing pairing(first.glyphs, second.glyphs);
    std::vector<GlyphChange> changes(first.glyphs.size());
    for_each_index(changes.size(), execution, [&](std::size_t i) {
        const std::optional<std::size_t> partner = pairing.partners[i];
        if (!partner) return;
        changes[i] = change_between(first.glyphs[i], second.glyphs[*partner], found.scale, accuracy, options.max_error);
        changes[i].first = i;
        changes[i].second = *partner;
    });
    for (std::size_t i = 0; i < changes.size(); ++i) {
        if (!pairing.partners[i]) found.removed.push_back(label(first.glyphs[i]));
        if (changes[i].size() > 0) found.changed.push_back(std::move(changes[i]));
    }
    for (std::size_t i = 0; i < second.glyphs.size(); ++i) {
        if (!pairing.is_taken[i]) found.added.push_back(label(second.glyphs[i]));
    }
    found.unchanged = first.glyphs.size() - found.removed.size() - found.changed.size();
    std::ranges::sort(found.changed, {}, [](const GlyphChange& change) {
        return std::tuple(-change.distance, -change.size(), change.first);
    });
    return found;
}

}  // namespace glyphspline
