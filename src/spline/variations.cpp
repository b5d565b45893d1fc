// A variable document at one location.

#include "glyphspline/variations.hpp"

#include <algorithm>
#include <map>

#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// `value_in` gives nothing for a master that is as the default.
double interpolated_value(const Document& document, std::span<const double> weights, double origin,
                          const auto& value_in) {
    double sum = origin;
    for (std::size_t m = 0; m < document.masters.size(); ++m)
        sum += weights[m + 1] * (value_in(document.masters[m]).value_or(origin) - origin);
    return sum;
}

std::vector<KerningPair> interpolated_kerning(const Document& document, std::span<const double> weights) {
    if (weights[0] == 1 && std::ranges::count(weights, 0) == std::ssize(document.masters)) return document.kerning;
    std::map<std::pair<std::string, std::string>, double> sums;
    for (std::size_t m = 0; m < weights.size(); ++m) {
        if (weights[m] == 0) continue;
        for (const auto& [left, right, adjustment] : m == 0 ? document.kerning : document.masters[m - 1].kerning)
            sums[{left, right}] += weights[m] * adjustment;
    }
    std::vector<KerningPair> kerning;
    for (const auto& [names, adjustment] : sums) {
        if (adjustment != 0) kerning.push_back({names.first, names.second, adjustment});
    }
    return kerning;
}

bool rule_applies(const SubstitutionRule& rule, std::span<const Variation> location) {
    const auto holds = [&](const AxisRange& range) {
        const auto found = std::ranges::find(location, range.tag, &Variation::axis);
        return found != location.end() && Interval{range.minimum, range.maximum}.contains(found->value);
    };
    return std::ranges::any_of(rule.condition_sets, [&](const auto& set) { return std::ranges::all_of(set, holds); });
}

/// As fontmake does for an instance: the designs change places, and names and characters stay.
void swap_designs(Document& document, const std::string& first, const std::string& second) {
    const auto a = std::ranges::find(document.glyphs, first, &Glyph::name);
    const auto b = std::ranges::find(document.glyphs, second, &Glyph::name);
    if (a == document.glyphs.end() || b == document.glyphs.end() || a == b) return;
    std::swap(*a, *b);
    std::swap(a->name, b->name);
    std::swap(a->id, b->id);
    std::swap(a->unicodes, b->unicodes);
    const auto follow = [&](std::string& name) {
        if (name == first || name == second) name = name == first ? second : first;
    };
    for (Glyph& glyph : document.glyphs) {
        for (Component& component : glyph.components) follow(component.glyph);
    }
    for (KerningPair& pair : document.kerning) {
        follow(pair.left);
        follow(pair.right);
    }
}

/// The registered axes say what the weight class and the italic angle are.
void describe_instance(Document& document, std::span<const Variation> location, std::span<const NamedInstance> named) {
    for (const auto& [tag, value] : location) {
        if (tag == "wght") document.info.weight_class = static_cast<int>(std::lround(std::clamp(value, 1.0, 1000.0)));
        if (tag == "slnt") document.info.italic_angle = value;
    }
    for (const NamedInstance& instance : named) {
        if (std::ranges::is_permutation(instance.location, location)) document.info.style_name = instance.name;
    }
}

}  // namespace

Document instantiate_header(const Document& document, const Location& location) {
    const std::vector<double> weights = VariationModel(regions_of(document)).weights(location);
    Document header = without_glyphs(document);
    header.axes.clear();
    header.masters.clear();
    header.instances.clear();
    header.rules.clear();
    header.kerning = interpolated_kerning(document, weights);
    for (const auto line : {&VerticalMetrics::ascender, &VerticalMetrics::descender, &VerticalMetrics::line_gap}) {
        if (!header.metrics) break;
        double& value = (*header.metrics).*line;
        value = interpolated_value(document, weights, value, [&](const DocumentMaster& master) {
            return master.metrics ? std::optional((*master.metrics).*line) : std::nullopt;
        });
    }
    for (const auto field : {&DocumentInfo::italic_angle, &DocumentInfo::x_height, &DocumentInfo::cap_height}) {
        const auto value_in = [&](const DocumentMaster& master) { return master.info.*field; };
        if (std::optional<double>& value = header.info.*field)
            value = interpolated_value(document, weights, *value, value_in);
    }
    return header;
}

Document instantiate(Document document, std::span<const Variation> location) {
    const Location normalized = normalize(document.axes, location);
    if (document.axes.empty()) return document;
    std::vector<Variation> on_all_axes;
    for (const DesignAxis& axis : document.axes) {
        Variation& variation = on_all_axes.emplace_back(Variation{axis.tag, axis.default_value});
        for (const Variation& given : location) {
            if (given.axis == axis.tag) variation = given;
        }
    }
    Document instance = instantiate_header(document, normalized);
    if (instance.source) instance.source->variations.assign(location.begin(), location.end());
    if (!location.empty()) describe_instance(instance, on_all_axes, document.instances);
    instance.glyphs = std::move(document.glyphs);
    for (Glyph& glyph : instance.glyphs) {
        // Such a bound is from a blend of masters, which no font has.
        if (glyph.reshaped && !glyph.masters.empty()) glyph.error_bound.reset(), glyph.reshaped = false;
        glyph = instantiate(glyph, normalized);
    }
    for (const SubstitutionRule& rule : document.rules) {
        if (!rule_applies(rule, on_all_axes)) continue;
        for (const auto& [from, to] : rule.substitutions) swap_designs(instance, from, to);
    }
    return instance;
}

}  // namespace glyphspline
