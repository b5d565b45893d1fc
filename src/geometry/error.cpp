#include "glyphspline/error.hpp"

namespace glyphspline {
namespace {

std::string on_one_line(std::string_view message) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string line;
    for (const unsigned char byte : message) {
        line += byte < ' ' ? std::string{'\\', 'x', digits[byte / 16], digits[byte % 16]} : std::string(1, char(byte));
    }
    return line;
}

}  // namespace

Error::Error(ErrorCode code, std::string_view message) : std::runtime_error(on_one_line(message)), code_(code) {}

}  // namespace glyphspline
