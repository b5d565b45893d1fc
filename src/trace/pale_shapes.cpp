#include "trace/pale_shapes.hpp"

#include <algorithm>
#include <cmath>

namespace glyphspline::tracing {
namespace {

constexpr float same_tone = 0.01F;

/// The tone of most of the border, if it has one.
std::optional<float> flat_paper(const Field& tones) {
    std::vector<double> border;
    for (int x = 0; x < tones.width; ++x) border.insert(border.end(), {tones.at(x, 0), tones.at(x, tones.height - 1)});
    for (int y = 0; y < tones.height; ++y) border.insert(border.end(), {tones.at(0, y), tones.at(tones.width - 1, y)});
    const double paper = median(border);
    const auto same = std::ranges::count_if(border, [&](double tone) { return std::abs(tone - paper) < same_tone; });
    return 10 * same > 9 * std::ssize(border) ? std::optional(float(paper)) : std::nullopt;
}

/// Pixels that are joined to each other, and differ from the paper.
struct Patch {
    std::vector<std::uint32_t> pixels;
    float depth = 0;  ///< The greatest difference, with its sign.
    bool meets_border = false;
};

Patch flood(const Field& tones, float paper, std::uint32_t start, std::vector<bool>& is_unseen) {
    Patch patch{{start}};
    is_unseen[start] = false;
    for (std::size_t i = 0; i < patch.pixels.size(); ++i) {
        const int x = int(patch.pixels[i] % tones.width);
        const int y = int(patch.pixels[i] / tones.width);
        if (std::abs(tones.at(x, y) - paper) > std::abs(patch.depth)) patch.depth = tones.at(x, y) - paper;
        for (const auto& [column, row] : {std::pair(x - 1, y), {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
            if (column < 0 || row < 0 || column == tones.width || row == tones.height) {
                patch.meets_border = true;
            } else if (const std::size_t next = tones.index(column, row); is_unseen[next]) {
                is_unseen[next] = false;
                patch.pixels.push_back(std::uint32_t(next));
            }
        }
    }
    return patch;
}

/// Whether a third of it, which leaves room for a soft rim, has its full depth.
bool is_flat(const Patch& patch, const Field& tones, float paper) {
    constexpr std::ptrdiff_t least_pixels = 9;
    const auto full = std::ranges::count_if(
        patch.pixels, [&](std::uint32_t i) { return std::abs(tones.values[i] - paper - patch.depth) < same_tone; });
    return full >= least_pixels && 3 * full >= std::ssize(patch.pixels);
}

}  // namespace

Tones with_pale_shapes_deepened(Tones found) {
    constexpr float least_depth = 0.1F;  // Paler tints pass for paper.
    constexpr float tinted = 0.04F;
    Field& tones = found.field;
    const std::optional<float> paper = flat_paper(tones);
    if (!paper) return found;
    const auto [darkest, lightest] = std::ranges::minmax(tones.values);
    const bool is_dark = found.ink ? found.ink == Ink::dark : *paper - darkest >= lightest - *paper;
    const float deepest = (is_dark ? darkest : lightest) - *paper;

    std::vector<bool> is_unseen(tones.values.size());
    for (std::size_t i = 0; i < is_unseen.size(); ++i) is_unseen[i] = std::abs(tones.values[i] - *paper) > tinted;
    for (std::uint32_t start = 0; start < is_unseen.size(); ++start) {
        if (!is_unseen[start]) continue;
        const Patch patch = flood(tones, *paper, start, is_unseen);
        if (patch.meets_border || std::abs(patch.depth) < least_depth || !is_flat(patch, tones, *paper)) continue;
        if (found.ink && is_dark != (patch.depth < 0)) continue;
        for (const std::uint32_t i : patch.pixels)
            tones.values[i] = *paper + (tones.values[i] - *paper) * deepest / patch.depth;
    }
    return found;
}

}  // namespace glyphspline::tracing
