// What each kind of input says of its glyphs' directions, components and stray points.

#include "glyphspline/check.hpp"

#include <algorithm>
#include <set>

#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/document_info.hpp"
#include "font/stray_points.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "glyphspline/measure.hpp"
#include "operations/check_glyph.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

template <class CheckOne>
std::vector<Finding> all_findings(std::size_t count, const Execution& execution, const CheckOne& check_one) {
    std::vector<std::vector<Finding>> of_each(count);
    for_each_index(count, execution, [&](std::size_t i) { of_each[i] = check_one(i); });
    std::vector<Finding> findings;
    for (std::vector<Finding>& some : of_each) std::ranges::move(some, std::back_inserter(findings));
    return findings;
}

std::vector<Finding> check_named(const Glyph& glyph, const CheckContext& context) {
    return within([&] { return "glyph " + label(glyph); }, [&] { return check_glyph(glyph, context); });
}

/// A document has no convention but that of most of its glyphs.
std::optional<bool> mostly_clockwise(const std::vector<Glyph>& glyphs) {
    int balance = 0;
    for (const Glyph& glyph : glyphs) {
        const double area = signed_area(glyph);
        balance += int(area < 0) - int(area > 0);
    }
    return balance == 0 ? std::nullopt : std::optional(balance > 0);
}

bool has_quadratics(const Glyph& glyph) {
    const auto has_some = [](const Contour& contour) {
        return std::ranges::count(contour.splines, 2, &Spline::degree) > 0;
    };
    return std::ranges::any_of(glyph.contours, has_some);
}

}  // namespace

std::vector<Finding> check(const Document& document, const Execution& execution) {
    const CheckContext common{em_size(document), mostly_clockwise(document.glyphs),
                              document.info.italic_angle.value_or(0) != 0};
    check_em(common.em);
    const ComponentGraph graph(document.glyphs);
    const auto in_ufo = stray_points_in_ufo(document);
    // A UFO of quadratics may run as TrueType does.
    const bool is_cubic = std::ranges::none_of(document.glyphs, has_quadratics);
    return all_findings(document.glyphs.size(), execution, [&](std::size_t i) {
        CheckContext context = common;
        for (const std::optional<std::size_t> base : graph.bases(i))
            context.is_base_checked.push_back(base.has_value());
        if (in_ufo[i]) context.stray_points = *in_ufo[i];
        if (in_ufo[i] && is_cubic) context.is_clockwise = false;
        return check_named(document.glyphs[i], context);
    });
}

std::vector<Finding> check(const Font& font, std::span<const std::uint32_t> ids, const Execution& execution) {
    const CheckContext common{font.info().units_per_em, font.info().format == "TrueType",
                              document_info(font).italic_angle.value_or(0) != 0};
    const std::set<std::optional<std::uint32_t>> checked(ids.begin(), ids.end());
    return all_findings(ids.size(), execution, [&](std::size_t i) {
        const Glyph glyph = font.glyph(ids[i]);
        CheckContext context = common;
        for (const Component& component : glyph.components)
            context.is_base_checked.push_back(checked.contains(font.find_name(component.glyph)));
        context.stray_points = stray_points(font, ids[i]);
        return check_named(glyph, context);
    });
}

}  // namespace glyphspline
