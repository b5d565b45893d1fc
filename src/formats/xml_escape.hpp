#pragma once

#include <string>
#include <string_view>

namespace glyphspline {

/// `text` as XML holds it between tags or in double quotes. What XML cannot hold becomes U+FFFD.
[[nodiscard]] std::string xml_escaped(std::string_view text);

}  // namespace glyphspline
