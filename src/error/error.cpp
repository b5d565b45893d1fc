#include "glyphspline/error.hpp"

#include "error/utf8.hpp"

namespace glyphspline {

Error::Error(ErrorCode code, std::string_view message) : std::runtime_error(printable(message)), code_(code) {}

}  // namespace glyphspline
