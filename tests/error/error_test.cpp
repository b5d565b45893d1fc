#include "glyphspline/error.hpp"

#include "support/checks.hpp"

BOOST_AUTO_TEST_CASE(a_message_is_one_line_whatever_a_name_holds) {
    const glyphspline::Error error(glyphspline::ErrorCode::bad_input, "glyph é\n\x1b: no");
    BOOST_TEST(error.what() == R"(glyph é\x0a\x1b: no)");
}

BOOST_AUTO_TEST_CASE(a_message_is_utf8_whatever_a_path_holds) {
    const glyphspline::Error error(glyphspline::ErrorCode::io, "caf\xE9.ttf");
    BOOST_TEST(error.what() == "caf\uFFFD.ttf");
}
