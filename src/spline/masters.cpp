// A variable glyph as static glyphs, and back.

#include <algorithm>
#include <functional>

#include "error/refuse.hpp"
#include "spline/polygon.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

bool share_knots(const Spline& a, const Spline& b) {
    return a.degree() == b.degree() && a.is_periodic() == b.is_periodic() && a.knots() == b.knots() &&
           a.weights() == b.weights();
}

bool share_structure(const Contour& a, const Contour& b) {
    return a.closed == b.closed && std::ranges::equal(a.splines, b.splines, share_knots);
}

bool differ_only_in_offset(const Component& a, const Component& b) {
    const auto linear = [](const Affine& map) { return Affine{map.a, map.b, map.c, map.d}; };
    return a.glyph == b.glyph && linear(a.transform) == linear(b.transform);
}

void require_matching_masters(const Glyph& glyph) {
    if (!masters_match(glyph)) refuse("the masters of glyph {} no longer match its contours", label(glyph));
}

Master master_of(const Glyph& glyph, Region region) {
    Master master{.region = std::move(region), .advance = glyph.advance};
    for (const Contour& contour : glyph.contours)
        master.contours.push_back({contour.splines, contour.closed, contour.filled});
    for (const Component& component : glyph.components)
        master.component_offsets.push_back({component.transform.e, component.transform.f});
    for (const Anchor& anchor : glyph.anchors) master.anchors.push_back(anchor.position);
    return master;
}

Glyph as_at_master(Glyph glyph, const Master& master) {
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) glyph.contours[i].splines = master.contours[i].splines;
    if (master.advance) glyph.advance = master.advance;
    for (std::size_t i = 0; i < glyph.components.size(); ++i) {
        glyph.components[i].transform.e = master.component_offsets[i].x;
        glyph.components[i].transform.f = master.component_offsets[i].y;
    }
    for (std::size_t i = 0; i < glyph.anchors.size(); ++i) glyph.anchors[i].position = master.anchors[i];
    return glyph;
}

Glyph default_master(Glyph glyph) {
    glyph.masters.clear();
    return glyph;
}

/// Sums differences from the default, so that a coordinate which does not vary stays exact.
Master interpolated_master(const Glyph& glyph, std::span<const double> weights) {
    Master result = master_of(glyph, {});
    const auto mix = [&](auto origin, const auto& value_in) {
        auto sum = origin;
        for (std::size_t m = 0; m < glyph.masters.size(); ++m)
            sum += weights[m + 1] * (value_in(glyph.masters[m]) - origin);
        return sum;
    };
    const auto mix_points = [&](std::vector<Point> points, const auto& points_in) {
        for (std::size_t i = 0; i < points.size(); ++i)
            points[i] = mix(points[i], [&](const Master& master) { return std::invoke(points_in, master)[i]; });
        return points;
    };
    for (std::size_t c = 0; c < result.contours.size(); ++c) {
        for (std::size_t s = 0; s < result.contours[c].splines.size(); ++s) {
            Spline& spline = result.contours[c].splines[s];
            const auto points_in = [&](const Master& one) -> auto& { return one.contours[c].splines[s].points(); };
            spline = with_points(spline, mix_points(spline.points(), points_in));
        }
    }
    if (const std::optional<double> advance = glyph.advance)
        result.advance = mix(*advance, [&](const Master& master) { return master.advance.value_or(*advance); });
    result.component_offsets = mix_points(result.component_offsets, &Master::component_offsets);
    result.anchors = mix_points(result.anchors, &Master::anchors);
    return result;
}

}  // namespace

std::optional<std::string> incompatibility(const Glyph& a, const Glyph& b) {
    if (a.contours.size() != b.contours.size())
        return fmt::format("{} contours against {}", a.contours.size(), b.contours.size());
    for (std::size_t i = 0; i < a.contours.size(); ++i) {
        if (!share_structure(a.contours[i], b.contours[i])) return fmt::format("contour {} has other segments", i);
    }
    if (!std::ranges::equal(a.components, b.components, differ_only_in_offset))
        return "the components differ in more than their offsets";
    if (!std::ranges::equal(a.anchors, b.anchors, {}, &Anchor::name, &Anchor::name)) return "the anchors differ";
    return std::nullopt;
}

bool masters_match(const Glyph& glyph) {
    return std::ranges::all_of(glyph.masters, [&](const Master& master) {
        return std::ranges::equal(glyph.contours, master.contours, share_structure) &&
               master.component_offsets.size() == glyph.components.size() &&
               master.anchors.size() == glyph.anchors.size();
    });
}

std::vector<Glyph> split_masters(const Glyph& glyph) {
    require_matching_masters(glyph);
    std::vector<Glyph> glyphs{default_master(glyph)};
    for (const Master& master : glyph.masters) glyphs.push_back(as_at_master(glyphs[0], master));
    return glyphs;
}

std::vector<Glyph> split_masters(const Glyph& glyph, std::span<const Region> regions) {
    if (std::ranges::equal(glyph.masters, regions, {}, &Master::region)) return split_masters(glyph);
    require_matching_masters(glyph);
    const VariationModel model(regions_of(glyph));
    std::vector<Glyph> glyphs{default_master(glyph)};
    for (const Region& region : regions)
        glyphs.push_back(as_at_master(glyphs[0], interpolated_master(glyph, model.weights(peak_of(region)))));
    return glyphs;
}

Glyph join_masters(std::vector<Glyph> glyphs, std::span<const Region> regions) {
    if (glyphs.size() != regions.size() + 1)
        refuse("{} regions need {} masters, not {}", regions.size(), regions.size() + 1, glyphs.size());
    Glyph glyph = default_master(std::move(glyphs[0]));
    for (std::size_t m = 0; m < regions.size(); ++m) {
        if (const std::optional<std::string> why = incompatibility(glyph, glyphs[m + 1]))
            refuse("the masters of glyph {} are not compatible: {}", label(glyph), *why);
        glyph.masters.push_back(master_of(glyphs[m + 1], regions[m]));
    }
    return glyph;
}

Glyph instantiate(const Glyph& glyph, const Location& location) {
    if (glyph.masters.empty()) return glyph;
    require_matching_masters(glyph);
    const std::vector<double> weights = VariationModel(regions_of(glyph)).weights(location);
    return as_at_master(default_master(glyph), interpolated_master(glyph, weights));
}

}  // namespace glyphspline
