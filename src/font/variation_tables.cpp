#include "font/variation_tables.hpp"

#include "error/refuse.hpp"
#include "font/attachments.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// From the top DICT, whose operators all take whole numbers but the font matrix. 0 if there is none.
std::size_t cff2_store_offset(std::string_view cff2) {
    using namespace sfnt;
    enum { two_bytes = 12, vstore = 24, short_integer = 28, long_integer = 29, real = 30 };
    const std::string_view dict = slice(cff2, read8(cff2, 2), read16(cff2, 3));
    std::size_t operand = 0;
    for (std::size_t at = 0; at < dict.size();) {
        const int byte = read8(dict, at++);
        if (byte == vstore) return operand;
        if (byte == short_integer || byte == long_integer) {
            const std::size_t size = byte == short_integer ? 2 : 4;
            operand = read(dict, at, size);
            at += size;
        } else if (byte == real) {
            while ((read8(dict, at) & 0xF) != 0xF) ++at;
            ++at;
        } else if (byte >= 247) {
            operand = (byte - 247) * 256 + read8(dict, at++) + 108;
        } else if (byte >= 139) {
            operand = byte - 139;
        } else if (byte == two_bytes) {
            ++at;
        }
    }
    return 0;
}

}  // namespace

VariationTables::VariationTables(const Font& font) {
    using namespace sfnt;
    for (const char* tag : {"avar", "gvar", "glyf", "loca", "head", "hhea", "hmtx", "CFF2", "HVAR", "MVAR", "GDEF",
                            "GPOS", "VARC", "fvar"}) {
        tables_[tag].reset(
            hb_face_reference_table(hb_font_get_face(font.data().harfbuzz()), hb_tag_from_string(tag, 4)));
    }
    const auto refuse_kind = [](std::string_view kind) {
        refuse_unsupported("the masters of {} cannot be read; choose an instance with --variations", kind);
    };
    if (table("fvar").empty()) refuse_kind("a Multiple Master font");
    if (!table("avar").empty() && read16(table("avar"), 0) != 1) refuse_kind("a font with version 2 of avar");
    if (!table("VARC").empty()) refuse_kind("a font with a VARC table");
    const std::size_t axes = font.info().axes.size();
    if (axes > max_axes) refuse_too_large("{} axes are past the limit of {}", axes, max_axes);

    const std::string_view cff2 = table("CFF2");
    if (const std::size_t at = cff2.empty() ? 0 : cff2_store_offset(cff2)) cff2_ = {from(cff2, at + 2), axes};
    if (const std::string_view hvar = table("HVAR"); !hvar.empty()) hvar_ = {from(hvar, read(hvar, 4, 4)), axes};
    if (const std::string_view mvar = table("MVAR"); !mvar.empty() && read16(mvar, 10) != 0)
        mvar_ = {from(mvar, read16(mvar, 10)), axes};
    gdef_ = ItemVariations::of_gdef(table("GDEF"), axes);
    if (gdef_.regions().empty()) return;
    for (const gpos::NamedAnchor& anchor : gpos::distinct_anchors(table("GPOS"), font))
        anchor_tables_[anchor.glyph].push_back(anchor.at);
}

std::vector<Region> VariationTables::font_wide_regions() const {
    std::vector<Region> regions = gdef_.regions();
    regions.insert(regions.end(), mvar_.regions().begin(), mvar_.regions().end());
    return regions;
}

std::optional<Deltas> VariationTables::advance(std::uint32_t id) const {
    using namespace sfnt;
    const std::string_view hvar = table("HVAR");
    if (hvar.empty()) return std::nullopt;
    if (read(hvar, 8, 4) == 0) return hvar_.deltas(0, id);
    const std::string_view map = from(hvar, read(hvar, 8, 4));
    const std::size_t count_size = read8(map, 0) == 0 ? 2 : 4;
    const std::uint32_t count = read(map, 2, count_size);
    if (count == 0) return hvar_.deltas(0, id);
    const std::size_t entry_size = (read8(map, 1) >> 4 & 3) + 1;
    const int inner_bits = (read8(map, 1) & 0xF) + 1;
    const std::uint32_t entry = read(map, 2 + count_size + entry_size * std::min(id, count - 1), entry_size);
    return hvar_.deltas(entry >> inner_bits, entry & ((1U << inner_bits) - 1));
}

std::vector<Deltas> VariationTables::anchors(std::uint32_t id) const {
    using namespace sfnt;
    constexpr int with_devices = 3;
    const auto found = anchor_tables_.find(id);
    if (found == anchor_tables_.end()) return {};
    std::vector<Deltas> all;
    for (const std::size_t at : found->second) {
        const std::string_view anchor = from(table("GPOS"), at);
        for (const std::size_t field : {6, 8}) {
            const std::size_t device = read16(anchor, 0) == with_devices ? read16(anchor, field) : 0;
            all.push_back(device == 0 ? Deltas() : gdef_.deltas(from(anchor, device)));
        }
    }
    return all;
}

Deltas VariationTables::metric(std::string_view tag) const {
    using namespace sfnt;
    const std::string_view mvar = table("MVAR");
    for (int i = 0; !mvar.empty() && i < read16(mvar, 8); ++i) {
        const std::string_view record = from(mvar, 12 + std::size_t(i) * read16(mvar, 6));
        if (record.starts_with(tag)) return mvar_.deltas(read16(record, 4), read16(record, 6));
    }
    return {};
}

}  // namespace glyphspline
