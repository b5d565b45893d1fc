#include "font/variation_store.hpp"

#include "font/bytes.hpp"
#include "font/data.hpp"

namespace glyphspline {
namespace {

double axis_scalar(int at, int start, int peak, int end) {
    if (peak == 0 || at == peak || start > peak || peak > end || (start < 0 && end > 0)) return 1;
    if (at <= start || at >= end) return 0;
    return at < peak ? double(at - start) / (peak - start) : double(end - at) / (end - peak);
}

}  // namespace

VariationStore::VariationStore(const Font& font)
    : gdef_(hb_face_reference_table(hb_font_get_face(font.data().harfbuzz()), HB_TAG('G', 'D', 'E', 'F'))) {
    using namespace sfnt;
    constexpr std::size_t store_field = 14;
    const std::string_view gdef = bytes_of(gdef_);
    unsigned count = 0;
    const int* coordinates = hb_font_get_var_coords_normalized(font.data().harfbuzz(), &count);
    if (count == 0 || gdef.empty() || read16(gdef, 2) < 3 || read(gdef, store_field, 4) == 0) return;
    store_ = from(gdef, read(gdef, store_field, 4));
    const std::string_view regions = from(store_, read(store_, 2, 4));
    const std::size_t axes = read16(regions, 0);
    scalars_.assign(read16(regions, 2), 1);
    for (std::size_t i = 0; i < scalars_.size() * axes; ++i) {
        const auto field = [&](std::size_t n) { return read_signed16(regions, 4 + 6 * i + 2 * n); };
        scalars_[i / axes] *= axis_scalar(i % axes < count ? coordinates[i % axes] : 0, field(0), field(1), field(2));
    }
}

double VariationStore::delta(std::string_view device) const {
    using namespace sfnt;
    constexpr int variation_index = 0x8000;
    constexpr int long_words = 0x8000;
    if (scalars_.empty() || read16(device, 4) != variation_index || read16(device, 0) >= read16(store_, 6)) return 0;
    const std::string_view data = from(store_, read(store_, 8 + 4 * read16(device, 0), 4));
    const std::size_t small = read16(data, 2) & long_words ? 2 : 1;
    const std::size_t words = read16(data, 2) & ~long_words;
    const std::size_t regions = read16(data, 4);
    std::size_t at = 6 + 2 * regions + read16(device, 2) * small * (regions + words);
    double sum = 0;
    for (std::size_t i = 0; i < regions; ++i) {
        const std::size_t size = i < words ? 2 * small : small;
        const std::size_t unused_bits = 32 - 8 * size;
        const std::size_t region = read16(data, 6 + 2 * i);
        if (region >= scalars_.size()) refuse_damaged();
        sum += scalars_[region] * (std::int32_t(read(data, at, size) << unused_bits) >> unused_bits);
        at += size;
    }
    return sum;
}

}  // namespace glyphspline
