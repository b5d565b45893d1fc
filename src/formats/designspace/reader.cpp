#include <algorithm>

#include "error/lists.hpp"
#include "formats/designspace/designspace.hpp"
#include "formats/designspace/sources.hpp"
#include "formats/reading.hpp"
#include "formats/xml.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

using designspace::MasterSource;

/// Each is looked up among the glyphs or the others.
constexpr std::size_t max_entries = 10'000;

class DesignspaceReader {
public:
    DesignspaceReader(std::string_view text, Remarks& remarks) : file_(text), remarks_(remarks) {
        if (std::string_view(file_.root().name()) != "designspace") refuse_at(file_.root(), "expected <designspace>");
        std::size_t entries = 0;
        const auto is_one_too_many = [&](Node node) {
            const std::string_view name = node.name();
            return (name == "map" || name == "instance" || name == "condition" || name == "sub") &&
                   ++entries > max_entries;
        };
        if (file_.root().find_node(is_one_too_many))
            refuse_too_large("there are more axis maps, instances, conditions and substitutions than the limit of {}",
                             max_entries);
    }

    ParsedDesignspace read(const UfoFinder& find_ufo) {
        read_axes();
        std::vector<MasterSource> sources;
        std::string default_ufo;
        for (const Node node : file_.root().child("sources").children("source")) {
            if (sources.size() > max_masters)
                refuse_too_large("there are more masters than the limit of {}", max_masters);
            const MasterSource source = read_source(node, find_ufo);
            if (const auto twin = std::ranges::find(sources, source.location, &MasterSource::location);
                twin != sources.end()) {
                refuse_at(node, fmt::format("two masters are at {}: {} and {}", location_label(axes_, source.location),
                                            twin->label, source.label));
            }
            const bool is_default = source.location == Location(axes_.size());
            if (is_default) default_ufo = node.attribute("filename").value();
            sources.insert(is_default ? sources.begin() : sources.end(), source);
        }
        if (default_ufo.empty())
            refuse_input("there is no default master: no source is at {}", location_label(axes_, {}));
        Document document = designspace::merge_sources(sources, remarks_);
        document.axes = axes_;
        document.instances = read_instances();
        document.rules = read_rules(document);
        tell_of_unread_parts();
        return {std::move(document), default_ufo};
    }

private:
    using Node = pugi::xml_node;

    [[noreturn]] void refuse_at(Node node, std::string_view cause) const {
        refuse_input("{}: {}", file_.place_of(node), cause);
    }

    [[nodiscard]] double number(Node node, const char* name) const {
        const std::string_view text = node.attribute(name).value();
        const std::optional<double> value = parse_number(text);
        if (!value) refuse_at(node, fmt::format("<{}> needs a number as {}, not {}", node.name(), name, excerpt(text)));
        return within_limit(*value);
    }

    /// That a <dimension> or a <condition> names.
    [[nodiscard]] std::size_t axis_of(Node node) const {
        const std::string name = node.attribute("name").value();
        const auto axis = std::ranges::find(axes_, name, &DesignAxis::name);
        if (axis == axes_.end()) refuse_at(node, "there is no axis " + excerpt(name));
        return axis - axes_.begin();
    }

    void read_axes() {
        const Node list = file_.root().child("axes");
        if (list.child("mappings")) refuse_unsupported("<mappings>, which need version 2 of avar, are not read");
        for (const Node node : list.children("axis")) {
            const std::string name = node.attribute("name").value();
            if (node.attribute("values"))
                refuse_unsupported("axis {} is discrete; make a designspace for each of its values", excerpt(name));
            if (std::ranges::count(axes_, name, &DesignAxis::name) > 0)
                refuse_at(node, "two axes are called " + excerpt(name));
            DesignAxis axis{node.attribute("tag").value(), name, number(node, "minimum"), number(node, "default"),
                            number(node, "maximum")};
            for (const Node pair : node.children("map"))
                axis.map.emplace_back(number(pair, "input"), number(pair, "output"));
            std::ranges::sort(axis.map);
            axis.hidden = node.attribute("hidden").as_bool();
            axes_.push_back(std::move(axis));
            within([&] { return file_.place_of(node); }, [&] { check_axes(axes_); });
        }
        if (axes_.empty()) refuse_input("the designspace has no axes");
    }

    /// In design coordinates.
    [[nodiscard]] std::vector<double> design_location(Node owner) const {
        std::vector<double> values;
        for (const DesignAxis& axis : axes_) values.push_back(user_to_design(axis, axis.default_value));
        for (const Node node : owner.child("location").children("dimension")) {
            const std::size_t a = axis_of(node);
            values[a] = node.attribute("uservalue") ? user_to_design(axes_[a], number(node, "uservalue"))
                                                    : number(node, "xvalue");
        }
        return values;
    }

    [[nodiscard]] static Interval design_range(const DesignAxis& axis) {
        return {user_to_design(axis, axis.minimum), user_to_design(axis, axis.maximum)};
    }

