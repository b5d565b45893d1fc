#include "font/variation_store.hpp"

#include "font/data.hpp"

namespace glyphspline {

VariationStore::VariationStore(const Font& font)
    : gdef_(hb_face_reference_table(hb_font_get_face(font.data().harfbuzz()), HB_TAG('G', 'D', 'E', 'F'))) {
    location_ = font.data().location();
    items_ = ItemVariations::of_gdef(bytes_of(gdef_), location_.size());
}

double VariationStore::delta(std::string_view device) const {
    return items_.deltas(device).at(location_);
}

}  // namespace glyphspline
