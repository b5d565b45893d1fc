#include "font_writer/sfnt.hpp"

#include <woff2/encode.h>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"

#include <freetype/tttables.h>

namespace glyphspline::font_writer {

std::string_view table(const Tables& tables, const std::string& tag) {
    const auto found = tables.find(tag);
    return found == tables.end() ? std::string_view() : found->second;
}

void set_field(Tables& tables, const std::string& tag, std::size_t at, Word value) {
    if (table(tables, tag).size() >= at + 2) set16(tables[tag], at, {value});
}

std::string to_bits(std::span<const int> bits, std::size_t size) {
    const std::size_t word = std::min<std::size_t>(size, 4);
    std::string bytes(size, '\0');
    for (const int bit : bits) {
        const std::size_t byte = std::size_t(bit) / 8;
        if (byte < size) bytes[byte ^ (word - 1)] |= char(1 << bit % 8);
    }
    return bytes;
}

Tables read_tables(const Font& font) {
    const Font::Data::Lease face(font.data());
    Tables tables;
    FT_ULong tag = 0;
    FT_ULong length = 0;
    for (FT_UInt index = 0; FT_Sfnt_Table_Info(face->get(), index, &tag, &length) == 0; ++index) {
        if (length == 0) continue;
        std::string name;
        append(name, tag, 4);
        std::string& bytes = tables[name] = std::string(length, '\0');
        check_freetype(FT_Load_Sfnt_Table(face->get(), tag, 0, reinterpret_cast<FT_Byte*>(bytes.data()), &length),
                       "a table of the source font cannot be read");
    }
    return tables;
}

std::string pack(const Tables& tables) {
    const auto builder = created(hb_face_builder_create());
    for (const auto& [tag, bytes] : tables) {
        const Blob blob(hb_blob_create_or_fail(bytes.data(), bytes.size(), HB_MEMORY_MODE_READONLY, nullptr, nullptr));
        check_allocation(blob != nullptr);
        if (!hb_face_builder_add_table(builder.get(), read(tag, 0, 4), blob.get())) refuse_damaged();
    }
    const Blob file(hb_face_reference_blob(builder.get()));
    if (bytes_of(file).empty()) refuse_too_large("the font is too large for one file");
    return std::string(bytes_of(file));
}

std::string to_woff2(const std::string& file) {
    // Brotli's best takes two seconds for a megabyte; the quality below is many times as fast, and a tenth larger.
    constexpr std::size_t most_at_best_quality = 4 << 20;
    woff2::WOFF2Params parameters;
    if (file.size() > most_at_best_quality) parameters.brotli_quality = 9;
    const auto* data = reinterpret_cast<const std::uint8_t*>(file.data());
    std::size_t size = woff2::MaxWOFF2CompressedSize(data, file.size());
    std::string packed(size, '\0');
    if (!woff2::ConvertTTFToWOFF2(data, file.size(), reinterpret_cast<std::uint8_t*>(packed.data()), &size,
                                  parameters)) {
        refuse_unsupported("the font cannot be packed as WOFF2; write .ttf or .otf");
    }
    packed.resize(size);
    return packed;
}

}  // namespace glyphspline::font_writer
