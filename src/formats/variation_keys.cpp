#include "formats/variation_keys.hpp"

#include "error/lists.hpp"
#include "formats/checksum.hpp"
#include "formats/key_fields.hpp"
#include "formats/reading.hpp"
#include "spline/polygon.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

using Axes = std::span<const DesignAxis>;

/// Tells that a program which knows no masters has moved the default. Digits that it may drop do not count.
std::string default_checksum(const Glyph& glyph) {
    std::string text;
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) {
            for (const Point point : spline.points())
                text += fmt::format("{} {},", std::round(100 * point.x) + 0.0, std::round(100 * point.y) + 0.0);
        }
    }
    return checksum(text);
}

// Reading.

const JsonValue& tuple_of(const JsonValue& value, std::size_t size) {
    if (!value.is_array() || value.size() != size) refuse_value(fmt::format("a list of {} values", size), value);
    return value;
}

DesignAxis read_design_axis(const JsonValue& value) {
    ObjectReader object(value);
    DesignAxis axis{to_text(object.required("tag")), object.get("name", to_text).value_or(""),
                    to_number(object.required("min")), to_number(object.required("default")),
                    to_number(object.required("max"))};
    for (const auto [user, design] : object.list("map", "pair", to_point)) axis.map.emplace_back(user, design);
    axis.hidden = object.get("hidden", to_bool).value_or(false);
    axis.unknown_keys = object.unknown_keys();
    return axis;
}

Support read_support(const JsonValue& value) {
    const Support support{to_number(tuple_of(value, 3)[0]), to_number(value[1]), to_number(value[2])};
    if (support.start > support.peak || support.peak > support.end ||
        (support.peak != 0 && support.start * support.end < 0))
        refuse_value("a start, a peak and an end in order, on one side of 0", value);
    return support;
}

/// A master's `support` counts only while it peaks at its `location`. Otherwise the locations imply all regions.
std::vector<Region> read_regions(const JsonValue& masters, Axes axes) {
    constexpr double rounding = 1e-9;
    if (masters.size() > max_masters) refuse_too_large("there are more masters than the limit of {}", max_masters);
    std::vector<Location> locations;
    bool are_stated = true;
    std::vector<Region> regions = to_list(masters, "master", [&](const JsonValue& value) {
        ObjectReader object(value);
        const Location& location =
            locations.emplace_back(normalize(axes, read_variations(object.required("location"))));
        const Region region = object.list("support", "support", read_support);
        if (axes.empty() && !region.empty()) return region;  // Of a glyph on its own.
        if (location == Location(axes.size())) refuse_input("it is at the default's location");
        const auto peaks_at = [](const Support& support, double at) { return std::abs(support.peak - at) < rounding; };
        are_stated = are_stated && std::ranges::equal(region, location, peaks_at);
        return region;
    });
    if (!are_stated) regions = regions_for(locations);
    for (const Region& region : regions) {
        if (region.size() != regions[0].size() || region.size() > max_axes) refuse_input("they differ in their axes");
    }
    return VariationModel(std::move(regions)).regions();
}

/// Calls `read` with each master's other members.
template <class AnyMaster>
std::vector<AnyMaster> read_master_list(const JsonValue& list, Axes axes, const auto& read) {
    const std::vector<Region> regions = read_regions(list, axes);
    std::size_t next = 0;
    return to_list(list, "master", [&](const JsonValue& value) {
        ObjectReader object(value);
        object.find("location");
        object.find("support");
        AnyMaster master{.region = regions[next++]};
        read(object, master);
        master.unknown_keys = object.unknown_keys();
        return master;
    });
}

void read_document_master(ObjectReader& object, DocumentMaster& master) {
    master.name = object.get("name", to_text).value_or("");
    master.metrics = object.get("metrics", read_json_metrics);
    master.info = object.get("info", read_document_info).value_or(DocumentInfo());
    master.kerning = object.list("kerning", "kerning pair", [](const JsonValue& pair) {
        return KerningPair{to_text(tuple_of(pair, 3)[0]), to_text(pair[1]), to_number(pair[2])};
    });
}

