#pragma once

#include "editor/request.hpp"
#include "editor/session.hpp"
#include "formats/json.hpp"

// A glyph among its surroundings: its source, its bases and masters, the font's metrics and the history.

namespace glyphspline::editor {

/// All that the page shows of a version of the glyph at `index`, as the fields ask for it.
[[nodiscard]] Json glyph_view(const Session& session, std::size_t index, const Version& version, const Fields& fields);

[[nodiscard]] Json identity_view(std::size_t index, const Glyph& glyph);

/// The lines that a designer aligns to.
[[nodiscard]] Json guides_view(const Collection& collection, const Location& location);

[[nodiscard]] Json history_view(const Session& session);

}  // namespace glyphspline::editor
