#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/remarks.hpp"

namespace glyphspline::svg {

/// The XML with each reference to an internal entity of plain text replaced, and its lines as they were. Entities that
/// are external, or hold markup or other entities, are left. Nothing if it declares none. Throws Error past the limit
/// on copies.
[[nodiscard]] std::optional<std::string> expand_entities(std::string_view xml, Remarks& remarks);

}  // namespace glyphspline::svg