NamedInstance read_named_instance(const JsonValue& value, Axes axes) {
    ObjectReader object(value);
    NamedInstance instance{to_text(object.required("name")), object.get("postscript_name", to_text).value_or(""),
                           read_variations(object.required("location"))};
    if (!object.unknown_keys().empty()) refuse_value("a name and a location", value);
    for (const auto& [tag, at] : instance.location) {
        if (std::ranges::count(axes, tag, &DesignAxis::tag) == 0) refuse_input("there is no axis {}", excerpt(tag));
    }
    return instance;
}

SubstitutionRule read_substitution_rule(const JsonValue& value, Axes axes) {
    ObjectReader object(value);
    const auto read_set = [&](const JsonValue& set) {
        std::vector<AxisRange> ranges;
        for (const auto& [tag, range] : ObjectReader::members_of(set)) {
            if (std::ranges::count(axes, tag, &DesignAxis::tag) == 0) refuse_input("there is no axis {}", excerpt(tag));
            ranges.push_back({tag, to_number(tuple_of(range, 2)[0]), to_number(range[1])});
        }
        return ranges;
    };
    const auto read_pair = [](const JsonValue& pair) {
        return std::pair(to_text(tuple_of(pair, 2)[0]), to_text(pair[1]));
    };
    SubstitutionRule rule{object.get("name", to_text).value_or(""),
                          to_list(object.required("conditions"), "condition set", read_set),
                          to_list(object.required("substitutions"), "substitution", read_pair)};
    if (!object.unknown_keys().empty()) refuse_value("conditions and substitutions", value);
    return rule;
}

/// For each contour and each of its splines, the points.
using MasterPoints = std::vector<std::vector<std::vector<Point>>>;

MasterPoints read_master_points(const JsonValue& value) {
    return to_list(value, "contour", [](const JsonValue& contour) {
        return to_list(contour, "spline", [](const JsonValue& spline) { return to_list(spline, "point", to_point); });
    });
}

/// None unless the points suit the glyph's splines.
std::vector<Contour> contours_with(const Glyph& glyph, MasterPoints points) {
    if (points.size() != glyph.contours.size()) return {};
    std::vector<Contour> contours;
    for (std::size_t c = 0; c < points.size(); ++c) {
        const Contour& like = glyph.contours[c];
        const auto has_as_many = [](const Spline& spline, const auto& list) {
            return spline.points().size() == list.size();
        };
        if (!std::ranges::equal(like.splines, points[c], has_as_many)) return {};
        std::vector<Spline>& splines = contours.emplace_back(Contour{{}, like.closed, like.filled}).splines;
        for (std::size_t s = 0; s < like.splines.size(); ++s)
            splines.push_back(with_points(like.splines[s], std::move(points[c][s])));
        for (std::size_t s = 0; s + !like.closed < splines.size(); ++s) {
            if (!meets_as_typed(splines[s], splines[(s + 1) % splines.size()])) return {};
        }
    }
    return contours;
}

// Writing.

std::string joined_list(const auto& items, const auto& text_of, std::string_view line_start = "") {
    std::string text = "[";
    for (const auto& item : items) {
        if (text.size() > 1) text += line_start.empty() ? ", " : ",";
        text.append(line_start).append(text_of(item));
    }
    return text + ']';
}

std::string numbers_text(std::initializer_list<double> numbers) {
    return joined_list(numbers, [](double number) { return format_number(number); });
}

std::string points_text(const std::vector<Point>& points) {
    return joined_list(points, [](Point point) { return numbers_text({point.x, point.y}); });
}

std::string variations_text(const std::vector<Variation>& location) {
    UnknownKeys members;
    for (const auto& [tag, value] : location) members.emplace_back(tag, format_number(value));
    return object_text(std::move(members));
}

