// Netpbm pictures, and the Exif data of PNG and JPEG, whose pixels are stb_image's to read.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "glyphspline/trace.hpp"
#include "harness/harness.hpp"
#include "trace/decode.hpp"

namespace glyphspline::fuzz {
namespace {

void run_exif(std::string_view file) {
    constexpr std::array<std::uint8_t, 6> pixels{1, 2, 3, 4, 5, 6};
    Image image(3, 2, PixelFormat::gray);
    std::ranges::copy(pixels, image.bytes().begin());
    require(std::ranges::is_permutation(tracing::upright(image, file).bytes(), pixels), "turning keeps every pixel");
}

void run_netpbm(std::string_view bytes) {
    const Image image = decode_image(bytes);
    std::string raw = fmt::format("P{} {} {} 255\n", image.channels() == 1 ? 5 : 6, image.width(), image.height());
    raw.append(image.bytes().begin(), image.bytes().end());
    const Image again = required("a raw picture opens", [&] { return decode_image(raw); });
    require(std::ranges::equal(again.bytes(), image.bytes()), "a raw picture reads back equal");
}

}  // namespace

void run(std::string_view bytes) {
    if (bytes.starts_with(tracing::png_signature) || bytes.starts_with(tracing::jpeg_signature)) return run_exif(bytes);
    run_netpbm(bytes);
}

}  // namespace glyphspline::fuzz
