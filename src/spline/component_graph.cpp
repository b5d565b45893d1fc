#include <algorithm>
#include <unordered_map>

#include "error/refuse.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t deepest_components = 100;

using BaseLists = std::vector<std::vector<std::optional<std::size_t>>>;

/// Finds how many levels of components lie below each glyph.
class DepthFinder {
public:
    DepthFinder(std::span<const Glyph> glyphs, const BaseLists& bases)
        : glyphs_(glyphs), bases_(bases), depths_(glyphs.size()) {}

    std::size_t depth(std::size_t glyph) {
        if (depths_[glyph]) return *depths_[glyph];
        if (const auto again = std::ranges::find(path_, glyph); again != path_.end()) {
            refuse_input("glyph {} is a component of itself{}", label(glyphs_[glyph]),
                         glyph == path_.back() ? "" : ", by way of " + label(glyphs_[path_.back()]));
        }
        path_.push_back(glyph);
        std::size_t below = 0;
        for (const std::optional<std::size_t> base : bases_[glyph]) {
            check(path_.size());
            below = std::max(below, 1 + (base ? depth(*base) : 0));
        }
        check(below);
        path_.pop_back();
        return *(depths_[glyph] = below);
    }

private:
    void check(std::size_t levels) const {
        if (levels <= deepest_components) return;
        refuse_too_large("glyph {}: components nest past the limit of {} levels", label(glyphs_[path_.front()]),
                         deepest_components);
    }

    std::span<const Glyph> glyphs_;
    const BaseLists& bases_;
    std::vector<std::optional<std::size_t>> depths_;
    std::vector<std::size_t> path_;
};

}  // namespace

ComponentGraph::ComponentGraph(std::span<const Glyph> glyphs) : bases_(glyphs.size()) {
    if (std::ranges::all_of(glyphs, &std::vector<Component>::empty, &Glyph::components)) return;
    std::unordered_map<std::string, std::size_t> indices;
    for (std::size_t i = 0; i < glyphs.size(); ++i) indices.emplace(label(glyphs[i]), i);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (glyphs[i].id) indices.emplace(label({.id = glyphs[i].id}), i);
    }
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        for (const Component& component : glyphs[i].components) {
            const auto found = indices.find(component.glyph);
            bases_[i].push_back(found == indices.end() ? std::nullopt : std::optional(found->second));
        }
    }
    DepthFinder finder(glyphs, bases_);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::size_t depth = finder.depth(i);
        if (depth > levels_.size()) levels_.resize(depth);
        if (depth > 0) levels_[depth - 1].push_back(i);
    }
}

std::vector<const Glyph*> ComponentGraph::bases(std::size_t glyph, std::span<const Glyph> glyphs) const {
    std::vector<const Glyph*> found;
    if (glyphs[glyph].components.empty()) return found;  // It has been decomposed since.
    for (const std::optional<std::size_t> base : bases_[glyph]) found.push_back(base ? &glyphs[*base] : nullptr);
    return found;
}

std::vector<double> ComponentGraph::enlargements(std::span<const Glyph> glyphs) const {
    std::vector<double> factors(glyphs.size(), 1);
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
        for (const std::size_t i : *level) {
            for (std::size_t part = 0; part < glyphs[i].components.size(); ++part) {
                const std::optional<std::size_t> base = bases_[i][part];
                const double factor = factors[i] * glyphs[i].components[part].transform.largest_stretch();
                if (base) factors[*base] = std::max(factors[*base], factor);
            }
        }
    }
    return factors;
}

}  // namespace glyphspline