UnknownKeys region_members(const Region& region, Axes axes) {
    const auto support_text = [](const Support& on) { return numbers_text({on.start, on.peak, on.end}); };
    return {{"location", variations_text(denormalize(axes, peak_of(region)))},
            {"support", joined_list(region, support_text)}};
}

std::string design_axis_text(const DesignAxis& axis) {
    UnknownKeys members{{"tag", json_string(axis.tag)},
                        {"min", format_number(axis.minimum)},
                        {"default", format_number(axis.default_value)},
                        {"max", format_number(axis.maximum)}};
    if (!axis.name.empty()) members.emplace_back("name", json_string(axis.name));
    const auto pair_text = [](const auto& pair) { return numbers_text({pair.first, pair.second}); };
    if (!axis.map.empty()) members.emplace_back("map", joined_list(axis.map, pair_text));
    if (axis.hidden) members.emplace_back("hidden", "true");
    return object_text(std::move(members), axis.unknown_keys);
}

std::string document_master_text(const DocumentMaster& master, Axes axes) {
    UnknownKeys members = region_members(master.region, axes);
    if (!master.name.empty()) members.emplace_back("name", json_string(master.name));
    if (const auto& metrics = master.metrics) {
        members.emplace_back("metrics", object_text({{"ascender", format_number(metrics->ascender)},
                                                     {"descender", format_number(metrics->descender)},
                                                     {"line_gap", format_number(metrics->line_gap)}},
                                                    metrics->unknown_keys));
    }
    if (master.info != DocumentInfo()) members.emplace_back("info", document_info_text(master.info));
    const auto pair_text = [](const KerningPair& pair) {
        return fmt::format("[{}, {}, {}]", json_string(pair.left), json_string(pair.right),
                           format_number(pair.adjustment));
    };
    if (!master.kerning.empty()) members.emplace_back("kerning", joined_list(master.kerning, pair_text));
    return object_text(std::move(members), master.unknown_keys);
}

std::string named_instance_text(const NamedInstance& instance) {
    UnknownKeys members{{"name", json_string(instance.name)}, {"location", variations_text(instance.location)}};
    if (!instance.postscript_name.empty())
        members.emplace_back("postscript_name", json_string(instance.postscript_name));
    return object_text(std::move(members));
}

std::string substitution_rule_text(const SubstitutionRule& rule) {
    const auto set_text = [](const std::vector<AxisRange>& ranges) {
        UnknownKeys members;
        for (const auto& [tag, minimum, maximum] : ranges) members.emplace_back(tag, numbers_text({minimum, maximum}));
        return object_text(std::move(members));
    };
    const auto pair_text = [](const auto& pair) {
        return fmt::format("[{}, {}]", json_string(pair.first), json_string(pair.second));
    };
    return object_text({{"name", json_string(rule.name)},
                        {"conditions", joined_list(rule.condition_sets, set_text)},
                        {"substitutions", joined_list(rule.substitutions, pair_text)}});
}

std::string glyph_master_text(const Master& master, Axes axes, const std::string& of_default) {
    UnknownKeys members = region_members(master.region, axes);
    members.emplace_back("default_checksum", json_string(of_default));
    if (master.advance) members.emplace_back("advance", format_number(*master.advance));
    if (!master.component_offsets.empty())
        members.emplace_back("component_offsets", points_text(master.component_offsets));
    if (!master.anchors.empty()) members.emplace_back("anchors", points_text(master.anchors));
    members.emplace_back("points", joined_list(master.contours, [](const Contour& contour) {
                             return joined_list(contour.splines,
                                                [](const Spline& spline) { return points_text(spline.points()); });
                         }));
    return object_text(std::move(members), master.unknown_keys);
}

void write_list_key(const auto& owner, std::string_view key, std::string json, UnknownKeys& keys) {
    if (json != "[]" && overrides_field(owner, key) && !find_key(owner.keys_as_read, key))
        refuse("the key \"{}\" holds something else, and a variable document needs it; rename yours", key);
    write_key(owner, key, std::move(json), keys);
}

}  // namespace

