#include "operations/morph_inputs.hpp"

#include <map>

#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/transform.hpp"
#include "operations/counterparts.hpp"

namespace glyphspline::operations {

double em_ratio(const Document& first, const Document& second) {
    return first.units_per_em && second.units_per_em ? *first.units_per_em / *second.units_per_em : 1;
}

std::vector<KerningPair> kerning_by_partners(const Document& first, const Document& second) {
    std::map<std::string, std::vector<std::string>> partners;
    for (std::size_t i = 0; i < first.glyphs.size(); ++i)
        partners[second.glyphs[i].name].push_back(first.glyphs[i].name);
    std::vector<KerningPair> pairs;
    for (const auto& [left, right, adjustment] : second.kerning) {
        for (const std::string& new_left : partners[left]) {
            for (const std::string& new_right : partners[right]) pairs.push_back({new_left, new_right, adjustment});
        }
    }
    return pairs;
}

void scale_glyphs(const Document& first, Document& second) {
    const double scale = em_ratio(first, second);
    for (Glyph& glyph : second.glyphs) {
        glyph = transform(std::move(glyph), Affine::scaling(scale, scale));
        if (glyph.advance) *glyph.advance *= scale;
    }
}

void pair_glyphs(const Document& first, Document& second, bool in_order) {
    if (!first.axes.empty() || !second.axes.empty())
        refuse_unsupported("an input that is variable cannot be blended; choose one instance with --variations");
    if (!in_order) second = counterparts(first, std::move(second));
    if (second.glyphs.size() != first.glyphs.size()) {
        refuse("{} of A cannot be paired with {} of B; choose as many of each", counted(first.glyphs.size(), "glyph"),
               second.glyphs.size());
    }
}

}  // namespace glyphspline::operations
