#pragma once

#include "formats/dxf/entities.hpp"
#include "formats/ink.hpp"
#include "formats/remarks.hpp"

namespace glyphspline::dxf {

/// What an entity that has an area paints, under `map`: a HATCH, a SOLID, a TRACE, or a polyline with a width.
/// Nothing for any other. `vertices` are the records that follow a POLYLINE.
[[nodiscard]] std::optional<std::vector<Figure>> solid_of(const Record& entity, std::span<const Record> vertices,
                                                          const Affine& map, Remarks& remarks);

}  // namespace glyphspline::dxf