void read_variation_keys(Document& header, Report& report) {
    bool are_axes = false;
    const auto read_list = [&](std::string_view key, auto& field, const auto& read) {
        if (const std::optional<std::string> why_not = read_key(header, key, field, read); why_not && are_axes)
            report.warnings.push_back(fmt::format("\"{}\" is kept, but not used: {}", key, *why_not));
    };
    read_list(axes_key, header.axes, [&](const JsonValue& value) {
        std::vector<DesignAxis> axes = to_list(value, "axis", read_design_axis);
        are_axes = true;
        check_axes(axes);
        return axes;
    });
    const Axes axes = header.axes;
    if (axes.empty()) return;
    are_axes = true;
    read_list(masters_key, header.masters, [&](const JsonValue& value) {
        return read_master_list<DocumentMaster>(value, axes, read_document_master);
    });
    read_list(instances_key, header.instances, [&](const JsonValue& value) {
        return to_list(value, "instance", [&](const JsonValue& item) { return read_named_instance(item, axes); });
    });
    read_list(rules_key, header.rules, [&](const JsonValue& value) {
        return to_list(value, "rule", [&](const JsonValue& item) { return read_substitution_rule(item, axes); });
    });
}

void read_masters(std::span<Glyph> glyphs, Axes axes, Report& report) {
    std::vector<std::string> stale;
    std::vector<std::string> unread;
    std::string first_cause;
    for (Glyph& glyph : glyphs) {
        std::string of_default;
        bool matches = true;
        const auto read = [&](ObjectReader& object, Master& master) {
            MasterPoints points = read_master_points(object.required("points"));
            if (of_default.empty()) of_default = default_checksum(glyph);
            matches &= object.get("default_checksum", to_text).value_or(of_default) == of_default;
            matches &= points.size() == glyph.contours.size();
            master.contours = contours_with(glyph, std::move(points));
            master.advance = object.get("advance", to_number);
            master.component_offsets = object.list("component_offsets", "offset", to_point);
            master.anchors = object.list("anchors", "anchor", to_point);
        };
        const std::optional<std::string> why_not =
            read_key(glyph, masters_key, glyph.masters,
                     [&](const JsonValue& value) { return read_master_list<Master>(value, axes, read); });
        if (why_not && !axes.empty()) unread.push_back(label(glyph));
        if (why_not && first_cause.empty()) first_cause = *why_not;
        if (why_not || (matches && masters_match(glyph))) continue;
        glyph.masters.clear();
        stale.push_back(label(glyph));
    }
    if (!stale.empty()) report.warnings.push_back(stale_masters_warning(stale));
    if (!unread.empty())
        report.warnings.push_back(
            fmt::format("\"masters\" is kept, but not used, in {}: {}", glyph_list(unread), first_cause));
}

void write_variation_keys(const Document& header, UnknownKeys& keys) {
    constexpr std::string_view line = "\n    ";
    const auto master_text = [&](const DocumentMaster& master) { return document_master_text(master, header.axes); };
    write_list_key(header, axes_key, joined_list(header.axes, design_axis_text, line), keys);
    write_list_key(header, masters_key, joined_list(header.masters, master_text, line), keys);
    write_list_key(header, instances_key, joined_list(header.instances, named_instance_text, line), keys);
    write_list_key(header, rules_key, joined_list(header.rules, substitution_rule_text, line), keys);
}

void write_masters(const Glyph& glyph, Axes axes, UnknownKeys& keys) {
    const std::string of_default = glyph.masters.empty() ? "" : default_checksum(glyph);
    const auto master_text = [&](const Master& master) { return glyph_master_text(master, axes, of_default); };
    write_list_key(glyph, masters_key, joined_list(glyph.masters, master_text, "\n      "), keys);
}

std::string stale_masters_warning(const std::vector<std::string>& names) {
    return "the masters no longer match the contours, which stay, so they are dropped in " + glyph_list(names);
}

}  // namespace glyphspline
