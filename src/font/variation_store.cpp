#include "font/variation_store.hpp"

#include "font/data.hpp"

namespace glyphspline {

VariationStore::VariationStore(const Font& font)
    : gdef_(hb_face_reference_table(hb_font_get_face(font.data().harfbuzz()), HB_TAG('G', 'D', 'E', 'F'))) {
    unsigned count = 0;
    const int* coordinates = hb_font_get_var_coords_normalized(font.data().harfbuzz(), &count);
    for (const int coordinate : std::span(coordinates, count)) location_.push_back(coordinate / 16384.0);
    items_ = ItemVariations::of_gdef(bytes_of(gdef_), count);
}

double VariationStore::delta(std::string_view device) const {
    return items_.deltas(device).at(location_);
}

}  // namespace glyphspline
