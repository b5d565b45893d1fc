#include "font/color.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <set>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/subglyphs.hpp"
#include "font/unrounded_outline.hpp"

namespace glyphspline {
namespace {

/// Ten times those of an intricate emoji. Glyphs may share their layers, so a small table could hold billions.
constexpr unsigned max_layers = 4096;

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

std::vector<ColorGlyph::Layer> layers_of(const Font& font, std::uint32_t id) {
    hb_face_t* const face = hb_font_get_face(font.data().harfbuzz());
    unsigned count = hb_ot_color_glyph_get_layers(face, id, 0, nullptr, nullptr);
    if (count > max_layers) refuse_too_large("glyph {} has more colour layers than the limit of {}", id, max_layers);
    std::vector<hb_ot_color_layer_t> records(count);
    hb_ot_color_glyph_get_layers(face, id, 0, &count, records.data());
    std::vector<ColorGlyph::Layer> layers;
    for (const auto& [glyph, entry] : std::span(records).first(count)) {
        if (glyph >= font.info().glyph_count) sfnt::refuse_damaged();
        layers.push_back({glyph});
        hb_color_t color = 0;
        unsigned found = 1;
        hb_ot_color_palette_get_colors(face, 0, entry, &found, &color);
        if (found == 0) continue;  // The entry 0xFFFF, which no palette has, is the colour of the text.
        layers.back().rgba = std::uint32_t{hb_color_get_red(color)} << 24 | hb_color_get_green(color) << 16 |
                             hb_color_get_blue(color) << 8 | hb_color_get_alpha(color);
    }
    return layers;
}

}  // namespace

ColorGlyph color_glyph_of(const Font& font, std::uint32_t id) {
    ColorGlyph glyph{layers_of(font, id)};
    if (!glyph.empty()) return glyph;
    hb_font_t* const harfbuzz = font.data().harfbuzz();
    const Blob png(hb_ot_color_glyph_reference_png(harfbuzz, id));
    hb_glyph_extents_t extents{};
    if (bytes_of(png).empty() || !hb_font_get_glyph_extents(harfbuzz, id, &extents)) return glyph;
    const Point corner{double(extents.x_bearing), double(extents.y_bearing)};
    glyph.png_box.include(corner);
    glyph.png_box.include(corner + Point{double(extents.width), double(extents.height)});
    if (extents.width != 0 && extents.height != 0) glyph.png = bytes_of(png);
    return glyph;
}

std::vector<std::uint32_t> with_color_layers(const Font& font, std::vector<std::uint32_t> ids) {
    if (!has_color(font)) return ids;
    std::set<std::uint32_t> taken(ids.begin(), ids.end());
    for (std::size_t i = 0, count = ids.size(); i < count; ++i) {
        for (const ColorGlyph::Layer& layer : layers_of(font, ids[i])) {
            if (taken.insert(layer.glyph).second) ids.push_back(layer.glyph);
        }
    }
    return ids;
}

bool has_color(const Font& font) {
    hb_face_t* const face = hb_font_get_face(font.data().harfbuzz());
    return hb_ot_color_has_layers(face) || hb_ot_color_has_png(face);
}

bool is_bitmap_font(const Font& font) {
    return !FT_IS_SCALABLE(Font::Data::Lease(font.data())->get());
}

Glyph bitmap_font_glyph(const Font& font, std::uint32_t id) {
    Glyph glyph = identity_of(font, id);
    glyph.advance = hb_font_get_glyph_h_advance(font.data().harfbuzz(), id);
    glyph.contours = harfbuzz_outline(font.data().harfbuzz(), id).to_contours();
    return glyph;
}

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
