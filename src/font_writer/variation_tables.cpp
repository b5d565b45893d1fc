// The tables that describe a variable font's axes, and those that vary its metrics.

#include <algorithm>
#include <bit>

#include "font/design_space.hpp"
#include "font_writer/axis_values.hpp"
#include "font_writer/delta_store.hpp"
#include "font_writer/glyph_deltas.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::font_writer {
namespace {

std::string fixed(double value) {
    std::string bytes;
    append(bytes, std::llround(value * fixed_one), 4);
    return bytes;
}

std::string tag_of(const DesignAxis& axis) {
    return (axis.tag + "    ").substr(0, 4);
}

int name_of(Tables& tables, const DesignAxis& axis) {
    return add_name(tables, axis.name.empty() ? axis.tag : axis.name);
}

std::vector<NamedInstance> instances_within_axes(Plan& plan, std::vector<NamedInstance> instances) {
    std::vector<std::string> lost;
    std::erase_if(instances, [&](const NamedInstance& instance) {
        const bool is_within = std::ranges::all_of(plan.axes, [&](const DesignAxis& axis) {
            return value_on(axis, instance) >= axis.minimum && value_on(axis, instance) <= axis.maximum;
        });
        if (is_within && !instance.name.empty()) return false;
        lost.push_back(instance.name.empty() ? "one with no name" : instance.name);
        return true;
    });
    if (!lost.empty()) plan.report.dropped.push_back("instances that lack a name or pass an axis: " + some_of(lost));
    return instances;
}

std::string fvar_table(Plan& plan, const std::vector<NamedInstance>& instances) {
    constexpr int no_name = 0xFFFF;
    const std::size_t count = plan.axes.size();
    std::string bytes = words16({1, 0, 16, 2, count, 20, instances.size(), 6 + 4 * count});
    for (const DesignAxis& axis : plan.axes) {
        bytes += tag_of(axis) + fixed(axis.minimum) + fixed(axis.default_value) + fixed(axis.maximum);
        append16(bytes, {axis.hidden, name_of(plan.tables, axis)});
    }
    for (const NamedInstance& instance : instances) {
        append16(bytes, {add_name(plan.tables, instance.name), 0});
        for (const DesignAxis& axis : plan.axes) bytes += fixed(value_on(axis, instance));
        const std::string& name = instance.postscript_name;
        append16(bytes, {name.empty() ? no_name : add_name(plan.tables, to_postscript_name(name))});
    }
    return bytes;
}

/// Empty if no axis bends.
std::string avar_table(const std::vector<DesignAxis>& axes) {
    std::string bytes = words16({1, 0, 0, axes.size()});
    bool bends = false;
    for (const DesignAxis& axis : axes) {
        DesignAxis plain = axis;
        plain.map.clear();
        std::map<int, int> pairs;
        for (const int end : {to_f2dot14(-1), 0, to_f2dot14(1)}) pairs[end] = end;
        for (const auto& [user, design] : axis.map)
            pairs.emplace(normalized_coordinate(plain, user), normalized_coordinate(axis, user));
        append16(bytes, {pairs.size()});
        for (const auto& [from, to] : pairs) {
            append16(bytes, {from, to});
            bends = bends || from != to;
        }
    }
    return bends ? bytes : "";
}

std::string stat_table(Plan& plan, const std::vector<NamedInstance>& instances) {
    constexpr std::size_t header_size = 20;
    constexpr int elidable = 2;
    std::string axes;
    for (const DesignAxis& axis : plan.axes)
        axes += tag_of(axis) + words16({name_of(plan.tables, axis), axes.size() / 8});
    const std::vector<AxisValue> named = axis_values(plan.axes, instances);
    std::string offsets;
    std::string values;
    bool has_combinations = false;
    for (const auto& [name, is_elidable, location] : named) {
        if (2 * named.size() + values.size() > UINT16_MAX) refuse_too_large("there are too many named instances");
        append16(offsets, {2 * named.size() + values.size()});
        const std::string naming = words16({is_elidable ? elidable : 0, add_name(plan.tables, name)});
        if (location.size() == 1) {
            values += words16({1, location[0].first}) + naming + fixed(location[0].second);
            continue;
        }
        has_combinations = true;
        values += words16({4, location.size()}) + naming;
        for (const auto& [axis, value] : location) values += words16({axis}) + fixed(value);
    }
    return words16({1, has_combinations ? 2 : 1, 8, plan.axes.size(), 0, header_size, named.size(), 0,
                    named.empty() ? 0 : header_size + axes.size(), add_name(plan.tables, "Regular")}) +
           axes + offsets + values;
}

/// Empty if nothing varies.
std::string mvar_table(const Document& header, std::size_t axis_count) {
    using Getter = std::optional<double> (*)(const std::optional<VerticalMetrics>&, const DocumentInfo&);
    static constexpr auto of_lines = [](const auto& metrics, double VerticalMetrics::* field) {
        return metrics ? std::optional(*metrics.*field) : std::nullopt;
    };
    const std::pair<const char*, Getter> fields[] = {
        {"cpht", [](const auto& /*metrics*/, const auto& info) { return info.cap_height; }},
        {"hasc",
         [](const auto& metrics, const auto& /*info*/) { return of_lines(metrics, &VerticalMetrics::ascender); }},
        {"hdsc",
         [](const auto& metrics, const auto& /*info*/) { return of_lines(metrics, &VerticalMetrics::descender); }},
        {"hlgp",
         [](const auto& metrics, const auto& /*info*/) { return of_lines(metrics, &VerticalMetrics::line_gap); }},
        {"xhgt", [](const auto& /*metrics*/, const auto& info) { return info.x_height; }},
    };
    DeltaStore store(axis_count);
    std::string records;
    for (const auto& [tag, get] : fields) {
        const std::optional<double> usual = get(header.metrics, header.info);
        if (!usual) continue;
        std::vector values{*usual};
        for (const DocumentMaster& master : header.masters)
            values.push_back(get(master.metrics, master.info).value_or(*usual));
        if (const auto index = store.vary(grid::regions_in(header.masters), values).index)
            records += tag + words16({*index >> 16, *index});
    }
    if (records.empty()) return {};
    return words16({1, 0, 0, 8, records.size() / 8, 12 + records.size()}) + records + store.bytes();
}

/// In as few bytes an entry as will do. The last entry stands for all later ones.
std::string index_map(std::vector<std::uint32_t> indices) {
    while (indices.size() > 1 && indices.back() == indices[indices.size() - 2]) indices.pop_back();
    std::uint32_t used = 1;
    for (const std::uint32_t index : indices) used |= index;
    const int inner_bits = int(std::bit_width(used & UINT16_MAX));
    const int size = (inner_bits + int(std::bit_width(used >> 16)) + 7) / 8;
    std::string bytes = words16({(size - 1) << 4 | (inner_bits - 1), indices.size()});
    for (const std::uint32_t index : indices) append(bytes, (index >> 16) << inner_bits | (index & UINT16_MAX), size);
    return bytes;
}

}  // namespace

