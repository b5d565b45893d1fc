// The six Netpbm formats. stb_image reads only two of them, and libnetpbm ends the program on a bad file.

#include <algorithm>
#include <charconv>

#include "error/refuse.hpp"
#include "trace/decode.hpp"

namespace glyphspline::tracing {
namespace {

class Reader {
public:
    explicit Reader(std::string_view bytes) : bytes_(bytes) {}

    std::int64_t number(std::string_view what, std::int64_t least, std::int64_t most, bool one_digit = false) {
        skip_blanks();
        require(1);
        const char* start = &bytes_[at_];
        std::int64_t value = 0;
        const auto [end, error] = std::from_chars(start, start + (one_digit ? 1 : bytes_.size() - at_), value);
        if (error != std::errc{} || value < least || value > most) {
            const auto line = 1 + std::ranges::count(bytes_.substr(0, at_), '\n');
            refuse_input("line {}: expected {}, from {} to {}", line, what, least, most);
        }
        at_ += end - start;
        return value;
    }

    /// The `size` bytes after the one blank that ends the header.
    std::string_view raster(std::size_t size) {
        skip_comment();
        if (bytes_.substr(at_).starts_with("\r\n") && bytes_.size() - at_ == size + 2) ++at_;
        require(size + 1);
        return bytes_.substr(at_ + 1, size);
    }

    void require(std::size_t size) const {
        if (bytes_.size() - at_ < size) refuse_input("the picture is cut short");
    }

private:
    void skip_comment() {
        if (bytes_.substr(at_).starts_with('#')) at_ = std::min(bytes_.find_first_of("\r\n", at_), bytes_.size());
    }
    void skip_blanks() {
        do {
            skip_comment();
            at_ = std::min(bytes_.find_first_not_of(" \t\r\n\v\f", at_), bytes_.size());
        } while (bytes_.substr(at_).starts_with('#'));
    }

    std::string_view bytes_;
    std::size_t at_ = 2;
};

Image unpack_bits(Reader& reader, int width, int height) {
    const std::size_t stride = (width + 7) / 8;
    const std::string_view raster = reader.raster(stride * height);
    Image image(width, height, PixelFormat::gray);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) image.row(y)[x] = raster[y * stride + x / 8] & (0x80 >> x % 8) ? 0 : UINT8_MAX;
    }
    return image;
}

}  // namespace

Image decode_netpbm(std::string_view bytes) {
    const int kind = bytes[1] - '1';
    const bool is_plain = kind < 3;
    const bool is_bitmap = kind % 3 == 0;
    const PixelFormat format = kind % 3 == 2 ? PixelFormat::rgb : PixelFormat::gray;
    Reader reader(bytes);
    const std::int64_t width = reader.number("a width", 0, INT64_MAX);
    const std::int64_t height = reader.number("a height", 0, INT64_MAX);
    check_scan_size(width, height);
    if (is_bitmap && !is_plain) return unpack_bits(reader, int(width), int(height));

    const std::int64_t most = is_bitmap ? 1 : reader.number("the value of white", 1, UINT16_MAX);
    const std::size_t count = width * height * int(format);
    const std::size_t depth = most > UINT8_MAX ? 2 : 1;
    reader.require(count);
    const std::string_view raster = is_plain ? "" : reader.raster(count * depth);
    Image image(int(width), int(height), format);
    for (std::size_t i = 0; i < count; ++i) {
        std::int64_t value = is_plain ? reader.number("a pixel", 0, most, is_bitmap) : 0;
        for (std::size_t j = 0; !is_plain && j < depth; ++j) value = value << 8 | std::uint8_t(raster[i * depth + j]);
        if (is_bitmap) value = 1 - value;
        image.bytes()[i] = std::uint8_t((std::min(value, most) * UINT8_MAX + most / 2) / most);
    }
    return image;
}

}  // namespace glyphspline::tracing
