#include "font/variable_font.hpp"

#include <hb-ot.h>

#include <set>

#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/design_space.hpp"
#include "font/document_info.hpp"
#include "font/gvar.hpp"
#include "font/kerning.hpp"
#include "font/variation_tables.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// Takes one segment map from the front of `maps`. Design coordinates get the user's range.
void read_axis_map(std::string_view& maps, DesignAxis& axis) {
    const DesignAxis linear = axis;
    const std::size_t count = sfnt::read16(maps, 0);
    bool bends = false;
    for (std::size_t i = 0; i < count; ++i) {
        const double user = denormalize_design(linear, read_coordinate(maps, 2 + 4 * i));
        const double design = denormalize_design(linear, read_coordinate(maps, 4 + 4 * i));
        bends = bends || user != design;
        if (axis.map.empty() || axis.map.back().first != user) axis.map.emplace_back(user, design);
    }
    if (!bends) axis.map.clear();
    maps = sfnt::from(maps, 2 + 4 * count);
}

std::vector<NamedInstance> named_instances(const Font& font) {
    hb_face_t* const face = hb_font_get_face(font.data().harfbuzz());
    const DesignSpace space = read_design_space(Font::Data::Lease(font.data())->get());
    std::vector<NamedInstance> instances;
    // FreeType may add the default as a last instance.
    const std::size_t count =
        std::min<std::size_t>(hb_ot_var_get_named_instance_count(face), space.named_instances.size());
    for (unsigned i = 0; i < count; ++i) {
        NamedInstance instance{font_name(font, hb_ot_var_named_instance_get_subfamily_name_id(face, i)),
                               font_name(font, hb_ot_var_named_instance_get_postscript_name_id(face, i))};
        for (std::size_t a = 0; a < space.axes.size(); ++a)
            instance.location.push_back({space.axes[a].tag, space.named_instances[i][a]});
        instances.push_back(std::move(instance));
    }
    return instances;
}

DocumentMaster font_master(const VariationTables& tables, const Document& header, const Region& region) {
    const auto change = [&](std::string_view tag) { return tables.metric(tag).at(peak_of(region)); };
    DocumentMaster master{.region = region, .metrics = header.metrics};
    if (master.metrics) {
        master.metrics->ascender += change("hasc");
        master.metrics->descender += change("hdsc");
        master.metrics->line_gap += change("hlgp");
    }
    if (header.info.x_height) master.info.x_height = *header.info.x_height + change("xhgt");
    if (header.info.cap_height) master.info.cap_height = *header.info.cap_height + change("cpht");
    return master;
}

}  // namespace

std::vector<DesignAxis> design_axes(const Font& font) {
    hb_face_t* const face = hb_font_get_face(font.data().harfbuzz());
    const std::string_view avar = variation_tables(font).table("avar");
    const bool has_maps = !avar.empty() && sfnt::read16(avar, 6) == std::ssize(font.info().axes);
    std::string_view maps = has_maps ? sfnt::from(avar, 8) : "";
    std::vector<DesignAxis> axes;
    for (const auto& [tag, name, minimum, default_value, maximum] : font.info().axes) {
        DesignAxis axis{tag, name, minimum, default_value, maximum};
        if (hb_ot_var_axis_info_t info; hb_ot_var_find_axis_info(face, hb_tag_from_string(tag.c_str(), -1), &info)) {
            axis.hidden = (info.flags & HB_OT_VAR_AXIS_FLAG_HIDDEN) != 0;
            if (std::string own = font_name(font, info.name_id); !own.empty()) axis.name = std::move(own);
        }
        if (has_maps) read_axis_map(maps, axis);
        axes.push_back(std::move(axis));
    }
    check_axes(axes);
    return axes;
}

void add_design_space(const Font& font, Document& header) {
    const VariationTables& tables = variation_tables(font);
    header.axes = design_axes(font);
    header.instances = named_instances(font);
    std::vector<Region> regions = tables.font_wide_regions();
    std::erase(regions, Region(header.axes.size()));
    for (const Region& region : common_regions(regions)) header.masters.push_back(font_master(tables, header, region));
}

void add_master_kerning(const Font& font, Document& document, int threads) {
    document.kerning = kerning_from(font, document, threads);
    for (DocumentMaster& master : document.masters) {
        const Font instance = Font::from_memory(std::string(font.data().file_bytes()),
                                                {font.info().face, denormalize(document.axes, peak_of(master.region))});
        master.kerning = kerning_from(instance, document, threads);
    }
}

std::vector<Location> master_locations(const Font& font) {
    const VariationTables& tables = variation_tables(font);
    const std::size_t axes = font.info().axes.size();
    std::set<Location> peaks;
    const auto add = [&](const std::vector<Region>& regions) {
        for (const Region& region : regions) peaks.insert(peak_of(region));
    };
    add(tables.cff2_regions());
    add(tables.font_wide_regions());
    for (std::uint32_t id = 0; id < font.info().glyph_count; ++id) add(gvar_regions(tables.table("gvar"), axes, id));
    peaks.erase(Location(axes));
    return {peaks.begin(), peaks.end()};
}

}  // namespace glyphspline
