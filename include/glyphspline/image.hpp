#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace glyphspline {

/// A byte for each channel, and as many channels as the value says. Alpha is not premultiplied.
enum class PixelFormat { gray = 1, rgb = 3, rgba = 4 };

inline constexpr int max_image_side = 32767;      ///< The most that Cairo takes.
inline constexpr int max_image_pixels = 1 << 28;  ///< 16384 squared: the PNG writer counts bytes in 32 bits.

/// Throws Error, naming the size and the limit, unless a picture of this many pixels can be made and written.
/// It takes doubles so that a size can be checked before it is rounded to an int.
void check_image_size(double width, double height);

/// Pixels, row by row from the top, with no padding.
class Image {
public:
    /// Every byte is `fill`. Throws as check_image_size does, before any memory is taken.
    Image(int width, int height, PixelFormat format, std::uint8_t fill = 0);

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    [[nodiscard]] PixelFormat format() const { return format_; }
    [[nodiscard]] int channels() const { return int(format_); }
    [[nodiscard]] std::size_t stride() const { return std::size_t(width_) * channels(); }

    [[nodiscard]] std::span<std::uint8_t> bytes() { return bytes_; }
    [[nodiscard]] std::span<const std::uint8_t> bytes() const { return bytes_; }
    [[nodiscard]] std::span<std::uint8_t> row(int y) { return bytes().subspan(y * stride(), stride()); }
    [[nodiscard]] std::span<const std::uint8_t> row(int y) const { return bytes().subspan(y * stride(), stride()); }

    friend bool operator==(const Image&, const Image&) = default;

private:
    int width_;
    int height_;
    PixelFormat format_;
    std::vector<std::uint8_t> bytes_;
};

/// The bytes of a PNG file in the image's own pixel format.
[[nodiscard]] std::string encode_png(const Image& image);

}  // namespace glyphspline
