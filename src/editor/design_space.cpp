#include "editor/design_space.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "reshape/masters.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

/// As the document calls a master or an instance there, or else by the coordinates that are not the default's.
std::string name_at(const Document& header, const Location& location) {
    for (const DocumentMaster& master : header.masters) {
        if (!master.name.empty() && is_same_location(peak_of(master.region), location)) return master.name;
    }
    for (const NamedInstance& instance : header.instances) {
        if (is_same_location(normalize(header.axes, instance.location), location)) return instance.name;
    }
    std::vector<std::string> parts;
    const std::vector<Variation> user = denormalize(header.axes, location);
    for (std::size_t a = 0; a < location.size(); ++a) {
        if (location[a] != 0) parts.push_back(fmt::format("{} {:.4g}", user[a].axis, user[a].value));
    }
    return parts.empty() ? "Default" : joined(parts);
}

}  // namespace

std::vector<Variation> variations_in(const Fields& fields, const Document& header) {
    std::vector<Variation> variations;
    if (!fields.has("location")) return variations;
    const std::vector<double>& values = fields.numbers("location");
    if (values.size() != header.axes.size())
        refuse_input("'location' must be {}", counted(header.axes.size(), "number"));
    for (std::size_t a = 0; a < values.size(); ++a) variations.push_back({header.axes[a].tag, values[a]});
    return variations;
}

Location location_in(const Fields& fields, const Document& header) {
    return normalize(header.axes, variations_in(fields, header));
}

std::vector<Region> editable_regions(const Glyph& glyph, const Document& header) {
    if (!glyph.masters.empty()) return regions_of(glyph);
    if (!header.masters.empty()) return regions_of(header);
    std::vector<Location> ends;
    for (std::size_t a = 0; a < header.axes.size(); ++a) {
        const DesignAxis& axis = header.axes[a];
        if (axis.minimum < axis.default_value) ends.emplace_back(header.axes.size())[a] = -1;
        if (axis.maximum > axis.default_value) ends.emplace_back(header.axes.size())[a] = 1;
    }
    return regions_for(ends);
}

Json axes_view(const Document& header) {
    Json axes = Json::array();
    for (const DesignAxis& axis : header.axes) {
        axes.push(Json::object({{"name", axis.name.empty() ? axis.tag : axis.name},
                                {"min", axis.minimum},
                                {"default", axis.default_value},
                                {"max", axis.maximum}}));
    }
    return axes;
}

Json masters_view(const Glyph& glyph, const Document& header, const Location& location) {
    Json masters = Json::array();
    if (header.axes.empty()) return masters;
    std::vector<Location> peaks{Location(header.axes.size())};
    for (const Region& region : editable_regions(glyph, header)) peaks.push_back(peak_of(region));
    std::ranges::sort(peaks);
    for (const Location& peak : peaks) {
        std::vector<double> user;
        for (const Variation& variation : denormalize(header.axes, peak)) user.push_back(variation.value);
        masters.push(Json::object(
            {{"name", name_at(header, peak)}, {"location", user}, {"isShown", is_same_location(peak, location)}}));
    }
    return masters;
}

}  // namespace glyphspline::editor
