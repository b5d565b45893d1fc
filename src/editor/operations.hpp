#pragma once

#include <string_view>

#include "editor/request.hpp"
#include "editor/session.hpp"

namespace glyphspline::editor {

struct Edit {
    Version version;
    std::string_view label;                    ///< For the history.
    std::string note;                          ///< What the designer should know of the result, if anything.
    std::map<std::size_t, Version> followers;  ///< The other glyphs that change with it.
};

/// What the operation that the field "op" names makes of a version of the glyph at `index`.
/// Throws Error if it cannot be done.
[[nodiscard]] Edit apply(const Session& session, std::size_t index, const Version& version, const Fields& fields,
                         const Glyph& clipboard);

/// The field "nodes", for a glyph that has `count` of them.
[[nodiscard]] NodeSet nodes_in(const Fields& fields, std::size_t count);

/// The contours that have any of the field "nodes", and the copies of the "components".
[[nodiscard]] Glyph copy_selection(const Glyph& glyph, const Fields& fields);

/// The fields "degree" and "tolerance".
[[nodiscard]] int degree_in(const Fields& fields);
[[nodiscard]] double tolerance_in(const Fields& fields, double em);

/// The spline of a field that holds [contour, spline].
[[nodiscard]] SplineAddress address_in(const Fields& fields, const std::string& name);

}  // namespace glyphspline::editor
