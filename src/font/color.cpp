#include "font/color.hpp"

#include <hb-ot.h>

#include <algorithm>

#include "font/bytes.hpp"
#include "font/data.hpp"

namespace glyphspline {
namespace {

/// The glyphs with a COLRv1 paint, which FreeType 2.12 and HarfBuzz 6 do not tell. A table that is cut off gives fewer.
std::vector<std::uint32_t> painted_glyphs(hb_face_t* face) {
    constexpr std::size_t record_size = 6;
    const Blob blob(hb_face_reference_table(face, HB_TAG('C', 'O', 'L', 'R')));
    const std::string_view table = bytes_of(blob);
    const std::size_t list = colr::offset_of(table, colr::base_glyph_list);
    if (list == 0 || list + 4 > table.size()) return {};
    std::vector<std::uint32_t> ids(
        std::min<std::size_t>(sfnt::read(table, list, 4), (table.size() - list - 4) / record_size));
    for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = sfnt::read16(table, list + 4 + record_size * i);
    std::ranges::sort(ids);
    return ids;
}

}  // namespace

std::size_t colr::offset_of(std::string_view table, std::size_t field) {
    return table.size() >= field + 4 && sfnt::read16(table, 0) >= 1 ? sfnt::read(table, field, 4) : 0;
}

std::vector<std::uint32_t> color_glyphs(const Font& font, std::span<const std::uint32_t> ids) {
    hb_font_t* const harfbuzz = font.data().harfbuzz();
    hb_face_t* const face = hb_font_get_face(harfbuzz);
    const std::vector<std::uint32_t> painted = painted_glyphs(face);
    const auto has_picture = [](hb_blob_t* picture) { return !bytes_of(Blob(picture)).empty(); };
    std::vector<std::uint32_t> found;
    std::ranges::copy_if(ids, std::back_inserter(found), [&](std::uint32_t id) {
        return std::ranges::binary_search(painted, id) ||
               hb_ot_color_glyph_get_layers(face, id, 0, nullptr, nullptr) > 0 ||
               has_picture(hb_ot_color_glyph_reference_svg(face, id)) ||
               has_picture(hb_ot_color_glyph_reference_png(harfbuzz, id));
    });
    return found;
}

}  // namespace glyphspline