int normalized_coordinate(const DesignAxis& axis, double value) {
    const Variation variation{axis.tag, std::clamp(value, axis.minimum, axis.maximum)};
    return to_f2dot14(normalize({&axis, 1}, {&variation, 1})[0]);
}

void add_axes(Plan& plan, const Document& header) {
    const std::vector<NamedInstance> instances = instances_within_axes(plan, header.instances);
    drop_table(plan, "STAT", "the variable font has its own");
    plan.tables["fvar"] = fvar_table(plan, instances);
    plan.tables["STAT"] = stat_table(plan, instances);
    if (std::string avar = avar_table(plan.axes); !avar.empty()) plan.tables["avar"] = std::move(avar);
    if (std::string mvar = mvar_table(header, plan.axes.size()); !mvar.empty()) plan.tables["MVAR"] = std::move(mvar);
}

void write_hvar(Plan& plan) {
    constexpr std::size_t header_size = 20;
    constexpr std::size_t bearings_field = 12;
    const std::string_view old = table(plan.tables, "HVAR");
    const bool has_bearings = !old.empty() && (read(old, bearings_field, 4) | read(old, bearings_field + 4, 4)) != 0;
    if (plan.keeps_variations && !has_bearings && std::ranges::none_of(plan.slots, &Slot::has_new_advances)) return;
    DeltaStore store(plan.axes.size());
    std::vector<std::uint32_t> indices;
    for (const Slot& slot : plan.slots) {
        std::vector<RegionDeltas> source;
        if (plan.keeps_variations && slot.keeps_deltas()) {
            const Glyph glyph = plan.source->glyph(indices.size());
            source = advance_deltas(glyph, checked_advance(glyph, glyph.advance.value_or(0)));
        }
        const std::vector<RegionDeltas>& regions = slot.keeps_deltas() ? source : slot.deltas;
        std::vector<double> deltas;
        for (const RegionDeltas& region : regions) deltas.push_back(region.advance);
        indices.push_back(store.add(grid::regions_in(regions), deltas));
    }
    const std::string bytes = store.bytes();
    const std::size_t map_at = header_size + bytes.size();
    plan.tables["HVAR"] =
        words16({1, 0, 0, header_size, map_at >> 16, map_at, 0, 0, 0, 0}) + bytes + index_map(indices);
}

}  // namespace glyphspline::font_writer
