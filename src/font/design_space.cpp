#include "font/design_space.hpp"

#include <freetype/ftmm.h>
#include <hb.h>

#include <algorithm>

#include "font/freetype.hpp"

namespace glyphspline {
namespace {

Axis to_axis(const FT_Var_Axis& axis) {
    std::string tag(4, ' ');
    hb_tag_to_string(axis.tag, tag.data());
    tag.erase(tag.find_last_not_of(' ') + 1);
    return {tag, axis.name ? axis.name : "", axis.minimum / fixed_one, axis.def / fixed_one, axis.maximum / fixed_one};
}

}  // namespace

const Axis* find_axis(const std::vector<Axis>& axes, std::string_view tag) {
    const auto found = std::ranges::find(axes, tag.substr(0, tag.find_last_not_of(' ') + 1), &Axis::tag);
    return found == axes.end() ? nullptr : &*found;
}

DesignSpace read_design_space(FT_Face face) {
    if (!FT_HAS_MULTIPLE_MASTERS(face)) return {};
    FT_MM_Var* read = nullptr;
    check_freetype(FT_Get_MM_Var(face, &read), "its axes cannot be read");
    const auto release = [&](FT_MM_Var* held) { FT_Done_MM_Var(face->glyph->library, held); };
    const std::unique_ptr<FT_MM_Var, decltype(release)> owner(read, release);

    DesignSpace space;
    for (const FT_Var_Axis& axis : std::span(read->axis, read->num_axis)) space.axes.push_back(to_axis(axis));
    if (!read->namedstyle) return space;
    for (const FT_Var_Named_Style& style : std::span(read->namedstyle, read->num_namedstyles)) {
        std::vector<double>& values = space.named_instances.emplace_back();
        for (const FT_Fixed value : std::span(style.coords, read->num_axis)) values.push_back(value / fixed_one);
    }
    return space;
}

}  // namespace glyphspline
