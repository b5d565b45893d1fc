#include "editor/glyph_view.hpp"

#include <future>

#include "editor/design_space.hpp"
#include "editor/operations.hpp"
#include "editor/views.hpp"
#include "glyphspline/measure.hpp"
#include "operations/check_glyph.hpp"
#include "reshape/symmetry.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

// In ems.
constexpr double ghost_tolerance = 2e-5;
constexpr double resting_accuracy = 1e-5;
constexpr double moving_accuracy = 1e-4;

/// The spline that the field "focus" names if the glyph has it, or else its own one with the most points.
std::optional<SplineAddress> focus_in(const Fields& fields, const Glyph& glyph) {
    const auto wanted = fields.has("focus") ? std::optional(address_in(fields, "focus")) : std::nullopt;
    std::optional<SplineAddress> richest;
    for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
        for (std::size_t s = 0; s < glyph.contours[c].splines.size() && !glyph.contours[c].component; ++s) {
            if (wanted == SplineAddress{c, s}) return wanted;
            const std::size_t count = glyph.contours[c].splines[s].points().size();
            if (!richest || count > spline_at(glyph, *richest).points().size()) richest = {c, s};
        }
    }
    return richest;
}

Json components_view(const Session& session, const Glyph& glyph) {
    Json components = Json::array();
    for (std::size_t i = 0; i < glyph.components.size(); ++i) {
        const auto& [name, map, keys] = glyph.components[i];
        const Json outline = outline_view(part_of(glyph, i), session.collection().em(), ghost_tolerance);
        components.push(Json::object(
            {{"name", name}, {"base", session.find(name)}, {"at", Point{map.e, map.f}}, {"outline", outline}}));
    }
    return components;
}

Json anchors_view(const Glyph& glyph) {
    Json anchors = Json::array();
    for (const Anchor& anchor : glyph.anchors)
        anchors.push(Json::object({{"name", anchor.name}, {"at", anchor.position}}));
    return anchors;
}

Json mirrors_view(const Glyph& glyph) {
    Json mirrors = Json::array();
    for (const MirrorAxis& axis : mirror_axes(glyph)) {
        if (!glyph.contours[axis.contour].component) mirrors.push(std::vector{axis.start, axis.end});
    }
    return mirrors;
}

/// What lies in a component is told of its base.
Json findings_view(const Collection& collection, const Glyph& glyph) {
    const CheckContext context{collection.em(), collection.is_clockwise(),
                               collection.header().info.italic_angle.value_or(0) != 0,
                               std::vector(glyph.components.size(), true)};
    Json findings = Json::array();
    for (const Finding& finding : check_glyph(glyph, context))
        findings.push(
            Json::object({{"kind", to_string(finding.kind)}, {"at", finding.at}, {"detail", finding.detail}}));
    return findings;
}

/// The top of the source's letter, or else what the document says.
std::optional<double> letter_height(const Collection& collection, char32_t letter, const Location& location,
                                    std::optional<double> stated) {
    const std::optional<Font>& font = collection.font();
    const std::optional<std::uint32_t> id = font ? font->find_character(letter) : std::nullopt;
    const Box box = id ? bounds(instantiate(font->glyph(*id), location)) : Box();
    return box.empty() ? stated : box.max.y * collection.em() / font->info().units_per_em;
}

}  // namespace

Json identity_view(std::size_t index, const Glyph& glyph) {
    const std::vector<std::uint32_t> unicodes(glyph.unicodes.begin(), glyph.unicodes.end());
    return Json::object(
        {{"index", index}, {"name", label(glyph)}, {"isNamed", label(glyph) != label({})}, {"unicodes", unicodes}});
}

Json guides_view(const Collection& collection, const Location& location) {
    const Document& header = collection.header();
    Json guides = Json::array();
    const auto add = [&](const char* name, std::optional<double> y) {
        if (y) guides.push(Json::object({{"name", name}, {"y", y}}));
    };
    add("baseline", 0);
    add("x-height", letter_height(collection, 'x', location, header.info.x_height));
    add("cap height", letter_height(collection, 'H', location, header.info.cap_height));
    if (header.metrics) {
        add("ascender", header.metrics->ascender);
        add("descender", header.metrics->descender);
    }
    return guides;
}

Json history_view(const Session& session) {
    return Json::object({{"undo", session.undo_label()},
                         {"redo", session.redo_label()},
                         {"revision", session.revision()},
                         {"glyphs", session.indices().size()},
                         {"unsaved", session.unsaved_count()},
                         {"warning", session.warning()},
                         {"outputChanged", session.store().has_changed()}});
}

Json glyph_view(const Session& session, std::size_t index, const Version& version, const Fields& fields) {
    const Collection& collection = session.collection();
    const double em = collection.em();
    const Location location = location_in(fields, collection.header());
    const Version here{instantiate(version.glyph, location), version.corners, version.fit};
    const Glyph& shown = here.glyph;
    const Glyph source = instantiate(collection.source_glyph(index), location);
    const double accuracy = fields.flag("preview") ? moving_accuracy : resting_accuracy;
    // It takes about as long as all the rest.
    auto error = std::async(std::launch::async, [&] { return error_view(shown, source, em, accuracy); });
    Json json = construction_view(here, em);
    json.add("comb", fields.flag("comb") ? comb_view(shown, em) : Json())
        .add("components", components_view(session, shown))
        .add("anchors", anchors_view(shown))
        .add("mirrors", fields.flag("symmetric") ? mirrors_view(shown) : Json::array())
        .add("error", error.get());
    if (fields.flag("brief")) return json;  // All that a drag of points can change.
    const std::optional<SplineAddress> focus = focus_in(fields, shown);
    const bool is_checked = fields.flag("check") && !fields.flag("preview");
    json.add("glyph", identity_view(index, shown))
        .add("revision", session.revision(index))
        .add("source", outline_view(source, em, ghost_tolerance))
        .add("sourcePoints", control_point_count(source))
        .add("ruler", focus ? ruler_view(shown, *focus) : Json())
        .add("guides", guides_view(collection, location))
        .add("masters", masters_view(version.glyph, collection.header(), location))
        .add("findings", is_checked ? findings_view(collection, shown) : Json::array())
        .add("history", history_view(session));
    return json;
}

}  // namespace glyphspline::editor
