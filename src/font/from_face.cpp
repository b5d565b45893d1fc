#include <freetype/freetype.h>
#include <freetype/ftmm.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "font/data.hpp"
#include "font/design_space.hpp"

namespace glyphspline {
namespace {

/// In blocks, since the size of a compressed stream is only a hint.
std::string copy_of(FT_Stream stream) {
    if (!stream->read) return {reinterpret_cast<const char*>(stream->base), stream->size};
    constexpr std::size_t block = 1 << 18;
    std::string bytes;
    while (bytes.size() < stream->size) {
        const std::size_t start = bytes.size();
        const std::size_t wanted = std::min<std::size_t>(block, stream->size - start);
        bytes.resize(start + wanted);
        const std::size_t count = stream->read(stream, start, reinterpret_cast<FT_Byte*>(&bytes[start]), wanted);
        bytes.resize(start + std::min(count, wanted));
        stream->pos = bytes.size();  // FreeType's own reader seeks only where this differs from the offset.
        if (count < wanted) break;
    }
    return bytes;
}

/// The axes on which the face has left its default.
std::vector<Variation> variations_of(FT_Face face) {
    const std::vector<Axis> axes = read_design_space(face).axes;
    if (axes.empty()) return {};
    std::vector<FT_Fixed> coordinates(axes.size());
    check_freetype(FT_Get_Var_Design_Coordinates(face, coordinates.size(), coordinates.data()),
                   "the face's variations cannot be read");
    std::vector<Variation> variations;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const double value = coordinates[i] / fixed_one;
        if (value != axes[i].default_value) variations.push_back({axes[i].tag, value});
    }
    return variations;
}

}  // namespace

Font Font::from_face(FT_Face face) {
    if (!face || !face->stream) refuse("the FreeType face is null or has no data");
    std::string bytes = copy_of(face->stream);
    // Of a WOFF2 collection, the stream holds just the one face.
    const bool is_alone = FT_IS_SFNT(face) && !bytes.starts_with("ttcf");
    return from_memory(std::move(bytes), {is_alone ? 0 : int(face->face_index & 0xFFFF), variations_of(face)});
}

}  // namespace glyphspline
