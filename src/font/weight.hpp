#pragma once

#include <optional>
#include <string>

namespace glyphspline {

/// OpenType's number for a weight that a Type 1 font only names, such as 300 for "Light".
[[nodiscard]] std::optional<int> weight_class(std::string name);

}  // namespace glyphspline
