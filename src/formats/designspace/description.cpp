#include "formats/designspace/description.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "font/document_info.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::designspace {
namespace {

using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

/// Empty attributes are left out.
pugi::xml_node add_element(pugi::xml_node parent, const char* name, Attributes attributes = {}) {
    pugi::xml_node element = parent.append_child(name);
    for (const auto& [key, value] : attributes) {
        if (!value.empty()) element.append_attribute(key) = value.c_str();
    }
    return element;
}

/// Without the last digits, which normalising has spoilt.
std::string coordinate_text(double value) {
    return fmt::format("{:.12g}", value);
}

/// Dimensions and conditions refer to an axis by its name, which must be its own.
std::vector<DesignAxis> with_distinct_names(std::vector<DesignAxis> axes) {
    for (DesignAxis& axis : axes) {
        if (axis.name.empty() || std::ranges::count(axes, axis.name, &DesignAxis::name) > 1) axis.name = axis.tag;
    }
    return axes;
}

void add_axis(pugi::xml_node list, const DesignAxis& axis) {
    const pugi::xml_node element = add_element(list, "axis",
                                               {{"tag", axis.tag},
                                                {"name", axis.name},
                                                {"minimum", coordinate_text(axis.minimum)},
                                                {"maximum", coordinate_text(axis.maximum)},
                                                {"default", coordinate_text(axis.default_value)},
                                                {"hidden", axis.hidden ? "1" : ""}});
    for (const auto& [user, design] : axis.map)
        add_element(element, "map", {{"input", coordinate_text(user)}, {"output", coordinate_text(design)}});
}

void add_dimensions(pugi::xml_node owner, std::span<const DesignAxis> axes, const Location& location) {
    const pugi::xml_node element = add_element(owner, "location");
    for (std::size_t a = 0; a < axes.size(); ++a) {
        add_element(element, "dimension",
                    {{"name", axes[a].name}, {"xvalue", coordinate_text(denormalize_design(axes[a], location[a]))}});
    }
}

void add_rule(pugi::xml_node list, std::span<const DesignAxis> axes, const SubstitutionRule& rule) {
    const pugi::xml_node element = add_element(list, "rule", {{"name", rule.name}});
    for (const std::vector<AxisRange>& ranges : rule.condition_sets) {
        const pugi::xml_node set = add_element(element, "conditionset");
        for (const auto& [tag, minimum, maximum] : ranges) {
            const auto axis = std::ranges::find(axes, tag, &DesignAxis::tag);
            if (axis == axes.end())
                refuse("rule {} names the axis {}, which the document lacks", excerpt(rule.name), tag);
            add_element(set, "condition",
                        {{"name", axis->name},
                         {"minimum", coordinate_text(user_to_design(*axis, minimum))},
                         {"maximum", coordinate_text(user_to_design(*axis, maximum))}});
        }
    }
    for (const auto& [from, to] : rule.substitutions) add_element(element, "sub", {{"name", from}, {"with", to}});
}

}  // namespace

std::string describe(const Document& header, std::span<const SourceEntry> sources) {
    const std::vector<DesignAxis> axes = with_distinct_names(header.axes);
    const std::string family = with_default_names(header.info).family_name;
    const XmlFile file(R"(<designspace format="4.1"/>)");
    pugi::xml_node list = add_element(file.root(), "axes");
    for (const DesignAxis& axis : axes) add_axis(list, axis);
    if (!header.rules.empty()) list = add_element(file.root(), "rules");
    for (const SubstitutionRule& rule : header.rules) add_rule(list, axes, rule);
    list = add_element(file.root(), "sources");
    for (const auto& [location, file_name, style, layer] : sources) {
        const pugi::xml_node source = add_element(
            list, "source", {{"filename", file_name}, {"familyname", family}, {"stylename", style}, {"layer", layer}});
        add_dimensions(source, axes, location);
    }
    if (!header.instances.empty()) list = add_element(file.root(), "instances");
    for (const auto& named : header.instances) {
        const pugi::xml_node instance = add_element(
            list, "instance",
            {{"familyname", family}, {"stylename", named.name}, {"postscriptfontname", named.postscript_name}});
        add_dimensions(
            instance, axes,
            within([&] { return "instance " + excerpt(named.name); }, [&] { return normalize(axes, named.location); }));
    }
    return file.text();
}

}  // namespace glyphspline::designspace
