// A camera stores its pixels as the sensor lay, and notes in one Exif tag how to turn them.

#include <algorithm>

#include "trace/decode.hpp"

namespace glyphspline::tracing {
namespace {

/// 0 past the end.
std::size_t number(std::string_view bytes, std::size_t at, std::size_t size, bool big_endian = true) {
    if (at + size > bytes.size()) return 0;
    std::size_t value = 0;
    for (std::size_t i = 0; i < size; ++i)
        value = value << 8 | std::uint8_t(bytes[at + (big_endian ? i : size - 1 - i)]);
    return value;
}

/// The TIFF structure in the JPEG's Exif segment, or nothing.
std::string_view exif_of_jpeg(std::string_view jpeg) {
    constexpr std::string_view signature("Exif\0\0", 6);
    constexpr std::size_t first_application_marker = 0xFFE0;
    for (std::size_t at = 2; number(jpeg, at, 2) >= first_application_marker; at += 2 + number(jpeg, at + 2, 2)) {
        const std::string_view segment = jpeg.substr(std::min(at + 4, jpeg.size()));
        if (segment.starts_with(signature)) return segment.substr(signature.size());
    }
    return {};
}

/// The same in the PNG's eXIf chunk.
std::string_view exif_of_png(std::string_view png) {
    constexpr std::size_t signature_size = 8;
    constexpr std::size_t header_size = 8;
    constexpr std::size_t checksum_size = 4;
    for (std::size_t at = signature_size; at + header_size <= png.size();) {
        const std::string_view content = png.substr(at + header_size, number(png, at, 4));
        if (png.substr(at + 4, 4) == "eXIf") return content;
        at += header_size + content.size() + checksum_size;
    }
    return {};
}

/// 1 to 8, as Exif counts them; 1 is upright.
std::size_t orientation_of(std::string_view tiff) {
    constexpr std::size_t orientation_tag = 0x0112;
    constexpr std::size_t entry_size = 12;
    const bool big_endian = tiff.starts_with("MM");
    const std::size_t directory = number(tiff, 4, 4, big_endian);
    for (std::size_t i = 0; i < number(tiff, directory, 2, big_endian); ++i) {
        const std::size_t entry = directory + 2 + i * entry_size;
        if (number(tiff, entry, 2, big_endian) == orientation_tag) return number(tiff, entry + 8, 2, big_endian);
    }
    return 1;
}

}  // namespace

Image upright(Image image, std::string_view file) {
    const std::size_t orientation =
        orientation_of(file.starts_with(png_signature) ? exif_of_png(file) : exif_of_jpeg(file));
    if (orientation < 2 || orientation > 8) return image;
    const bool transposed = orientation > 4;
    const bool mirrored = orientation % 4 >= 2;
    const bool flipped = (orientation - 1) % 4 >= 2;
    const std::size_t channels = image.channels();
    Image result(transposed ? image.height() : image.width(), transposed ? image.width() : image.height(),
                 image.format());
    for (int y = 0; y < result.height(); ++y) {
        for (int x = 0; x < result.width(); ++x) {
            int column = mirrored ? result.width() - 1 - x : x;
            int row = flipped ? result.height() - 1 - y : y;
            if (transposed) std::swap(column, row);
            std::copy_n(&image.row(row)[column * channels], channels, &result.row(y)[x * channels]);
        }
    }
    return result;
}

}  // namespace glyphspline::tracing
