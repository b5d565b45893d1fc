// Repeats are the intervals of a suffix array within which all suffixes share a prefix (Abouelhoda, Kurtz and
// Ohlebusch). The array is sorted by prefix doubling, and the common prefixes are measured by Kasai's method.

#include "font_writer/repeats.hpp"

#include <algorithm>
#include <numeric>

namespace glyphspline::font_writer {
namespace {

using Numbers = std::vector<std::uint32_t>;

/// Also gives each suffix its place in the order.
Numbers sorted_suffixes(std::span<const std::uint32_t> text, Numbers& rank) {
    using Range = std::pair<std::uint32_t, std::uint32_t>;
    Numbers suffixes(text.size());
    std::iota(suffixes.begin(), suffixes.end(), 0);
    rank.resize(text.size());
    std::vector<Range> tied{{0, text.size()}};
    std::vector<Range> keyed;
    for (std::size_t known = 0; !tied.empty(); known = std::max<std::size_t>(2 * known, 1)) {
        for (const auto& [first, last] : std::exchange(tied, {})) {
            keyed.clear();
            keyed.reserve(last - first);
            for (std::uint32_t i = first; i < last; ++i) {
                keyed.emplace_back(known == 0 ? text[suffixes[i]] : rank[suffixes[i] + known], suffixes[i]);
            }
            std::ranges::sort(keyed);
            for (std::uint32_t i = first, group = first; i < last; ++i) {
                rank[suffixes[i] = keyed[i - first].second] = group;
                if (i + 1 < last && keyed[i + 1 - first].first == keyed[i - first].first) continue;
                if (i > group) tied.emplace_back(group, i + 1);
                group = i + 1;
            }
        }
    }
    return suffixes;
}

/// For each suffix in order, how much it shares with the next.
Numbers common_prefixes(std::span<const std::uint32_t> text, const Numbers& suffixes, const Numbers& rank) {
    Numbers shared(text.size());
    std::uint32_t length = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (rank[at] + 1 == text.size()) length = 0;
        while (rank[at] + 1 < text.size() && text[at + length] == text[suffixes[rank[at] + 1] + length]) ++length;
        shared[rank[at]] = length;
        length -= length > 0;
    }
    return shared;
}

/// Without the intervals that are not `is_maximal`, and in order of length.
void keep_maximal(Repeats& repeats, const std::vector<bool>& is_maximal) {
    Numbers order(repeats.all.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::uint32_t i) { return std::pair(repeats.all[i].length, i); });
    Numbers kept_as(order.size());
    const auto renumbered = [&](std::uint32_t i) { return i == Repeats::none ? i : kept_as[i]; };
    std::vector<Repeats::Repeat> kept;
    for (const std::uint32_t i : order) {
        Repeats::Repeat repeat = repeats.all[i];
        repeat.prefix = renumbered(repeat.prefix);
        kept_as[i] = is_maximal[i] ? kept.size() : repeat.prefix;
        if (is_maximal[i]) kept.push_back(repeat);
    }
    for (std::uint32_t& longest : repeats.longest) longest = renumbered(longest);
    repeats.all = std::move(kept);
}

}  // namespace

Repeats find_repeats(std::span<const std::uint32_t> text) {
    Repeats repeats;
    const Numbers suffixes = sorted_suffixes(text, repeats.longest);
    const Numbers shared = common_prefixes(text, suffixes, repeats.longest);
    const auto symbol_before = [&](std::uint32_t i) { return suffixes[i] > 0 ? text[suffixes[i] - 1] : text.back(); };

    struct Interval {
        std::uint32_t repeat, first, length;
    };
    std::vector<Interval> open{{Repeats::none, 0, 0}};
    std::vector<bool> is_maximal;
    const auto begin = [&](std::uint32_t first, std::uint32_t length) {
        open.push_back({std::uint32_t(repeats.all.size()), first, length});
        repeats.all.push_back({suffixes[first], length});
        is_maximal.push_back(false);
    };
    std::uint32_t last_change = 0;  // Of the symbol before the suffixes.
    for (std::uint32_t i = 0; i < text.size(); ++i) {
        if (i > 0 && symbol_before(i) != symbol_before(i - 1)) last_change = i;
        if (shared[i] > open.back().length) begin(i, shared[i]);
        repeats.longest[suffixes[i]] = open.back().repeat;
        while (shared[i] < open.back().length) {
            const Interval ended = open.back();
            open.pop_back();
            if (shared[i] > open.back().length) begin(ended.first, shared[i]);
            repeats.all[ended.repeat].count = i + 1 - ended.first;
            repeats.all[ended.repeat].prefix = open.back().repeat;
            is_maximal[ended.repeat] = last_change > ended.first && ended.length > 1;
        }
    }
    keep_maximal(repeats, is_maximal);
    return repeats;
}

}  // namespace glyphspline::font_writer