    [[nodiscard]] MasterSource read_source(Node node, const UfoFinder& find_ufo) const {
        const std::string file_name = node.attribute("filename").value();
        if (file_name.empty()) refuse_at(node, "<source> needs a filename");
        MasterSource source{file_name, node.attribute("stylename").value(), find_ufo(file_name),
                            node.attribute("layer").value()};
        if (!within([&] { return file_name; }, [&] { return source.files("metainfo.plist"); }))
            refuse_missing("{}: the source {} is missing, or is not a UFO", file_.place_of(node), file_name);
        if (!source.layer.empty()) source.label += fmt::format(" (layer {})", source.layer);
        const std::vector<double> values = design_location(node);
        for (std::size_t a = 0; a < axes_.size(); ++a) {
            if (const Interval range = design_range(axes_[a]); !range.contains(values[a])) {
                refuse_at(node, fmt::format("{} is at {}={}, outside that axis, which runs from {} to {}", source.label,
                                            axes_[a].name, values[a], range.start, range.end));
            }
            source.location.push_back(normalize_design(axes_[a], values[a]));
        }
        return source;
    }

    [[nodiscard]] std::vector<NamedInstance> read_instances() const {
        std::vector<NamedInstance> instances;
        std::vector<std::string> left_out;
        for (const Node node : file_.root().child("instances").children("instance")) {
            NamedInstance instance{node.attribute("stylename").as_string(node.attribute("name").value()),
                                   node.attribute("postscriptfontname").value()};
            Node place = node;
            if (const pugi::xml_attribute name = node.attribute("location"))
                place = file_.root().child("labels").find_child_by_attribute("label", "name", name.value());
            const auto is_anisotropic = [&](Node each) {
                return each.attribute("yvalue") && number(each, "yvalue") != number(each, "xvalue");
            };
            bool is_usable = place && !instance.name.empty() && !place.child("location").find_child(is_anisotropic);
            const std::vector<double> values = design_location(place);
            for (std::size_t a = 0; a < axes_.size(); ++a) {
                is_usable = is_usable && design_range(axes_[a]).contains(values[a]);
                instance.location.push_back({axes_[a].tag, design_to_user(axes_[a], values[a])});
            }
            if (is_usable) instances.push_back(instance);
            if (!is_usable) left_out.push_back(instance.name.empty() ? file_.place_of(node) : instance.name);
        }
        if (!left_out.empty())
            remarks_.warn("instances that are outside the axes, anisotropic or unnamed are left out: " +
                          some_of(left_out));
        return instances;
    }

    [[nodiscard]] std::vector<AxisRange> read_conditions(Node parent) const {
        std::vector<AxisRange> ranges;
        for (const Node node : parent.children("condition")) {
            const DesignAxis& axis = axes_[axis_of(node)];
            auto range = std::ranges::find(ranges, axis.tag, &AxisRange::tag);
            if (range == ranges.end()) range = ranges.insert(range, {axis.tag, axis.minimum, axis.maximum});
            if (node.attribute("minimum"))
                range->minimum = std::max(range->minimum, design_to_user(axis, number(node, "minimum")));
            if (node.attribute("maximum"))
                range->maximum = std::min(range->maximum, design_to_user(axis, number(node, "maximum")));
        }
        return ranges;
    }

    [[nodiscard]] std::vector<SubstitutionRule> read_rules(const Document& document) const {
        std::vector<SubstitutionRule> rules;
        for (const Node node : file_.root().child("rules").children("rule")) {
            SubstitutionRule& rule = rules.emplace_back(SubstitutionRule{node.attribute("name").value()});
            if (node.child("condition")) rule.condition_sets.push_back(read_conditions(node));
            for (const Node set : node.children("conditionset")) rule.condition_sets.push_back(read_conditions(set));
            for (const Node pair : node.children("sub")) {
                const auto& [from, to] =
                    rule.substitutions.emplace_back(pair.attribute("name").value(), pair.attribute("with").value());
                for (const std::string& name : {from, to}) {
                    if (std::ranges::count(document.glyphs, name, &Glyph::name) == 0)
                        refuse_at(pair,
                                  fmt::format("a rule names glyph {}, which the default master lacks", excerpt(name)));
                }
            }
        }
        return rules;
    }

    void tell_of_unread_parts() const {
        const Node root = file_.root();
        if (root.child("variable-fonts")) remarks_.warn("<variable-fonts> is not read: the whole space is one font");
        if (root.child("lib").child("dict").first_child()) remarks_.warn("the designspace's <lib> is not read");
        if (root.child("axes").find_node([](Node node) { return std::string_view(node.name()).starts_with("label"); }))
            remarks_.warn("the labels of axes are not read");
        if (std::string_view(root.child("rules").attribute("processing").value()) == "last")
            remarks_.warn("the rules are applied before other substitutions, not last");
    }

    XmlFile file_;
    Remarks& remarks_;
    std::vector<DesignAxis> axes_;
};

}  // namespace

ParsedDesignspace parse_designspace(std::string_view text, const UfoFinder& find_ufo, Remarks& remarks) {
    return DesignspaceReader(text, remarks).read(find_ufo);
}

}  // namespace glyphspline
