#include "font_writer/overrides.hpp"

#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {

void apply_overrides(Plan& plan) {
    const Overrides& overrides = plan.overrides;
    if (!overrides.names.empty()) set_all_names(plan.tables, overrides.names);
    for (const auto& [tag, offset, bytes] : overrides.bytes) plan.tables[tag].replace(offset, bytes.size(), bytes);
    for (const auto& [tag, offset, length] : overrides.lengths)
        set_field(plan.tables, tag, offset, clamped16(std::floor(length + 0.5)));
    for (Slot& slot : plan.slots) {
        const auto found = overrides.glyph_names.find(slot.name);
        if (found != overrides.glyph_names.end()) slot.name = found->second;
    }
}

}  // namespace glyphspline::font_writer
