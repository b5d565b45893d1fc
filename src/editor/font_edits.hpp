#pragma once

#include "editor/request.hpp"
#include "editor/session.hpp"

// What changes the font, rather than one of its glyphs.

namespace glyphspline::editor {

/// Every glyph after the field "op": "fit", "embolden" or "slant". `report` is told where that fell short.
[[nodiscard]] Change change_font(const Session& session, const Fields& fields, Progress& progress, Report& report);

/// An empty glyph for the fields "name" and "character", either of which may be empty.
/// Throws Error if another glyph has one of them.
[[nodiscard]] Glyph new_glyph(const Session& session, const Fields& fields);

}  // namespace glyphspline::editor
