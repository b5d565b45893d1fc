// PNG through stb_image_write, with libdeflate as its compressor and checksum, and no row filter. Pictures of glyphs
// are flat colour with repeating edges, which filters only blur for the compressor.

#include <libdeflate.h>

#include <cstdlib>
#include <memory>
#include <new>

#include "glyphspline/image.hpp"

namespace {

/// Level 6 is the fastest whose pages of text are no larger than Cairo's. Its tables take longer to set up than a
/// picture smaller than they are takes to compress.
int compression_level(int size) {
    constexpr int table_bytes = 1 << 17;
    return size < table_bytes ? 1 : 6;
}

unsigned char* compress(const unsigned char* data, int size, int* compressed_size) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(compression_level(size)), libdeflate_free_compressor);
    if (!compressor) return nullptr;
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), size);
    auto* compressed = static_cast<unsigned char*>(std::malloc(room));  // stb frees it.
    if (compressed) *compressed_size = int(libdeflate_zlib_compress(compressor.get(), data, size, compressed, room));
    return compressed;
}

}  // namespace

// A static copy keeps stb's process-wide settings from meeting those of a program that also uses it.
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#define STBIW_ZLIB_COMPRESS(data, size, compressed_size, quality) \
    ((void)(quality), compress(data, size, compressed_size))
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, size)
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image_write.h>

namespace glyphspline {

std::string encode_png(const Image& image) {
    [[maybe_unused]] static const int no_filter = (stbi_write_force_png_filter = 0);
    int size = 0;
    const std::unique_ptr<unsigned char, decltype(&std::free)> file(
        stbi_write_png_to_mem(image.bytes().data(), 0, image.width(), image.height(), image.channels(), &size),
        std::free);
    if (!file) throw std::bad_alloc();
    return {reinterpret_cast<const char*>(file.get()), std::size_t(size)};
}

}  // namespace glyphspline
