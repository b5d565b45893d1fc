// PNG and JPEG through stb_image, which is all in its header.

#include "trace/decode.hpp"

#include <algorithm>
#include <climits>
#include <memory>
#include <new>

#include "error/refuse.hpp"
#include "glyphspline/trace.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image.h>

namespace glyphspline {
namespace {

using namespace tracing;

[[noreturn]] void refuse_damaged(std::string_view format) {
    refuse_input("the {} picture is damaged, cut short or of a rare kind: save it again as PNG", format);
}

/// Scanners put 10 or 12 bits in 16, so colours are scaled by the brightest of them and not by the most possible.
void narrow(const std::uint16_t* samples, Image& image) {
    const std::span bytes = image.bytes();
    const auto is_alpha = [&](std::size_t i) { return image.format() == PixelFormat::rgba && i % 4 == 3; };
    unsigned brightest = UINT8_MAX;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (!is_alpha(i)) brightest = std::max<unsigned>(brightest, samples[i]);
    }
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const unsigned most = is_alpha(i) ? UINT16_MAX : brightest;
        bytes[i] = std::uint8_t((samples[i] * unsigned{UINT8_MAX} + most / 2) / most);
    }
}

Image decode_with_stb(std::string_view bytes, std::string_view format, bool may_be_transparent) {
    if (bytes.size() > INT_MAX) refuse_damaged(format);
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int size = int(bytes.size());
    int width = 0;
    int height = 0;
    int channels = 0;
    if (!stbi_info_from_memory(data, size, &width, &height, &channels)) refuse_damaged(format);
    check_scan_size(width, height);

    const int wanted = may_be_transparent || channels % 2 == 0 ? 4 : channels;
    const bool is_deep = stbi_is_16_bit_from_memory(data, size) != 0;
    const std::unique_ptr<void, decltype(&stbi_image_free)> pixels(
        is_deep ? static_cast<void*>(stbi_load_16_from_memory(data, size, &width, &height, &channels, wanted))
                : stbi_load_from_memory(data, size, &width, &height, &channels, wanted),
        stbi_image_free);
    if (const char* reason = stbi_failure_reason(); !pixels && reason && reason == std::string_view("outofmem"))
        throw std::bad_alloc();
    if (!pixels) refuse_damaged(format);
    Image image(width, height, PixelFormat(wanted));
    if (is_deep) {
        narrow(static_cast<const std::uint16_t*>(pixels.get()), image);
    } else {
        std::copy_n(static_cast<const std::uint8_t*>(pixels.get()), image.bytes().size(), image.bytes().begin());
    }
    return image;
}

Image decode_png(std::string_view bytes) {
    // stb gives no reason for a size that it refuses, so the header is read here.
    constexpr std::size_t width_at = 16;
    const auto number = [&](std::size_t at) {
        std::int64_t value = 0;
        for (const char byte : bytes.substr(at, 4)) value = value << 8 | std::uint8_t(byte);
        return value;
    };
    if (bytes.size() < width_at + 8) refuse_damaged("PNG");
    if (bytes.substr(width_at - 4, 4) == "IHDR") check_scan_size(number(width_at), number(width_at + 4));
    const bool has_transparent_color = bytes.substr(0, bytes.find("IDAT")).find("tRNS") != std::string_view::npos;
    return decode_with_stb(bytes, "PNG", has_transparent_color);
}

}  // namespace

void tracing::check_scan_size(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1) {
        refuse_input("the picture is empty: it has {} x {} pixels", width, height);
    }
    if (width > max_image_side || height > max_image_side || width * height > max_scan_pixels) {
        refuse_too_large(
            "a picture of {} x {} pixels is too large to trace: the limit is {} on a side and {} "
            "in all; crop it or scale it down",
            width, height, max_image_side, max_scan_pixels);
    }
}

Image decode_image(std::string_view bytes) {
    if (bytes.empty()) refuse_input("the file is empty");
    if (bytes.starts_with(png_signature)) return upright(decode_png(bytes), bytes);
    if (bytes.starts_with(jpeg_signature)) return upright(decode_with_stb(bytes, "JPEG", false), bytes);
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);  // A plain PBM may come from a text editor.
    if (bytes.size() > 1 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6') return decode_netpbm(bytes);
    refuse_input("this is not a PNG, JPEG, PBM, PGM or PPM picture: save it as one of those");
}

}  // namespace glyphspline
