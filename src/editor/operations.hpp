#pragma once

#include <string_view>

#include "editor/request.hpp"
#include "editor/session.hpp"

namespace glyphspline::editor {

struct Edit {
    Version version;
    std::string_view label;  ///< For the history.
    std::string note;        ///< What the designer should know of the result, if anything.
};

/// What the operation that the field "op" names makes of a glyph. Throws Error if it cannot be done.
[[nodiscard]] Edit apply(const Collection& collection, std::size_t index, const Version& version, const Fields& fields);

/// The field "tolerance".
[[nodiscard]] double tolerance_in(const Fields& fields, double em);

/// The spline of a field that holds [contour, spline].
[[nodiscard]] SplineAddress address_in(const Fields& fields, const std::string& name);

}  // namespace glyphspline::editor
