#include "glyphspline/image.hpp"

#include <png.h>

#include <random>

#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

BOOST_AUTO_TEST_SUITE(image)

BOOST_AUTO_TEST_CASE(libpng_reads_back_every_format) {
    const std::pair<PixelFormat, png_uint_32> formats[] = {
        {PixelFormat::gray, PNG_FORMAT_GRAY}, {PixelFormat::rgb, PNG_FORMAT_RGB}, {PixelFormat::rgba, PNG_FORMAT_RGBA}};
    std::mt19937 random(1);
    for (const auto& [format, png_format] : formats) {
        Image written(37, 11, format);
        for (std::uint8_t& byte : written.bytes()) byte = std::uint8_t(random());
        const std::string file = encode_png(written);

        png_image reader{.version = PNG_IMAGE_VERSION};
        BOOST_REQUIRE(png_image_begin_read_from_memory(&reader, file.data(), file.size()));
        BOOST_REQUIRE(reader.format == png_format);
        Image read(int(reader.width), int(reader.height), format);
        BOOST_REQUIRE(png_image_finish_read(&reader, nullptr, read.bytes().data(), 0, nullptr));
        BOOST_TEST((read == written));
    }
}

BOOST_AUTO_TEST_CASE(sizes_that_cannot_be_written_are_refused) {
    BOOST_TEST(refuses([] { Image(32768, 32768, PixelFormat::rgba); }, "32768 x 32768 pixels is too large"));
    BOOST_TEST(refuses([] { check_image_size(16385, 16384); }, "268435456 in all"));
    BOOST_TEST(refuses([] { check_image_size(1e30, 1); }, "32767 on a side"));
    BOOST_TEST(refuses([] { check_image_size(NAN, 1); }, "empty"));
    BOOST_TEST(refuses([] { Image(0, 0, PixelFormat::gray); }, "empty"));
    BOOST_CHECK_NO_THROW(check_image_size(16384, 16384));
}

BOOST_AUTO_TEST_SUITE_END()
