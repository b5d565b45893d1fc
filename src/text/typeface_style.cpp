// What a typeface has beside outlines and shaping: its names and its colours.

#include "error/refuse.hpp"
#include "font/color.hpp"
#include "font/document_info.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {

DocumentInfo Typeface::info() const {
    DocumentInfo known = font() ? document_info(*font()) : DocumentInfo();
    return with_default_names(data_->header_ ? with_changes(std::move(known), data_->header_->info) : known);
}

std::string Typeface::name() const {
    const DocumentInfo names = info();
    return names.family_name + " " + names.style_name;
}

ColorGlyph Typeface::color_glyph(std::uint32_t id) const {
    if (id >= glyph_count()) refuse_missing("no glyph has the id {}", id);
    if (!font() || id >= font()->info().glyph_count) return {};
    ColorGlyph colored = color_glyph_of(*font(), id);
    if (colored.png.empty()) return colored;
    if (is_from_document(id) && !glyph(id).contours.empty()) return {};  // It was drawn to replace the bitmap.
    const double unit = data_->font_unit();
    colored.png_box = {unit * colored.png_box.min, unit * colored.png_box.max};
    return colored;
}

}  // namespace glyphspline
