#include "glyphspline/document.hpp"

#include <tuple>

#include "spline/composites.hpp"
#include "spline/keys.hpp"

namespace glyphspline {
namespace {

/// A field that one lacks does not count if both have its key: only a reader would have filled it in.
template <class Owner, class Field>
bool same_field(const Owner& a, const Owner& b, Field Owner::* field, std::string_view key) {
    return a.*field == b.*field || (find_key(a.unknown_keys, key) && (a.*field == Field() || b.*field == Field()));
}

/// The key counts where a program has set it in either, and otherwise the field.
template <class Owner, class Field>
bool same_key_or_field(const Owner& a, const Owner& b, Field Owner::* field, std::string_view key) {
    if (!overrides_field(a, key) && !overrides_field(b, key)) return a.*field == b.*field;
    return find_key(a.unknown_keys, key) == find_key(b.unknown_keys, key) && same_field(a, b, field, key);
}

bool same_keys_but(UnknownKeys a, UnknownKeys b, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        set_key(a, name, std::nullopt);
        set_key(b, name, std::nullopt);
    }
    return a == b;
}

}  // namespace

bool operator==(const Contour& a, const Contour& b) {
    const auto rest = [](const Contour& contour) {
        const auto& [splines, closed, filled, keys, spline_keys, name, keys_as_read, component, stroke] = contour;
        return std::tie(splines, closed, filled, spline_keys);
    };
    return rest(a) == rest(b) && same_field(a, b, &Contour::name, contour_name_key) &&
           same_key_or_field(a, b, &Contour::component, component_key) &&
           same_key_or_field(a, b, &Contour::stroke, stroke_key) &&
           same_keys_but(a.unknown_keys, b.unknown_keys, {component_key, stroke_key});
}

bool operator==(const Glyph& a, const Glyph& b) {
    const auto fields = [](const Glyph& glyph) {
        const auto& [name, id, unicodes, advance, bound, contours, keys, reshaped, components, anchors, read, masters] =
            glyph;
        return std::tie(name, id, unicodes, advance, bound, contours, reshaped);
    };
    return fields(a) == fields(b) && same_key_or_field(a, b, &Glyph::components, components_key) &&
           same_key_or_field(a, b, &Glyph::anchors, anchors_key) &&
           same_key_or_field(a, b, &Glyph::masters, masters_key) &&
           same_keys_but(a.unknown_keys, b.unknown_keys, {components_key, anchors_key, masters_key});
}

bool operator==(const Document& a, const Document& b) {
    const auto rest = [](const Document& document) {
        const auto& [units_per_em, metrics, source, kerning, glyphs, keys, unit, read, info, axes, masters, instances,
                     rules] = document;
        return std::tie(units_per_em, metrics, source, kerning, glyphs);
    };
    return rest(a) == rest(b) && same_field(a, b, &Document::millimetres_per_unit, unit_key) &&
           same_key_or_field(a, b, &Document::info, info_key) && same_key_or_field(a, b, &Document::axes, axes_key) &&
           same_key_or_field(a, b, &Document::masters, masters_key) &&
           same_key_or_field(a, b, &Document::instances, instances_key) &&
           same_key_or_field(a, b, &Document::rules, rules_key) &&
           same_keys_but(a.unknown_keys, b.unknown_keys, {info_key, axes_key, masters_key, instances_key, rules_key});
}

Document without_glyphs(const Document& document) {
    // A binding of every field, here as above, so that a new one cannot be forgotten.
    const auto& [units_per_em, metrics, source, kerning, glyphs, keys, unit, read, info, axes, masters, instances,
                 rules] = document;
    return {units_per_em, metrics, source, kerning, {}, keys, unit, read, info, axes, masters, instances, rules};
}

Glyph with_contours(Glyph glyph, std::vector<Contour> contours, std::optional<double> error_bound) {
    if (!glyph.masters.empty() && !same_outline(glyph.contours, contours)) glyph.masters.clear();
    glyph.contours = std::move(contours);
    glyph.error_bound = error_bound;
    glyph.reshaped = glyph.reshaped && error_bound;
    return glyph;
}

}  // namespace glyphspline
